package citystream.reports;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/**
 * Consecutive trips of the input, sorted by pickup. All runs are cut at the same borders, chosen
 * from samples; the pieces between two borders make up one stretch of time.
 *
 * @param id rises with the run's place in the input
 */
record TripRun(long id, Trips trips) implements Serializable {
  private static final int SAMPLES_PER_STRETCH = 64;

  /** A trip's place in the order of all trips. No two are equal, so borders can divide ties. */
  record Place(long pickup, long run, int trip) implements Comparable<Place>, Serializable {
    @Override
    public int compareTo(Place other) {
      if (pickup != other.pickup) {
        return Long.compare(pickup, other.pickup);
      }
      return run != other.run ? Long.compare(run, other.run) : Integer.compare(trip, other.trip);
    }
  }

  static long id(Slice slice, int runInSlice) {
    return ((long) slice.number() << Integer.SIZE) + runInSlice;
  }

  /** Borders between stretches of about the size for which the samples were taken. */
  static List<Place> borders(List<Place> samples, int stretchTrips) {
    List<Place> sorted = new ArrayList<>(samples);
    Collections.sort(sorted);
    int step = stretchTrips / stride(stretchTrips);
    List<Place> borders = new ArrayList<>();
    for (int sample = step; sample < sorted.size(); sample += step) {
      borders.add(sorted.get(sample));
    }
    return borders;
  }

  /** Each run starts at another offset, or the samples of shuffled input would bunch. */
  List<Place> samples(int stretchTrips) {
    int stride = stride(stretchTrips);
    long scrambled = (id + (id >>> Integer.SIZE) * 31) * 0x9E3779B97F4A7C15L;
    List<Place> samples = new ArrayList<>();
    for (int trip = (int) ((scrambled >>> 33) % stride); trip < trips.size(); trip += stride) {
      samples.add(placeOf(trip));
    }
    return samples;
  }

  /** Stretch i has this run's trips from element i up to element i + 1. */
  int[] cutAt(List<Place> borders) {
    int[] cuts = new int[borders.size() + 2];
    for (int border = 0; border < borders.size(); border++) {
      int low = cuts[border];
      int high = trips.size();
      while (low < high) {
        int middle = (low + high) >>> 1;
        if (placeOf(middle).compareTo(borders.get(border)) < 0) {
          low = middle + 1;
        } else {
          high = middle;
        }
      }
      cuts[border + 1] = low;
    }
    cuts[cuts.length - 1] = trips.size();
    return cuts;
  }

  private Place placeOf(int trip) {
    return new Place(trips.pickup(trip), id, trip);
  }

  private static int stride(int stretchTrips) {
    return Math.max(1, stretchTrips / SAMPLES_PER_STRETCH);
  }
}
