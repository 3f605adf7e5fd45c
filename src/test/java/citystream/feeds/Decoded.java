package citystream.feeds;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.Arrays;

/** Puts what a decoder makes of a line into words that a test can compare. */
public final class Decoded {
  private final Decoder decoder;
  private final Event event;

  public Decoded(Feed feed, Decoder decoder) {
    this.decoder = decoder;
    this.event = new Event(feed.layout());
  }

  public String of(String line) {
    return of(line.getBytes(UTF_8));
  }

  public String of(byte[] line) {
    return switch (decoder.decode(line, event)) {
      case PASSED_OVER -> "passed over";
      case REJECTED -> event.reason;
      case EVENT ->
          LocalDateTime.ofEpochSecond(event.time, 0, ZoneOffset.UTC)
              + " "
              + decoder.key(event.keyId)
              + " "
              + Arrays.toString(event.measures);
    };
  }
}
