package citystream.dashboard;

import citystream.feeds.AnomalyRule;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * One area's scores, slice after slice; null where there were no events to score.
 *
 * @param windows of the window that ends with the slice
 * @param slices of the slice alone
 */
record ScoreLine(String area, List<@Nullable Number> windows, List<@Nullable Number> slices) {

  /** The line starts with the first whole window, so at {@code measures[span - 1]}. */
  static ScoreLine of(String area, long[][] measures, int span, AnomalyRule rule) {
    ScoreLine line = new ScoreLine(area, new ArrayList<>(), new ArrayList<>());
    long[] sums =
        new long[Arrays.stream(measures).filter(Objects::nonNull).findAny().orElseThrow().length];
    int filled = 0;
    for (int slice = 0; slice < measures.length; slice++) {
      filled += add(sums, measures[slice], 1);
      if (slice >= span - 1) {
        line.windows.add(filled == 0 ? null : score(sums, rule));
        line.slices.add(measures[slice] == null ? null : score(measures[slice], rule));
        filled += add(sums, measures[slice - span + 1], -1);
      }
    }
    return line;
  }

  /** Gives the change in the number of slices that the sums hold. */
  private static int add(long[] sums, long @Nullable [] slice, int sign) {
    if (slice == null) {
      return 0;
    }
    Arrays.setAll(sums, i -> sums[i] + sign * slice[i]);
    return sign;
  }

  private static @Nullable Number score(long[] measures, AnomalyRule rule) {
    return rule.figures(measures).get(rule.scoreName());
  }
}
