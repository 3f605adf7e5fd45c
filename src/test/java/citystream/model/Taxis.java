package citystream.model;

import java.time.Duration;
import java.time.LocalDateTime;
import java.util.List;
import java.util.Optional;
import java.util.Random;

/** The taxi rules, for windows of {@code hours} and a loss of {@code people}. */
public record Taxis(int hours, int people) implements City {
  private static final List<String> BOROUGHS = List.of("Unknown", "North", "South", "Isle");

  public static Fact departure(LocalDateTime time, String borough, long passengers) {
    return event(0, time, borough, passengers, List.of(1L, 0L, passengers, 0L));
  }

  public static Fact arrival(LocalDateTime time, String borough, long passengers) {
    return event(1, time, borough, passengers, List.of(0L, 1L, 0L, passengers));
  }

  private static Fact event(
      int startStop, LocalDateTime time, String borough, long passengers, List<Long> amounts) {
    String line =
        "7,%s,%s,%s,%s,1.5,1,9.5,2"
            .formatted(startStop, STAMP.format(time), 10 + BOROUGHS.indexOf(borough), passengers);
    return new Fact(line, time, List.of(borough), amounts);
  }

  @Override
  public String feed() {
    return "taxi";
  }

  @Override
  public String table() {
    return "taxi_etl";
  }

  @Override
  public String lookup() {
    return "LocationID,Borough,Zone\n11,North,Hill\n12,South,Dock\n13,Isle,Beach\n";
  }

  @Override
  public Duration lateness() {
    return Duration.ofDays(1);
  }

  @Override
  public List<String> alarm() {
    return List.of("" + hours, "" + people);
  }

  @Override
  public Duration gapBetweenEvents() {
    return Duration.ofMinutes(1);
  }

  @Override
  public Fact randomFact(LocalDateTime time, Random random) {
    String borough = BOROUGHS.get(random.nextInt(BOROUGHS.size()));
    return random.nextBoolean()
        ? departure(time, borough, random.nextInt(6))
        : arrival(time, borough, random.nextInt(6));
  }

  @Override
  public Optional<String> anomaly(String area, List<Long> sums) {
    long lost = sums.get(2) - sums.get(3);
    return lost < people
        ? Optional.empty()
        : Optional.of(
            "\"borough\":\"%s\",\"total_departing_passengers\":%s,\"total_arriving_passengers\":%s,\"difference\":%s"
                .formatted(area, sums.get(2), sums.get(3), lost));
  }
}
