package citystream.sink;

import citystream.feeds.Feed;
import citystream.settings.Durations;
import java.math.BigDecimal;
import java.time.Duration;
import java.util.Optional;

/** What results depend on, and so cannot change without a reset. */
public record Parameters(Mode mode, Optional<Alarm> alarm, Duration lateness) {

  /** In words, such as {@code mode A, D 4, L 1000, lateness 1d}. */
  public String describe(Feed feed) {
    String anomalies =
        alarm
            .map(
                set ->
                    ", D %s, %s %s"
                        .formatted(
                            set.span(),
                            feed.anomalyRule().orElseThrow().thresholdName(),
                            set.threshold().toPlainString()))
            .orElse("");
    return "mode " + mode + anomalies + ", lateness " + Durations.format(lateness);
  }

  /**
   * What counts as an anomaly.
   *
   * @param span D: the length of a window, in the feed's slices
   * @param threshold L or P
   */
  public record Alarm(int span, BigDecimal threshold) {
    public Alarm {
      // So that 60 and 60.0 are equal.
      threshold = new BigDecimal(threshold.stripTrailingZeros().toPlainString());
    }
  }
}
