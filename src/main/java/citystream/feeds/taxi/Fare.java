package citystream.feeds.taxi;

/** The parts of a made-up trip's bill, in cents. */
final class Fare {
  static final long TAX = 50;
  static final long IMPROVEMENT_SURCHARGE = 100;

  private Fare() {}

  static long meter(Trip trip) {
    return 300 + trip.distanceHundredths / 20 * 70;
  }

  /** Only tips by card are on record. */
  static long tip(Trip trip) {
    return trip.paymentType == 1 ? meter(trip) * (15 + trip.id % 8) / 100 : 0;
  }

  static long congestionSurcharge(Trip trip) {
    boolean congested =
        MadeUpCity.isInManhattan(trip.pickupZone) || MadeUpCity.isInManhattan(trip.dropOffZone);
    return congested ? 250 : 0;
  }

  static long total(Trip trip) {
    return meter(trip) + TAX + tip(trip) + IMPROVEMENT_SURCHARGE + congestionSurcharge(trip);
  }
}
