package citystream.reports;

import java.io.Serializable;

/**
 * How the work is cut up. No result depends on it.
 *
 * @param sliceBytes of input for one task
 * @param batchTrips how many trips one task sorts or sweeps at a time
 * @param memoryBytes of trips that the direct driver, or a Spark task, holds before it spills
 */
public record Sizes(long sliceBytes, int batchTrips, long memoryBytes) implements Serializable {
  static Sizes direct() {
    return new Sizes(8L << 20, 1 << 16, Runtime.getRuntime().maxMemory() / 4);
  }

  static Sizes spark() {
    return new Sizes(32L << 20, 1 << 18, 32L << 20);
  }
}
