package citystream.reports;

import static java.nio.charset.StandardCharsets.UTF_8;

import citystream.files.InputFile;
import citystream.files.MemoryFile;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.LocalDateTime;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;

/** Random trips, and their reports by the plainest reading of the rules. */
record MadeUpTrips(List<Trip> trips, int files) {
  static final String HEADER =
      "VendorID,tpep_pickup_datetime,tpep_dropoff_datetime,total_amount,congestion_surcharge\n";
  private static final DateTimeFormatter TIME =
      DateTimeFormatter.ofPattern("uuuu-MM-dd HH:mm:ss", Locale.ROOT);

  record Trip(
      String vendor,
      LocalDateTime pickup,
      LocalDateTime dropoff,
      BigDecimal total,
      String surcharge) {}

  /** Times on a grid of five minutes, a second off at most: ties and exact gaps are common. */
  static Arbitrary<MadeUpTrips> arbitrary(int fewest) {
    Arbitrary<Trip> trip =
        Combinators.combine(
                Arbitraries.of("1", "1", "2", "2", "513", ""),
                Arbitraries.integers().between(-30, 30),
                Arbitraries.integers().between(-1, 4),
                Arbitraries.of(0, 0, -1, 1),
                Arbitraries.integers().between(-500, 5000),
                Arbitraries.of("2.5", "0.75", "0", "", "-2.5"))
            .as(
                (vendor, start, length, seconds, cents, surcharge) -> {
                  LocalDateTime pickup = LocalDateTime.of(2022, 3, 1, 0, 0).plusMinutes(5L * start);
                  LocalDateTime dropoff = pickup.plusMinutes(5L * length).plusSeconds(seconds);
                  return new Trip(vendor, pickup, dropoff, BigDecimal.valueOf(cents, 2), surcharge);
                });
    return Combinators.combine(
            trip.list().ofMinSize(fewest).ofMaxSize(120), Arbitraries.integers().between(1, 3))
        .as(MadeUpTrips::new);
  }

  /** The second file is compressed, and so cannot be sliced. */
  String run(Report report, Driver.Choice driver) {
    List<InputFile> inputs = new ArrayList<>();
    for (int file = 0; file < files; file++) {
      StringBuilder text = new StringBuilder(HEADER);
      for (Trip trip :
          trips.subList(trips.size() * file / files, trips.size() * (file + 1) / files)) {
        String times = TIME.format(trip.pickup) + "," + TIME.format(trip.dropoff);
        text.append(String.join(",", trip.vendor, times, trip.total.toString(), trip.surcharge))
            .append('\n');
      }
      byte[] bytes = text.toString().getBytes(UTF_8);
      inputs.add(new MemoryFile(file == 1 ? MemoryFile.gzip(bytes) : bytes));
    }
    return run(report, driver, inputs);
  }

  static String run(Report report, Driver.Choice driver, List<InputFile> inputs) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    try {
      report.write(inputs, driver, out, remark -> {});
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return out.toString(UTF_8);
  }

  String saturation(SaturationReport.Listing listing) {
    List<Trip> ordered =
        trips.stream()
            .filter(trip -> !trip.vendor.isEmpty())
            .sorted(Comparator.comparing(Trip::pickup))
            .toList();
    Map<Integer, String> lines = new TreeMap<>();
    Map<String, List<Integer>> chains = new TreeMap<>();
    for (int i = 0; i < ordered.size(); i++) {
      Trip trip = ordered.get(i);
      List<Integer> chain = chains.computeIfAbsent(trip.vendor, vendor -> new ArrayList<>());
      int previous = chain.isEmpty() ? -1 : chain.get(chain.size() - 1);
      if (previous < 0 || !trip.pickup.isBefore(ordered.get(previous).dropoff.plusMinutes(10))) {
        chain.clear();
      } else if (listing == SaturationReport.Listing.PAIRS) {
        lines.put(i, line(ordered.get(previous), trip, 2));
      } else {
        lines.remove(previous);
        lines.put(i, line(ordered.get(chain.get(0)), trip, chain.size() + 1));
      }
      chain.add(i);
    }
    return String.join("", lines.values());
  }

  String congestion() {
    StringBuilder lines = new StringBuilder();
    trips.stream()
        .filter(trip -> !trip.surcharge.isEmpty() && new BigDecimal(trip.surcharge).signum() > 0)
        .collect(
            Collectors.groupingBy(
                trip -> trip.pickup.toLocalDate(), TreeMap::new, Collectors.toList()))
        .forEach(
            (day, paid) -> {
              BigDecimal sum =
                  paid.stream().map(Trip::total).reduce(BigDecimal.ZERO, BigDecimal::add);
              BigDecimal mean =
                  sum.divide(BigDecimal.valueOf(paid.size()), 2, RoundingMode.HALF_UP);
              lines.append(String.format(Locale.ROOT, "%1$tY/%1$tm/%1$td,%2$d,", day, paid.size()));
              lines.append(mean.doubleValue()).append('\n');
            });
    return lines.toString();
  }

  private static String line(Trip first, Trip last, int trips) {
    return last.vendor
        + ","
        + TIME.format(first.pickup)
        + ","
        + TIME.format(last.dropoff)
        + ","
        + trips
        + "\n";
  }
}
