package citystream.model;

import java.time.Duration;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.format.DateTimeFormatter;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Random;

/** A feed's rules, written again for the tests, with a made-up lookup table. */
public interface City {
  DateTimeFormatter STAMP =
      DateTimeFormatter.ofPattern("uuuu-MM-dd'T'HH:mm:ss.000'Z'", Locale.ROOT);

  String feed();

  String table();

  String lookup();

  Duration lateness();

  /** D and the threshold, as they follow the mode on the command line. */
  List<String> alarm();

  /** A pace at which a few thousand events close several periods. */
  Duration gapBetweenEvents();

  Fact randomFact(LocalDateTime time, Random random);

  default LocalDate periodOf(LocalDateTime time) {
    return time.toLocalDate();
  }

  /** What D counts. */
  default ChronoUnit windowUnit() {
    return ChronoUnit.HOURS;
  }

  /** The JSON members that follow the window, if these sums are an anomaly. */
  Optional<String> anomaly(String area, List<Long> sums);
}
