package citystream.topics;

import citystream.errors.FailedException;
import citystream.errors.OutageException;
import citystream.settings.KafkaSettings;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.TimeoutException;
import java.util.function.Supplier;

/** Waits for what Kafka has promised to become visible. */
public final class Polling {
  private static final Duration PATIENCE = Duration.ofSeconds(60);
  private static final long PAUSE_MILLIS = 20;

  private Polling() {}

  public static <T> T until(KafkaSettings kafka, String what, Supplier<Optional<T>> attempt) {
    long deadline = System.nanoTime() + PATIENCE.toNanos();
    try {
      do {
        Optional<T> result = attempt.get();
        if (result.isPresent()) {
          return result.get();
        }
        Thread.sleep(PAUSE_MILLIS);
      } while (System.nanoTime() - deadline < 0);
    } catch (InterruptedException interruption) {
      throw new FailedException("interrupted", interruption);
    }
    throw new OutageException(kafka + " does not show " + what, new TimeoutException());
  }
}
