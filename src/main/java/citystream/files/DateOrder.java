package citystream.files;

import static citystream.files.Cells.UNREADABLE;

/**
 * Finds out whether a file's slash dates are day first, from those that can be read one way only.
 * They vote, so that one mistyped date does not turn a whole file round.
 */
final class DateOrder {
  private static final int DECISIVE_LEAD = 100;

  private int dayFirstLead;

  static boolean isDate(byte[] bytes, int from, int to) {
    return Timestamps.parse(bytes, from, to, false) != UNREADABLE
        || Timestamps.parse(bytes, from, to, true) != UNREADABLE;
  }

  void see(byte[] bytes, int from, int to) {
    if (WrittenDates.needsOrder(bytes, from, to)) {
      dayFirstLead += WrittenDates.parse(bytes, from, to, true) != UNREADABLE ? 1 : 0;
      dayFirstLead -= WrittenDates.parse(bytes, from, to, false) != UNREADABLE ? 1 : 0;
    }
  }

  boolean isSettled() {
    return Math.abs(dayFirstLead) >= DECISIVE_LEAD;
  }

  boolean isDayFirst() {
    return dayFirstLead > 0;
  }
}
