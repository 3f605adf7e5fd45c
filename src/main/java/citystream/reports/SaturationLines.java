package citystream.reports;

import static java.nio.charset.StandardCharsets.US_ASCII;

import citystream.files.Timestamps;
import java.io.IOException;
import java.io.OutputStream;
import java.io.Serializable;
import java.time.LocalDate;
import java.util.Arrays;

/** Lines of the saturation report as bytes. A month has millions, too many for a formatter. */
final class SaturationLines implements Serializable {
  private static final long serialVersionUID = 1;
  private static final int USUAL_LINE = 44;
  private static final int LONGEST_LINE = 2 * 21 + 2 * 20;

  private final boolean twelveHours;
  private byte[] bytes;
  private int length;
  private int count;
  private long day = Long.MIN_VALUE;
  private byte[] date = new byte[0];

  SaturationLines(boolean twelveHours, int expected) {
    this.twelveHours = twelveHours;
    this.bytes = new byte[expected * USUAL_LINE + LONGEST_LINE];
  }

  void add(long vendor, long start, long end, long trips) {
    if (bytes.length - length < LONGEST_LINE) {
      bytes = Arrays.copyOf(bytes, bytes.length * 2);
    }
    number(vendor, ',');
    time(start);
    time(end);
    number(trips, '\n');
    count++;
  }

  int count() {
    return count;
  }

  void writeTo(OutputStream out) throws IOException {
    out.write(bytes, 0, length);
  }

  private void number(long value, char after) {
    if (value >= 0 && value <= 9) {
      bytes[length++] = (byte) ('0' + value);
    } else {
      append(Long.toString(value).getBytes(US_ASCII));
    }
    bytes[length++] = (byte) after;
  }

  private void time(long micros) {
    long today = Math.floorDiv(micros, Timestamps.DAY);
    if (today != day) {
      day = today;
      date = (LocalDate.ofEpochDay(today) + " ").getBytes(US_ASCII);
    }
    append(date);
    int second = (int) ((micros - today * Timestamps.DAY) / Timestamps.SECOND);
    int hour = second / 3600;
    twoDigits(twelveHours ? (hour + 11) % 12 + 1 : hour, ':');
    twoDigits(second / 60 % 60, ':');
    twoDigits(second % 60, ',');
  }

  private void twoDigits(int value, char after) {
    bytes[length] = (byte) ('0' + value / 10);
    bytes[length + 1] = (byte) ('0' + value % 10);
    bytes[length + 2] = (byte) after;
    length += 3;
  }

  private void append(byte[] text) {
    System.arraycopy(text, 0, bytes, length, text.length);
    length += text.length;
  }
}
