package citystream.deployment;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;

/** Three days of taxi events in two files, and what D 4 and L 1000 must make of them. */
final class MadeUpTaxis {
  static final int EVENTS = 12_000;
  private static final List<String> BOROUGHS = List.of("Hill", "Harbour", "Meadow");
  private static final LocalDateTime START = LocalDateTime.of(2024, 2, 28, 0, 0, 1);

  final Path events;
  final Path zones;
  private final Map<String, long[]> totals = new TreeMap<>();
  private final Map<String, Long> outflows = new TreeMap<>();

  MadeUpTaxis(Path folder) throws IOException {
    zones =
        Files.writeString(
            folder.resolve("zones.csv"),
            "LocationID,Borough,Zone,service_zone\n1,Hill,a,x\n2,Harbour,b,x\n3,Meadow,c,x\n");
    Random random = new Random(7);
    List<String> lines = new ArrayList<>();
    for (int i = 0; i < EVENTS; i++) {
      LocalDateTime time = START.plusSeconds(i * 20L);
      int zone = random.nextInt(BOROUGHS.size());
      boolean exodus = zone == 0 && time.getHour() >= 8 && time.getHour() < 12;
      int arrival = exodus ? 0 : random.nextInt(2);
      int passengers = random.nextInt(4) + (exodus ? 4 : 0);
      lines.add(
          i
              + ","
              + arrival
              + ","
              + time
              + ".000Z,"
              + (zone + 1)
              + ","
              + passengers
              + ",1.0,1,9.5,1");
      count(time, BOROUGHS.get(zone), arrival, passengers);
    }
    events = Files.write(folder.resolve("events.csv"), lines);
  }

  private void count(LocalDateTime time, String borough, int arrival, long passengers) {
    long[] row = totals.computeIfAbsent(time.toLocalDate() + "," + borough, key -> new long[4]);
    row[arrival]++;
    row[2 + arrival] += passengers;
    for (int back = 0; back < 4; back++) {
      outflows.merge(
          time.truncatedTo(ChronoUnit.HOURS).minusHours(back) + " " + borough,
          arrival == 0 ? passengers : -passengers,
          Long::sum);
    }
  }

  void assertExported(Path folder) throws IOException {
    List<String> rows = new ArrayList<>();
    totals.forEach(
        (key, row) -> rows.add(key + "," + row[0] + "," + row[1] + "," + row[2] + "," + row[3]));
    assertThat(Files.readAllLines(folder.resolve("aggregates.csv")).stream().skip(1))
        .containsExactlyElementsOf(rows);

    List<String> published = new ArrayList<>();
    for (String line : Files.readAllLines(folder.resolve("anomalies.jsonl"))) {
      JsonNode anomaly = new ObjectMapper().readTree(line);
      published.add(
          anomaly.at("/anomaly_window/start").asText().substring(0, 16)
              + " "
              + anomaly.get("borough").asText()
              + "="
              + anomaly.get("difference"));
    }
    assertThat(published)
        .isNotEmpty()
        .containsExactlyElementsOf(
            outflows.entrySet().stream()
                .filter(window -> window.getValue() >= 1000)
                .map(window -> window.getKey() + "=" + window.getValue())
                .toList());
  }
}
