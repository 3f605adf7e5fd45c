package citystream.model;

import java.time.Duration;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Optional;
import java.util.Random;

/** The crime rules, for windows of {@code days} and a share above {@code percent}. */
public record Crimes(int days, int percent) implements City {
  private static final List<String> CODES = List.of("0901", "902A", "0999");
  private static final List<String> DESCRIPTIONS = List.of("PIRACY", "LITTERING", "UNKNOWN");

  /** Kind 0 is monitored, kind 1 is not, and kind 2 is not in the table. */
  public static Fact crime(
      LocalDateTime time, int kind, int district, boolean arrest, boolean domestic) {
    return new Fact(
        "5,%s,%s,%s,%s,%s.0,3.0,41.5,-87.5"
            .formatted(STAMP.format(time), CODES.get(kind), arrest, domestic, district),
        time,
        List.of(DESCRIPTIONS.get(kind), "" + district),
        List.of(1L, arrest ? 1L : 0L, domestic ? 1L : 0L, kind == 0 ? 1L : 0L));
  }

  @Override
  public String feed() {
    return "crimes";
  }

  @Override
  public String table() {
    return "crime_aggregate";
  }

  @Override
  public String lookup() {
    return "IUCR,PRIMARY DESCRIPTION,SECONDARY DESCRIPTION,INDEX CODE\n901,PIRACY,LAKE,I\n902A,LITTERING,PARK,N\n";
  }

  @Override
  public Duration lateness() {
    return Duration.ofDays(1);
  }

  @Override
  public List<String> alarm() {
    return List.of("" + days, "" + percent);
  }

  @Override
  public Duration gapBetweenEvents() {
    return Duration.ofMinutes(20);
  }

  @Override
  public Fact randomFact(LocalDateTime time, Random random) {
    return crime(
        time, random.nextInt(3), 8 + random.nextInt(4), random.nextBoolean(), random.nextBoolean());
  }

  @Override
  public LocalDate periodOf(LocalDateTime time) {
    return time.toLocalDate().withDayOfMonth(1);
  }

  @Override
  public ChronoUnit windowUnit() {
    return ChronoUnit.DAYS;
  }

  @Override
  public Optional<String> anomaly(String area, List<Long> sums) {
    long all = sums.get(0);
    long monitored = sums.get(3);
    long hundredths = (20_000 * monitored + all) / (2 * all);
    return 100 * monitored <= percent * all
        ? Optional.empty()
        : Optional.of(
            "\"district\":%s,\"count\":%s,\"count_monitored_by_fbi\":%s,\"percentage_monitored_by_fbi\":%s"
                .formatted(area, all, monitored, hundredths / 100.0));
  }
}
