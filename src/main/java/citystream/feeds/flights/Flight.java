package citystream.feeds.flights;

import citystream.feeds.EventSink;
import citystream.feeds.LineBuilder;
import citystream.files.Cells;
import java.util.Arrays;

/** A flight, as far as its events tell of it. One instance is filled again and again. */
final class Flight {
  /** In the place of a number or time that is not known. It is written as an empty field. */
  static final long NONE = Cells.UNREADABLE;

  String airline = "";
  String number = "";
  String tail = "";
  String origin = "";
  String destination = "";
  String cancellationReason = "";
  long scheduledDeparture;
  long scheduledMinutes;
  long scheduledArrival;
  long taxiOut = NONE;
  long distance = NONE;
  long taxiIn = NONE;

  /** Minutes put down to the air system, security, the airline, a late aircraft and weather. */
  final long[] delayCauses = new long[5];

  private final LineBuilder line = new LineBuilder();

  Flight() {
    Arrays.fill(delayCauses, NONE);
  }

  void sendDeparture(long departure, EventSink sink) {
    writeSchedule();
    line.plainTime(departure).number(taxiOut);
    writeEmpty(7 + delayCauses.length);
    send(departure, "D", sink);
  }

  void sendArrival(long departure, long arrival, EventSink sink) {
    writeSchedule();
    line.plainTime(departure).number(taxiOut).number(distance).number(taxiIn).plainTime(arrival);
    line.number(0).number(0).empty();
    for (long minutes : delayCauses) {
      line.number(minutes);
    }
    line.empty();
    send(arrival, "A", sink);
  }

  void sendCancellation(EventSink sink) {
    writeSchedule();
    writeEmpty(6);
    line.number(1).text(cancellationReason);
    writeEmpty(delayCauses.length);
    line.plainTime(scheduledDeparture);
    send(scheduledDeparture, "C", sink);
  }

  private void writeSchedule() {
    // 1 January 1970 was a Thursday, and Monday is 1.
    int dayOfWeek = Math.floorMod(Math.floorDiv(scheduledDeparture, 86_400) + 3, 7) + 1;
    line.text(airline).text(number).text(tail).text(origin).text(destination);
    line.isoTime(scheduledDeparture).number(dayOfWeek).number(scheduledMinutes);
    if (scheduledArrival == NONE) {
      line.empty();
    } else {
      line.plainTime(scheduledArrival);
    }
  }

  private void writeEmpty(int fields) {
    for (int i = 0; i < fields; i++) {
      line.empty();
    }
  }

  private void send(long time, String infoType, EventSink sink) {
    line.plainTime(time).text(infoType).sendTo(sink, time);
  }
}
