package citystream.feeds;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import citystream.errors.RefusedException;
import citystream.feeds.synthetic.DataFolder;
import citystream.feeds.synthetic.Plan;
import citystream.files.Timestamps;
import java.io.IOException;
import java.io.Serializable;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.commons.lang3.SerializationUtils;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** What the engine relies on, whichever the feed. A new feed is held to it by being listed. */
class EveryFeedTest {
  private static final LocalDate START = LocalDate.of(2024, 2, 28);

  @TempDir Path folder;

  static Stream<Named<Feed>> feeds() {
    return Feeds.all().stream().map(feed -> Named.of(feed.name(), feed));
  }

  @Test
  void anUnknownNameIsRefusedWithTheKnownOnes() {
    assertThatThrownBy(() -> Feeds.named("buses"))
        .isInstanceOf(RefusedException.class)
        .hasMessageContainingAll("buses", "taxi, crimes, flights");
  }

  @ParameterizedTest
  @MethodSource("feeds")
  void anyBytesGiveAnEventOrOneOfAFewReasons(Feed feed) {
    Decoder decoder = smallLookup(feed).newDecoder();
    Damage damage = new Damage(feed);
    Event event = new Event(feed.layout());
    Set<String> reasons = new HashSet<>();
    int events = 0;
    for (int i = 0; i < 30_000; i++) {
      Decoder.Outcome outcome = decoder.decode(damage.nextLine(), event);
      if (outcome == Decoder.Outcome.REJECTED) {
        reasons.add(event.reason);
      } else if (outcome == Decoder.Outcome.EVENT) {
        events++;
        assertThat(Timestamps.isInRange(event.time * Timestamps.SECOND)).isTrue();
        assertThat(decoder.key(event.keyId)).hasSameSizeAs(feed.layout().keys());
        assertThat(Arrays.stream(event.measures).allMatch(m -> m >= 0 && m < 1L << 33)).isTrue();
      }
    }
    assertThat(events).isGreaterThan(5_000);
    assertThat(reasons).hasSizeBetween(4, 12).doesNotContain("");
  }

  @ParameterizedTest
  @MethodSource("feeds")
  void headersAndBlankLinesArePassedOver(Feed feed) throws IOException {
    Sample sample = new DataFolder(feed, folder).writeEvents(new Plan(1, 1, START, 1));
    String header = Files.readAllLines(sample.events()).get(0);
    Decoded decoded =
        new Decoded(feed, feed.readLookup(sample.lookup().toString(), remark -> {}).newDecoder());
    String quoted = '"' + header.replace(",", "\", \"") + '"';

    assertThat(List.of(header, "\uFEFF" + header + "\r", quoted, "", " \r\n", ",,,"))
        .allSatisfy(line -> assertThat(decoded.of(line)).isEqualTo("passed over"));
  }

  @ParameterizedTest
  @MethodSource("feeds")
  void theSampleIsOnTimeAndShowsAFewAnomalies(Feed feed) {
    Sample sample = feed.writeSample(folder);

    Sums sums = new Sums(feed, sample.lookup().toString(), List.of(folder.toString()));

    assertThat(sums.counted).isEqualTo(feed.generator().samplePlan().count());
    assertThat(sums.rejected).isZero();
    assertThat(sums.disorder).isBetween(1L, feed.defaultLateness().toSeconds());
    assertThat(sums.totals()).hasSizeBetween(10, 50).noneMatch(row -> row.contains("Unknown"));
    feed.anomalyRule()
        .ifPresent(
            rule ->
                assertThat(sums.anomalies(rule.defaultSpan(), rule.defaultThreshold()))
                    .hasSizeBetween(3, 15));
  }

  @ParameterizedTest
  @MethodSource("feeds")
  void aPlanGivesItsCountWithinItsDaysAndTheSameAgain(Feed feed) {
    Plan plan = new Plan(1_001, 5, START, 2);
    List<Long> times = new ArrayList<>();
    feed.generator().events(plan, (time, line, length) -> times.add(time));

    assertThat(times).hasSize(1_001);
    assertThat(times).allMatch(time -> time >= plan.firstSecond() && time <= plan.lastSecond());
    assertThat(bytes(feed, plan))
        .isEqualTo(bytes(feed, plan))
        .isNotEqualTo(bytes(feed, new Plan(1_001, 6, START, 2)));
  }

  @ParameterizedTest
  @MethodSource("feeds")
  void theLookupTravelsToTasks(Feed feed) {
    Serializable lookup = smallLookup(feed);
    assertThat(SerializationUtils.roundtrip(lookup)).isEqualTo(lookup);
  }

  @ParameterizedTest
  @MethodSource("feeds")
  void aLookupWithNoEntriesIsRefused(Feed feed) throws IOException {
    for (String content : List.of("", feed.generator().lookupLines().get(0))) {
      String path = Files.writeString(folder.resolve("table.csv"), content).toString();
      assertThatThrownBy(() -> feed.readLookup(path, remark -> {}))
          .isInstanceOf(RefusedException.class)
          .hasMessageContainingAll("table.csv", "no entries");
    }
  }

  private Lookup smallLookup(Feed feed) {
    Sample sample = new DataFolder(feed, folder).writeEvents(new Plan(1, 1, START, 1));
    return feed.readLookup(sample.lookup().toString(), remark -> {});
  }

  private static List<String> bytes(Feed feed, Plan plan) {
    List<String> lines = new ArrayList<>();
    feed.generator()
        .events(plan, (time, line, size) -> lines.add(Arrays.toString(Arrays.copyOf(line, size))));
    return lines;
  }
}
