package citystream.dashboard;

import static org.assertj.core.api.Assertions.assertThat;

import citystream.feeds.Feeds;
import org.junit.jupiter.api.Test;

class ScoreLineTest {
  @Test
  void aWindowSumsItsSlicesAndHasNoScoreWithoutEvents() {
    long[][] hours = {{1, 1, 10, 3}, {1, 1, 2, 6}, null, null, {1, 0, 5, 0}};
    ScoreLine line = lineOf("taxi", hours);
    assertThat(line.windows()).containsExactly(3L, -4L, null, 5L);
    assertThat(line.slices()).containsExactly(-4L, null, null, 5L);
  }

  @Test
  void aShareIsOfTheSumsAndNotAMeanOfShares() {
    ScoreLine line = lineOf("crimes", new long[][] {{1, 0, 0, 1}, {9, 0, 0, 0}});
    assertThat(line.windows()).containsExactly(10.0);
  }

  private static ScoreLine lineOf(String feed, long[][] slices) {
    return ScoreLine.of("area", slices, 2, Feeds.named(feed).anomalyRule().orElseThrow());
  }
}
