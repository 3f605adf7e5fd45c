package citystream.feeds;

import java.math.BigDecimal;
import java.util.Map;

/** Judges the summed measures of one area in one window. */
public interface AnomalyRule {
  /** The threshold's letter on the command line: {@code L} or {@code P}. */
  String thresholdName();

  BigDecimal defaultThreshold();

  /** The default D, in the layout's slices. */
  int defaultSpan();

  /** Throws a {@link citystream.errors.RefusedException} that says what is allowed. */
  void checkThreshold(BigDecimal threshold);

  boolean holds(long[] measures, BigDecimal threshold);

  /** The anomaly's JSON members after the area, in their order. */
  Map<String, Number> figures(long[] measures);

  /** The one of the figures that is held against the threshold. */
  String scoreName();
}
