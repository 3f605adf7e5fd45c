package citystream.bench.harness;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.api.Test;

class FiguresTest {
  private static final long MILLISECOND = 1_000_000;

  @Test
  void targetsAreJudgedByMedians() {
    Section section = new Section("work");
    Series ours = section.series("ours");
    ours.add(30, 1024);
    ours.add(10, 2048);
    ours.add(12, 1024);
    Series peer = section.series("peer");
    peer.add(14);
    peer.add(16);
    section.faster("peer", ours, peer, 1);
    section.faster("aim", ours, peer, 1.5);
    section.within("near", peer, ours, 2);
    section.within("nearer", peer, ours, 1.1);
    section.faster("left out", ours, section.series("left out"), 4);

    assertThat(section.markdown())
        .contains(
            "| ours | 12.0 | 10.0 to 30.0 | 3 | 2 |",
            "| peer | 1.25x as fast | faster | met |",
            "| aim | 1.25x as fast | 1.5x as fast | **missed** |",
            "| near | 1.25x the time | within 2x | met |",
            "| nearer | 1.25x the time | within 1.1x | **missed** |")
        .doesNotContain("left out");
  }

  @Test
  void aDelayRunsFromWhenTheEventWasDue() {
    Delays delays = new Delays(200, MILLISECOND);
    delays.saw(100, 5_000 * MILLISECOND);
    assertThat(delays.complete()).isFalse();
    // The second hundred were due at 100 to 199 ms.
    delays.saw(200, 6_000 * MILLISECOND);

    assertThat(delays.complete()).isTrue();
    assertThat(delays.percentile(50, 100)).isEqualTo(5.850);
    assertThat(delays.percentile(99, 100)).isEqualTo(5.899);
  }

  @Test
  void moreEventsThanWereSentFail() {
    assertThatThrownBy(() -> new Delays(2, MILLISECOND).saw(3, MILLISECOND))
        .hasMessageContaining("RESULTS DIFFER");
  }
}
