package citystream.reports;

import citystream.files.Timestamps;
import java.io.Serializable;

/** A vendor's latest trips, each of which follows the one before. It starts with none. */
final class Chain implements Serializable {
  /** The next pickup of a vendor that has no more trips. */
  static final long NEVER = Long.MAX_VALUE;

  private static final long serialVersionUID = 1;
  private static final long LONGEST_GAP = 10 * Timestamps.MINUTE;

  long trips;
  long firstPickup;
  long lastPickup;
  long lastDropoff;

  static boolean follows(long pickup, long previousDropoff) {
    return pickup < previousDropoff + LONGEST_GAP;
  }

  boolean isContinuedAt(long pickup) {
    return trips > 0 && follows(pickup, lastDropoff);
  }

  /** Continues the chain, or starts the next. */
  void add(long pickup, long dropoff) {
    if (!isContinuedAt(pickup)) {
      trips = 0;
      firstPickup = pickup;
    }
    trips++;
    lastPickup = pickup;
    lastDropoff = dropoff;
  }

  Chain copy() {
    Chain copy = new Chain();
    copy.trips = trips;
    copy.firstPickup = firstPickup;
    copy.lastPickup = lastPickup;
    copy.lastDropoff = lastDropoff;
    return copy;
  }
}
