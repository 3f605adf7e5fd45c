package citystream.files;

import static citystream.files.Cells.UNREADABLE;
import static citystream.files.Cells.afterSpace;
import static citystream.files.Cells.digitsEnd;
import static citystream.files.WrittenDates.begins;
import static citystream.files.WrittenDates.lettersEnd;
import static citystream.files.WrittenDates.number;

/** What follows a date: nothing, or a time of day with perhaps AM or PM and a zone. */
final class WrittenTimes {
  private WrittenTimes() {}

  /** Microseconds since midnight. */
  static long parse(byte[] bytes, int from, int to) {
    if (from == to) {
      return 0;
    }
    int at =
        afterSpace(bytes, (bytes[from] | 0x20) == 't' || bytes[from] == ',' ? from + 1 : from, to);
    if (to - at > 2 && begins("at", bytes, at, at + 2)) {
      at = afterSpace(bytes, at + 2, to);
    }
    int end = digitsEnd(bytes, at, to);
    boolean compact = end - at == 6;
    end = compact ? at + 2 : end;
    int hour = number(bytes, at, end);
    int minute = compact ? number(bytes, end, end + 2) : sixtieths(bytes, end, to);
    at = end + (compact ? 2 : 3);
    int second = compact ? number(bytes, at, at + 2) : sixtieths(bytes, at, to);
    if (hour < 0 || minute < 0 || minute > 59 || second > 59) {
      return UNREADABLE;
    }
    long time = minute * Timestamps.MINUTE;
    if (second >= 0) {
      time += second * Timestamps.SECOND;
      at += compact ? 2 : 3;
      if (at + 1 < to && (bytes[at] == '.' || bytes[at] == ',') && Cells.isDigit(bytes[at + 1])) {
        end = digitsEnd(bytes, at + 1, to);
        time += Timestamps.fraction(bytes, at + 1, end);
        at = end;
      }
    }
    at = afterSpace(bytes, at, to);
    end = meridiemEnd(bytes, at, to);
    if (end > at) {
      if (hour > 12) {
        return UNREADABLE;
      }
      hour = hour % 12 + ((bytes[at] | 0x20) == 'p' ? 12 : 0);
    }
    boolean valid = hour < 24 && isZone(bytes, afterSpace(bytes, end, to), to);
    return valid ? hour * Timestamps.HOUR + time : UNREADABLE;
  }

  /** A colon and two digits under 60, else -1. */
  private static int sixtieths(byte[] bytes, int at, int to) {
    int value = at + 3 <= to && bytes[at] == ':' ? number(bytes, at + 1, at + 3) : -1;
    return value < 60 ? value : -1;
  }

  private static int meridiemEnd(byte[] bytes, int at, int to) {
    if (to - at < 2 || ((bytes[at] | 0x20) != 'a' && (bytes[at] | 0x20) != 'p')) {
      return at;
    }
    if ((bytes[at + 1] | 0x20) == 'm' && lettersEnd(bytes, at, to) == at + 2) {
      return at + 2;
    }
    return to - at >= 4 && begins(".m.", bytes, at + 1, at + 4) ? at + 4 : at;
  }

  /** Nothing, {@code Z}, a name like {@code UTC} or {@code EST}, an offset, or name and offset. */
  private static boolean isZone(byte[] bytes, int from, int to) {
    int at = lettersEnd(bytes, from, to);
    int letters = at - from;
    boolean named =
        letters == 0
            || (letters == 1 && (bytes[from] | 0x20) == 'z')
            || (letters == 3 && begins("utc", bytes, from, at))
            || (letters >= 3 && letters <= 4 && bytes[at - 1] == 'T');
    if (!named || at == to) {
      return named;
    }
    if (bytes[at] != '+' && bytes[at] != '-') {
      return false;
    }
    int end = digitsEnd(bytes, at + 1, to);
    int digits = end - at - 1;
    boolean hours = digits == 1 || digits == 2;
    return end == to
        ? hours || digits == 4
        : hours && end + 3 == to && sixtieths(bytes, end, to) >= 0;
  }
}
