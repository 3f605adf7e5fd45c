package citystream.reports;

import static citystream.reports.SaturationReport.Listing.CHAINS;
import static citystream.reports.SaturationReport.Listing.PAIRS;
import static org.assertj.core.api.Assertions.assertThat;

import citystream.files.InputFile;
import citystream.files.MemoryFile;
import citystream.files.ParquetFixture;
import citystream.reports.CongestionReport.Cost;
import citystream.reports.CongestionReport.Surcharge;
import citystream.reports.SaturationReport.Clock;
import citystream.reports.SaturationReport.Listing;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ReportRulesTest {
  private static final Report CONGESTION = new CongestionReport(Surcharge.CONGESTION, Cost.TOTAL);

  @Test
  void aGapOfExactlyTenMinutesIsTooLong() {
    String first = trip(1, "00:00:00", "00:05:00");
    assertThat(saturation(PAIRS, first + trip(1, "00:15:00", "00:20:00"))).isEmpty();
    assertThat(saturation(PAIRS, first + trip(1, "00:14:59.999999", "00:20:00")))
        .isEqualTo("1,2022-03-01 00:00:00,2022-03-01 00:20:00,2\n");
  }

  @Test
  void tiedPickupsKeepTheInputsOrder() {
    String longer = trip(1, "00:00:00", "01:00:00");
    String shorter = trip(1, "00:00:00", "00:01:00");
    String later = trip(1, "00:30:00", "00:40:00");
    assertThat(saturation(CHAINS, later + longer + shorter))
        .endsWith("00:01:00,2\n")
        .hasLineCount(1);
    assertThat(saturation(CHAINS, later + shorter + longer))
        .endsWith("00:40:00,3\n")
        .hasLineCount(1);
  }

  @Test
  void theTwelveHourClockHasNoHourZero() {
    String trips = trip(1, "00:10:00", "12:30:00") + trip(1, "12:00:00", "13:00:00");
    assertThat(run(new SaturationReport(PAIRS, Clock.HOURS_12), trips))
        .isEqualTo("1,2022-03-01 12:10:00,2022-03-01 01:00:00,2\n");
  }

  @Test
  void theMeanIsRoundedHalfUpAndLosesOneLastZero() {
    assertThat(run(CONGESTION, paid("0.01") + paid("0.02"))).isEqualTo("2022/03/01,2,0.02\n");
    assertThat(run(CONGESTION, paid("-0.01") + paid("0"))).isEqualTo("2022/03/01,2,-0.01\n");
    assertThat(run(CONGESTION, paid("20"))).isEqualTo("2022/03/01,1,20.0\n");
  }

  @Test
  void hugeAmountsDoNotOverflow() {
    assertThat(run(CONGESTION, paid("9999999999999999.99").repeat(30)))
        .isEqualTo("2022/03/01,30,9999999999999999.99\n");
  }

  @Test
  void whatAnUnneededCellHoldsRejectsNothing() {
    Report bySurcharge = new CongestionReport(Surcharge.CONGESTION, Cost.SURCHARGE);
    assertThat(run(bySurcharge, "?,2022-03-01 00:00:00,?,?,2.5\n")).isEqualTo("2022/03/01,1,2.5\n");
  }

  @Test
  void parquetOfAnyTypesAndCsvAreOneInput(@TempDir Path folder) throws IOException {
    long midnight = 1_646_092_800;
    InputFile older =
        ParquetFixture.USUAL.write(
            folder,
            "optional double total_amount; optional int64 congestion_surcharge;"
                + " optional int64 tpep_pickup_datetime (TIMESTAMP(MICROS,false));",
            1,
            (row, number) -> {
              row.add(0, 10.1);
              row.add(1, 2L);
              row.add(2, midnight * 1_000_000);
            });
    InputFile newer =
        ParquetFixture.USUAL.write(
            folder,
            "optional int64 lpep_pickup_datetime (TIMESTAMP(NANOS,false));"
                + " optional int32 Total_amount; optional double Congestion_Surcharge;",
            1,
            (row, number) -> {
              row.add(0, midnight * 1_000_000_000);
              row.add(1, 20);
              row.add(2, 2.75);
            });
    InputFile text = new MemoryFile(MadeUpTrips.HEADER + paid("30"));
    assertThat(MadeUpTrips.run(CONGESTION, Driver.Choice.direct(), List.of(older, text, newer)))
        .isEqualTo("2022/03/01,3,20.03\n");
  }

  @Test
  void stretchesStayEvenWhenAllPickupsAreTied() {
    List<TripRun> runs = new ArrayList<>();
    List<TripRun.Place> samples = new ArrayList<>();
    for (long id = 0; id < 40; id++) {
      runs.add(new TripRun(id << Integer.SIZE, new Trips(new long[2500 * Trips.FIELDS])));
      samples.addAll(runs.get(runs.size() - 1).samples(4096));
    }
    List<TripRun.Place> borders = TripRun.borders(samples, 4096);
    int[] sizes = new int[borders.size() + 1];
    for (TripRun run : runs) {
      int[] cuts = run.cutAt(borders);
      for (int stretch = 0; stretch < sizes.length; stretch++) {
        sizes[stretch] += cuts[stretch + 1] - cuts[stretch];
      }
    }
    assertThat(sizes)
        .hasSizeGreaterThan(20)
        .matches(all -> Arrays.stream(all).allMatch(size -> size < 4400));
  }

  private static String trip(int vendor, String pickup, String dropoff) {
    return vendor + ",2022-03-01 " + pickup + ",2022-03-01 " + dropoff + ",,\n";
  }

  private static String paid(String total) {
    return "1,2022-03-01 23:59:59,2022-03-02 00:10:00," + total + ",2.5\n";
  }

  private static String saturation(Listing listing, String rows) {
    return run(new SaturationReport(listing, Clock.HOURS_24), rows);
  }

  private static String run(Report report, String rows) {
    return MadeUpTrips.run(
        report, Driver.Choice.direct(), List.of(new MemoryFile(MadeUpTrips.HEADER + rows)));
  }
}
