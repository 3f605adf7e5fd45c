package citystream.bench.harness;

import java.util.Arrays;

/**
 * How long each event of a steady stream took to show. Event n is due n intervals after the start,
 * and shows when the table first adds up to more than n.
 */
final class Delays {
  private final long intervalNanos;
  private final long[] nanos;
  private int visible;

  Delays(int events, long intervalNanos) {
    this.intervalNanos = intervalNanos;
    nanos = new long[events];
  }

  /** Counts from when an event was due, so that a stalled sender hides no delay. */
  void saw(long total, long nanosSinceStart) {
    if (total > nanos.length) {
      throw new BenchException(
          "RESULTS DIFFER: the table holds %s of %s events".formatted(total, nanos.length));
    }
    for (; visible < total; visible++) {
      nanos[visible] = nanosSinceStart - visible * intervalNanos;
    }
  }

  boolean complete() {
    return visible == nanos.length;
  }

  /** In seconds, by nearest rank, over the events from {@code first} on. */
  double percentile(int percent, int first) {
    long[] sorted = Arrays.copyOfRange(nanos, first, nanos.length);
    Arrays.sort(sorted);
    return sorted[(int) ((sorted.length * (long) percent + 99) / 100) - 1] / 1e9;
  }
}
