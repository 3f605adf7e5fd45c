package citystream.feeds.decoding;

import static citystream.files.Cells.UNREADABLE;

import citystream.files.Rows;
import citystream.files.Timestamps;
import java.util.Locale;

/**
 * The fields of a topic's line or a file's row, so that a feed's rules are written once for both. A
 * field that is empty or cannot be read gives {@link citystream.files.Cells#UNREADABLE}.
 */
public interface Fields {
  boolean isEmpty(int column);

  long whole(int column);

  long micros(int column);

  String text(int column);

  /** A time as events have it. */
  default long seconds(int column) {
    long micros = micros(column);
    return micros == UNREADABLE ? UNREADABLE : Math.floorDiv(micros, Timestamps.SECOND);
  }

  /** 1 for true and 0 for false. */
  default long truth(int column) {
    return switch (text(column).toLowerCase(Locale.ROOT)) {
      case "true", "t", "yes", "y" -> 1;
      case "false", "f", "no", "n" -> 0;
      default -> {
        long number = whole(column);
        yield number == 0 || number == 1 ? number : UNREADABLE;
      }
    };
  }

  static Fields of(Rows row) {
    return new Fields() {
      @Override
      public boolean isEmpty(int column) {
        return row.isEmpty(column);
      }

      @Override
      public long whole(int column) {
        return row.whole(column);
      }

      @Override
      public long micros(int column) {
        return row.timestamp(column);
      }

      @Override
      public String text(int column) {
        return row.text(column);
      }
    };
  }
}
