package citystream.reports;

import static org.assertj.core.api.Assertions.assertThat;

import citystream.reports.CongestionReport.Cost;
import citystream.reports.CongestionReport.Surcharge;
import citystream.reports.SaturationReport.Clock;
import citystream.reports.SaturationReport.Listing;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;

class DirectDriverTest {
  @Provide
  Arbitrary<MadeUpTrips> trips() {
    return MadeUpTrips.arbitrary(0);
  }

  /** From a slice a row and a stretch a trip, all spilled, to everything in one piece. */
  @Provide
  Arbitrary<Sizes> sizes() {
    return Combinators.combine(
            Arbitraries.of(40L, 150L, 1000L, 1L << 20),
            Arbitraries.of(1, 2, 7, 40, 200),
            Arbitraries.of(0L, 500L, 1L << 20))
        .as(Sizes::new);
  }

  @Property(seed = "11", tries = 300)
  void saturationFollowsTheRulesHoweverItIsCut(
      @ForAll("trips") MadeUpTrips trips, @ForAll("sizes") Sizes sizes, @ForAll Listing listing) {
    assertThat(
            trips.run(
                new SaturationReport(listing, Clock.HOURS_24), new Driver.Choice(null, sizes)))
        .isEqualTo(trips.saturation(listing));
  }

  @Property(seed = "12", tries = 100)
  void congestionFollowsTheRulesHoweverItIsCut(
      @ForAll("trips") MadeUpTrips trips, @ForAll("sizes") Sizes sizes) {
    Report report = new CongestionReport(Surcharge.CONGESTION, Cost.TOTAL);
    assertThat(trips.run(report, new Driver.Choice(null, sizes))).isEqualTo(trips.congestion());
  }
}
