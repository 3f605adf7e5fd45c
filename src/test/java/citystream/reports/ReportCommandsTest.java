package citystream.reports;

import static citystream.reports.MadeUpTrips.HEADER;
import static citystream.reports.ReportCalls.call;
import static citystream.testing.Prerequisites.shared;
import static org.assertj.core.api.Assertions.assertThat;

import citystream.testing.Program;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class ReportCommandsTest {
  private static final String TRIP = "1,2022-03-01 08:00:00,2022-03-01 08:10:00,14.3,2.5\n";

  @TempDir Path folder;
  private Path input;
  private Path output;

  @BeforeEach
  void nameFiles() {
    input = folder.resolve("trips.csv");
    output = folder.resolve("report.csv");
  }

  @ParameterizedTest
  @MethodSource("citystream.reports.ReportCalls#cases")
  void realFilesGiveTheExpectedBytes(String name) throws IOException {
    ReportCalls.callCase(name, "--output", output).assertDone();
    assertThat(output).hasSameBinaryContentAs(shared("expected/" + name));
  }

  @Test
  void aFileFromBeforeTheSurchargeIsRefused() {
    Path old = shared("data/taxi/yellow-2017-am-pm.csv");
    assertRefused(
        call("congested-area", "--input", old, "--output", output),
        "yellow-2017-am-pm.csv: no column congestion_surcharge");
    assertThat(folder).isEmptyDirectory();
  }

  @Test
  void aZoneTableAmongTheTripFilesIsPassedOver() throws IOException {
    Files.writeString(input, HEADER + TRIP);
    Files.writeString(folder.resolve("a-zones.csv"), "LocationID,Borough\n1,North\n");
    assertThat(call("congested-area", "--input", folder, "--output", "-").assertDone().out())
        .isEqualTo("2022/03/01,1,14.3\n");
  }

  @Test
  void serialNumbersForTimesAreNamedEvenWithNoHeader() throws IOException {
    Files.writeString(input, "1,44621.25,44621.26" + ",1".repeat(16));
    assertRefused(
        call("congested-area", "--input", input, "--output", output),
        "line 1: unreadable tpep_pickup_datetime \"44621.25\"");
  }

  @Test
  void aRunEndsWithWhatBecameOfItsRows() throws IOException {
    Files.writeString(
        input,
        HEADER
            + TRIP
            + "\n"
            + TRIP.replace("03-01 08:00", "02-30 08:00")
            + TRIP
            + TRIP.substring(1)
            + "1,2022");
    Program.Result result =
        call("saturated-vendor", "--input", input, "--output", "-").assertDone();
    assertThat(result.out()).isEqualTo("1,2022-03-01 08:00:00,2022-03-01 08:10:00,2\n");
    assertThat(result.err().lines())
        .containsExactly(
            "Wrote 1 line to standard output.",
            "5 rows read, 2 used, 1 with no vendor, 2 rejected",
            "  " + input + ", line 4: unreadable tpep_pickup_datetime \"2022-02-30 08:00:00\"",
            "  " + input + ", line 7: too few fields");
  }

  @Test
  void aRejectionInALaterSliceHasItsLineInTheFile() throws IOException {
    Files.writeString(input, HEADER + TRIP.repeat(200_000) + TRIP.replace("14.3", "\033[2J"));
    assertThat(call("congested-area", "--input", input, "--output", output).assertDone().err())
        .contains("line 200002: unreadable total_amount \"?[2J\"");
  }

  @Test
  void aReportWithNoLinesSaysWhy() throws IOException {
    Files.writeString(input, HEADER + TRIP.replace("2.5", ""));
    assertThat(call("congested-area", "--input", input, "--output", output).assertDone().err())
        .contains("no trip has a congestion_surcharge above 0");
    assertThat(output).isEmptyFile();
    Files.writeString(input, HEADER);
    assertThat(call("saturated-vendor", "--input", input, "--output", output).assertDone().err())
        .contains("the input has no rows");
  }

  @Test
  void aFailedRunLeavesTheEarlierOutputAndNothingElse() throws IOException {
    Files.writeString(output, "earlier");
    Files.writeString(input, HEADER + TRIP + "x,y\nx,y\n");
    assertRefused(
        call("saturated-vendor", "--input", input, "--output", output),
        "trips.csv: most rows are unreadable (2 of 3); the first is line 3: too few fields");
    assertThat(output).hasContent("earlier");
    assertThat(folder.toFile().list()).containsExactlyInAnyOrder("trips.csv", "report.csv");
  }

  @Test
  void theOutputIsNeitherAnInputNorAFolder() throws IOException {
    Files.writeString(input, HEADER + TRIP);
    assertRefused(call("congested-area", "--input", folder, "--output", input), "also an input");
    assertRefused(call("congested-area", "--input", input, "--output", folder), "is a folder");
    assertThat(input).hasContent(HEADER + TRIP);
  }

  @Test
  void aReplacedOutputKeepsItsLinkAndItsPermissions() throws IOException {
    Files.writeString(input, HEADER + TRIP);
    Files.setPosixFilePermissions(
        Files.createFile(output), PosixFilePermissions.fromString("rw-------"));
    Path link = Files.createSymbolicLink(folder.resolve("latest.csv"), output);
    call("congested-area", "--input", input, "--output", link).assertDone();
    assertThat(link).isSymbolicLink();
    assertThat(output).hasContent("2022/03/01,1,14.3");
    assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(output)))
        .isEqualTo("rw-------");
  }

  private static void assertRefused(Program.Result result, String cause) {
    assertThat(result.err()).contains(cause).hasLineCount(1);
    assertThat(result.status()).isEqualTo(2);
  }
}
