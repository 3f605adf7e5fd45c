package citystream.feeds.taxi;

import citystream.feeds.EventSink;
import citystream.feeds.LineBuilder;
import citystream.files.Cells;

/** A trip, as far as its two events tell of it. One instance is filled again and again. */
final class Trip {
  /** In the place of a number that is not known. It is written as an empty field. */
  static final long NONE = Cells.UNREADABLE;

  long id;
  long pickup;
  long dropOff;
  long pickupZone;
  long dropOffZone;
  long passengers;
  long distanceHundredths;
  long paymentType;
  long totalCents;
  long vendor;

  private final LineBuilder line = new LineBuilder();

  /** A departure knows no distance, payment or amount yet, and has zeros there. */
  void sendEvents(EventSink sink) {
    line.number(id).number(0).isoTime(pickup).number(pickupZone).number(passengers);
    line.hundredths(0).number(0).hundredths(0).number(vendor);
    line.sendTo(sink, pickup);

    line.number(id).number(1).isoTime(dropOff).number(dropOffZone).number(passengers);
    line.hundredths(distanceHundredths).number(paymentType).hundredths(totalCents).number(vendor);
    line.sendTo(sink, dropOff);
  }
}
