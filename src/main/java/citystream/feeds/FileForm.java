package citystream.feeds;

import citystream.files.Rows;
import citystream.files.TableForm;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * A kind of file that the producer turns into a feed's events.
 *
 * @param translators gives one translator for all files of this form in an input
 */
public record FileForm(TableForm table, Order order, Supplier<Translator> translators) {
  /** The order in which the events are sent. */
  public enum Order {
    AS_WRITTEN,
    BY_TIME
  }

  /** Turns rows into events. For one thread. */
  @FunctionalInterface
  public interface Translator {
    /** Gives the sink all events of the present row, or none of them and returns why. */
    @Nullable Flaw translate(Rows row, EventSink sink);
  }
}
