package citystream.dashboard;

import citystream.feeds.Period;
import java.util.List;

/** Finds the stretch of time that holds the data, so that a few strays do not stretch an axis. */
final class Bulk {
  /** About how many events a period holds. */
  record Weight(long start, long events) {}

  // The stream tolerates one stray in ten events, and they may all lie on one side.
  private static final double TAIL = 0.11;
  private static final double FAINT = 0.02;
  private static final long LONGEST_JUMP_SECONDS = 400 * 86_400L;

  private final List<Weight> weights;
  private final Period period;
  private final double faint;
  private final long longestGap;

  private Bulk(List<Weight> weights, Period period, int first, int last) {
    this.weights = weights;
    this.period = period;
    this.faint = FAINT * events(weights.subList(first, last + 1)) / (last + 1 - first);
    long start = weights.get(first).start;
    this.longestGap = Math.max(3 * (period.end(start) - start), weights.get(last).start - start);
  }

  /**
   * Starts from the periods with the middle of the events, and takes in what lies close to them.
   *
   * @param weights in time order, at least one
   * @param clock the stream's; up to there, a jump ahead is real even while it holds few events
   */
  static Range of(List<Weight> weights, Period period, long clock) {
    double tail = TAIL * events(weights);
    int first = firstBeyond(tail, weights, 0, 1);
    int last = firstBeyond(tail, weights, weights.size() - 1, -1);
    long reached = Math.min(clock, weights.get(last).start + LONGEST_JUMP_SECONDS);
    while (last + 1 < weights.size() && weights.get(last + 1).start <= reached) {
      last++;
    }
    Bulk bulk = new Bulk(weights, period, first, last);
    return new Range(bulk.edge(first, -1), bulk.edge(last, 1)).widenedTo(period);
  }

  private static int firstBeyond(double tail, List<Weight> weights, int from, int step) {
    int index = from;
    for (long sum = weights.get(index).events; sum < tail; sum += weights.get(index).events) {
      index += step;
    }
    return index;
  }

  /** A faint period counts only right beside a full one, as a day does that has just begun. */
  private long edge(int from, int step) {
    long full = weights.get(from).start;
    long edge = full;
    for (int index = from + step; index >= 0 && index < weights.size(); index += step) {
      Weight next = weights.get(index);
      long gap = Math.max(full, next.start) - period.end(Math.min(full, next.start));
      if (gap > longestGap) {
        break;
      }
      if (next.events >= faint) {
        full = next.start;
        edge = full;
      } else if (gap == 0) {
        edge = next.start;
      }
    }
    return edge;
  }

  private static long events(List<Weight> weights) {
    return weights.stream().mapToLong(Weight::events).sum();
  }
}
