package citystream.files;

import static citystream.files.Cells.UNREADABLE;

import java.io.Serializable;

/**
 * Finds out whether a file's slash dates are day first, from those that can be read one way only.
 * They vote, so that one mistyped date does not turn a whole file round.
 */
final class DateOrder implements Serializable {
  private static final long serialVersionUID = 1;
  private static final int DECISIVE_LEAD = 100;

  private int dayFirstLead;
  private boolean matters;

  static boolean isDate(byte[] bytes, int from, int to) {
    return Timestamps.parse(bytes, from, to, false) != UNREADABLE
        || Timestamps.parse(bytes, from, to, true) != UNREADABLE;
  }

  void see(byte[] bytes, int from, int to) {
    if (WrittenDates.needsOrder(bytes, from, to)) {
      long dayFirst = WrittenDates.parse(bytes, from, to, true);
      long monthFirst = WrittenDates.parse(bytes, from, to, false);
      dayFirstLead += (dayFirst != UNREADABLE ? 1 : 0) - (monthFirst != UNREADABLE ? 1 : 0);
      matters |= dayFirst != monthFirst;
    }
  }

  boolean isSettled() {
    return Math.abs(dayFirstLead) >= DECISIVE_LEAD;
  }

  /** Whether month first is only the default here, and the other order would give other dates. */
  boolean isAssumed() {
    return matters && dayFirstLead == 0;
  }

  boolean isDayFirst() {
    return dayFirstLead > 0;
  }
}
