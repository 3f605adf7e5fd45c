package citystream.reports;

import java.io.IOException;
import java.io.Serializable;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Runs a report's steps side by side. It knows no rule; what it returns is in the input's order.
 */
public abstract sealed class Driver implements AutoCloseable permits DirectDriver, SparkDriver {

  /**
   * Which driver to start.
   *
   * @param master Spark's master; null for the direct driver
   */
  public record Choice(@Nullable String master, Sizes sizes) {
    public static Choice direct() {
      return new Choice(null, Sizes.direct());
    }

    public static Choice spark(String master) {
      return new Choice(master, Sizes.spark());
    }

    Driver start(String name) {
      return master == null
          ? new DirectDriver(sizes.memoryBytes())
          : SparkDriver.connect(name, master, sizes.memoryBytes());
    }
  }

  /** Turns a slice into something small. */
  interface Scan<R> extends Serializable {
    R apply(Slice slice);
  }

  /** Hands on a slice's trips in sorted runs, and returns something small about them. */
  interface RunScan<R> extends Serializable {
    R apply(Slice slice, Consumer<TripRun> runs);
  }

  /** Work on one stretch of time, given its trips in order and a note that is meant for it. */
  interface Sweep<N, R> extends Serializable {
    R apply(Trips trips, N note);
  }

  interface Receiver<R> {
    void accept(R result) throws IOException;
  }

  /** Sorted runs, held wherever the driver keeps large things. */
  interface Runs<R> {
    List<R> results();

    Stretches cutAt(List<TripRun.Place> borders) throws IOException;
  }

  /** All trips in order, in stretches of bounded size. */
  interface Stretches {
    /** There is one note for each stretch. The receiver gets one result at a time. */
    <N, R> void sweep(List<N> notes, Sweep<N, R> sweep, Receiver<R> receiver) throws IOException;
  }

  abstract <R> List<R> scan(List<Slice> slices, Scan<R> scan) throws IOException;

  abstract <R> Runs<R> scanIntoRuns(List<Slice> slices, RunScan<R> scan) throws IOException;

  @Override
  public abstract void close();
}
