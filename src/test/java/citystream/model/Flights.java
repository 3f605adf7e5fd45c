package citystream.model;

import java.time.Duration;
import java.time.LocalDateTime;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Random;

/** The flight rules. */
public record Flights() implements City {
  private static final List<String> AIRPORTS = List.of("QQA", "QQB", "QQX");
  private static final List<String> STATES = List.of("MT", "VT", "Unknown");

  @Override
  public String feed() {
    return "flights";
  }

  @Override
  public String table() {
    return "flight_aggregate";
  }

  @Override
  public String lookup() {
    return "Name,IATA,State\nPeak Field,QQA,MT\nMaple Field,QQB,VT\n";
  }

  @Override
  public Duration lateness() {
    return Duration.ofMinutes(5);
  }

  @Override
  public List<String> alarm() {
    return List.of();
  }

  @Override
  public Duration gapBetweenEvents() {
    return Duration.ofMinutes(1);
  }

  @Override
  public Fact randomFact(LocalDateTime time, Random random) {
    int origin = random.nextInt(3);
    int destination = random.nextInt(3);
    long minutesLate = random.nextInt(90) - 20L;
    long delay = Math.max(0, minutesLate);
    String type = List.of("D", "D", "A", "A", "C").get(random.nextInt(5));
    String[] cells = new String[25];
    Arrays.fill(cells, "");
    cells[0] = "ZZ";
    cells[3] = AIRPORTS.get(origin);
    cells[4] = AIRPORTS.get(destination);
    cells[5] = STAMP.format(time.minusMinutes(minutesLate));
    cells[8] = cells[5];
    cells[23] = STAMP.format(time);
    cells[type.equals("D") ? 9 : type.equals("A") ? 13 : 22] = cells[23];
    cells[24] = type;
    List<Long> amounts =
        switch (type) {
          case "D" -> List.of(1L, 0L, delay, 0L);
          case "A" -> List.of(0L, 1L, 0L, delay);
          default -> List.of();
        };
    String state = STATES.get(type.equals("A") ? destination : origin);
    return new Fact(String.join(",", cells), time, List.of(state), amounts);
  }

  @Override
  public Optional<String> anomaly(String area, List<Long> sums) {
    return Optional.empty();
  }
}
