package citystream.reports;

import static citystream.reports.MadeUpTrips.HEADER;
import static org.assertj.core.api.Assertions.assertThat;

import citystream.SaturatedVendor;
import citystream.testing.Program;
import java.io.File;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.io.Writer;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.io.IOUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import picocli.CommandLine;

/** Input that is larger than the heap, in a process of its own. */
class SmallHeapIT {
  private static final String TRIP = "1,2022-03-01 08:00:00,2022-03-01 08:10:00,14.3,2.5\n";

  /** Text files must need neither Spark nor Hadoop, whose start would outlast the report. */
  private static final String WITHOUT_SPARK =
      Stream.of(SaturatedVendor.class, CommandLine.class, CSVParser.class, IOUtils.class)
          .map(
              type ->
                  Path.of(
                          URI.create(
                              type.getProtectionDomain().getCodeSource().getLocation().toString()))
                      .toString())
          .collect(Collectors.joining(File.pathSeparator));

  @TempDir Path folder;

  @Test
  void shuffledTripsThatOutgrowTheHeapAreSortedOnDisk() throws IOException {
    int trips = 2_500_000;
    LocalDateTime start = LocalDateTime.of(2022, 1, 1, 0, 0);
    try (Writer out = Files.newBufferedWriter(input())) {
      out.write("VendorID,tpep_pickup_datetime,tpep_dropoff_datetime\n");
      for (long trip = 0; trip < trips; trip++) {
        String time = start.plusMinutes(9 * (trip * 1_000_003 % trips)).toString();
        out.append("1,").append(time).append(',').append(time).append('\n');
      }
    }
    // One trip out of place would leave a gap of 18 minutes, and so two chains.
    assertThat(chains().assertDone().out())
        .isEqualTo("1,2022-01-01 00:00:00,2064-10-11 23:51:00,2500000\n");
  }

  @Test
  void aGigabyteWithNoLineBreakIsOneRejectedRow() throws IOException {
    Files.writeString(input(), HEADER + TRIP + TRIP);
    try (RandomAccessFile file = new RandomAccessFile(input().toFile(), "rw")) {
      file.setLength(1L << 30);
    }
    assertThat(chains().assertDone().err()).contains("1 rejected", "line 4: longer than 64 KiB");
  }

  @Test
  void aMillionBadRowsAreCountedAndRefused() throws IOException {
    Files.writeString(input(), HEADER + "1,\"open,,,,\nshort\n1,never,,,\n1,\"a\n".repeat(250_000));
    Program.Result result = chains();
    assertThat(result.err()).contains("most rows are unreadable (1000000 of 1000000)");
    assertThat(result.status()).isEqualTo(2);
  }

  private Path input() {
    return folder.resolve("trips.csv");
  }

  private Program.Result chains() {
    return Program.run(
        Map.of("CLASSPATH", WITHOUT_SPARK),
        Program.JAVA,
        "-Xmx48m",
        SaturatedVendor.class.getName(),
        "--chains",
        "--input=" + input(),
        "--output=-");
  }
}
