package citystream.model;

import java.time.Duration;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;

/** Seeded events that are out of order, but never by more than the lateness. */
public final class Traffic {
  private final City city;
  private final Random random;
  private LocalDateTime now;

  public Traffic(City city, LocalDateTime start, long seed) {
    this.city = city;
    this.now = start;
    this.random = new Random(seed);
  }

  public List<Fact> next(int events) {
    return next(events, city.gapBetweenEvents());
  }

  public List<Fact> next(int events, Duration gap) {
    List<Fact> facts = new ArrayList<>();
    for (int i = 0; i < events; i++) {
      now = now.plus(gap);
      long behind = random.nextInt(8) == 0 ? random.nextLong(city.lateness().toSeconds() + 1) : 0;
      facts.add(city.randomFact(now.minusSeconds(behind), random));
    }
    return facts;
  }

  /** Events dated from days to decades ahead. */
  public List<Fact> strays(int events) {
    List<Fact> facts = new ArrayList<>();
    for (int i = 0; i < events; i++) {
      int days = 3 + random.nextInt(random.nextBoolean() ? 10 : 25_000);
      facts.add(city.randomFact(now.plusDays(days), random));
    }
    return facts;
  }

  public LocalDateTime now() {
    return now;
  }
}
