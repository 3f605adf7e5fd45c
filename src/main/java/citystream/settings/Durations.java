package citystream.settings;

import java.time.Duration;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Lengths of time as people type them: {@code 90s}, {@code 5m}, {@code 2 hours}, {@code PT1H}. */
public final class Durations {
  private static final Pattern AMOUNT_AND_UNIT = Pattern.compile("([0-9]{1,9}) *([a-z]*)");
  private static final Pattern ISO =
      Pattern.compile("p(?=.)([0-9]{1,9}d)?(t(?=.)([0-9]{1,9}h)?([0-9]{1,9}m)?([0-9]{1,9}s)?)?");

  private Durations() {}

  /** A number with no unit is seconds. */
  public static Optional<Duration> parse(String text) {
    String lower = text.strip().toLowerCase(Locale.ROOT);
    if (ISO.matcher(lower).matches()) {
      return Optional.of(Duration.parse(lower));
    }
    Matcher parts = AMOUNT_AND_UNIT.matcher(lower);
    if (!parts.matches()) {
      return Optional.empty();
    }
    long amount = Long.parseLong(parts.group(1));
    return switch (parts.group(2)) {
      case "", "s", "sec", "secs", "second", "seconds" -> Optional.of(Duration.ofSeconds(amount));
      case "m", "min", "mins", "minute", "minutes" -> Optional.of(Duration.ofMinutes(amount));
      case "h", "hour", "hours" -> Optional.of(Duration.ofHours(amount));
      case "d", "day", "days" -> Optional.of(Duration.ofDays(amount));
      default -> Optional.empty();
    };
  }

  /** In the largest unit that gives a whole number. */
  public static String format(Duration length) {
    if (length.isZero() || length.toSecondsPart() != 0) {
      return length.toSeconds() + "s";
    }
    if (length.toMinutesPart() != 0) {
      return length.toMinutes() + "m";
    }
    return length.toHoursPart() != 0 ? length.toHours() + "h" : length.toDays() + "d";
  }
}
