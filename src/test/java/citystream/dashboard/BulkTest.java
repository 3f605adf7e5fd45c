package citystream.dashboard;

import static org.assertj.core.api.Assertions.assertThat;

import citystream.feeds.Period;
import citystream.sink.EventTime;
import java.time.LocalDate;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;

class BulkTest {
  private final TreeMap<Long, Bulk.Weight> weights = new TreeMap<>();

  @Test
  void leavesOutStraysThatAreDecadesOrDaysAway() {
    days("2025-01-01", 31, 1000);
    days("2009-01-01", 1, 3);
    days("2025-02-05", 1, 3);
    days("2088-01-24", 1, 2);
    assertThat(bulk(EventTime.BEGINNING)).isEqualTo(Range.parse("2025-01-01", "2025-01-31"));
  }

  @Test
  void leavesOutOneStrayInTen() {
    days("2025-01-01", 9, 1000);
    days("2088-01-24", 1, 1000);
    assertThat(bulk(EventTime.BEGINNING)).isEqualTo(Range.parse("2025-01-01", "2025-01-09"));
  }

  @Test
  void keepsADayThatHasJustBegun() {
    days("2025-01-01", 5, 100_000);
    days("2025-01-06", 1, 1);
    assertThat(bulk(EventTime.BEGINNING)).isEqualTo(Range.parse("2025-01-01", "2025-01-06"));
  }

  @Test
  void keepsFullDaysBeyondAGap() {
    days("2025-01-01", 2, 1000);
    days("2025-01-15", 60, 1000);
    assertThat(bulk(EventTime.BEGINNING)).isEqualTo(Range.parse("2025-01-01", "2025-03-15"));
  }

  @Test
  void followsAJumpOnceTheClockHas() {
    days("2025-01-01", 31, 100_000);
    days("2025-06-01", 1, 600);
    assertThat(bulk(startOf("2025-01-31"))).isEqualTo(Range.parse("2025-01-01", "2025-01-31"));
    assertThat(bulk(startOf("2025-06-01"))).isEqualTo(Range.parse("2025-01-01", "2025-06-01"));
  }

  @Test
  void doesNotFollowAClockThatTrustedAStray() {
    days("2025-01-01", 31, 1000);
    days("2088-01-24", 1, 1);
    assertThat(bulk(startOf("2088-01-24"))).isEqualTo(Range.parse("2025-01-01", "2025-01-31"));
  }

  @Test
  void oneEventIsItsOwnBulk() {
    days("2025-01-01", 1, 1);
    assertThat(bulk(EventTime.BEGINNING)).isEqualTo(Range.parse("2025-01-01", "2025-01-01"));
  }

  private void days(String first, int count, long events) {
    for (int day = 0; day < count; day++) {
      long start = startOf(first) + day * Period.DAY.seconds();
      weights.put(start, new Bulk.Weight(start, events));
    }
  }

  private Range bulk(long clock) {
    return Bulk.of(weights.values().stream().toList(), Period.DAY, clock);
  }

  private static long startOf(String date) {
    return LocalDate.parse(date).toEpochDay() * Period.DAY.seconds();
  }
}
