package citystream.feeds.synthetic;

import citystream.feeds.EventSink;
import java.util.Arrays;
import java.util.PriorityQueue;
import java.util.SplittableRandom;

/** Passes events on in time order, but for a few that it holds up as a real network would. */
public final class Delivery implements EventSink {
  private static final int ONE_HELD_UP_IN = 30;

  private static final class Waiting implements Comparable<Waiting> {
    private final long due;
    private final long time;
    private final byte[] line;

    Waiting(long due, long time, byte[] line) {
      this.due = due;
      this.time = time;
      this.line = line;
    }

    @Override
    public int compareTo(Waiting other) {
      return Long.compare(due, other.due);
    }
  }

  private final PriorityQueue<Waiting> waiting = new PriorityQueue<>();
  private final EventSink sink;
  private final int longestDelay;
  private final SplittableRandom random;
  private long stillWanted;

  /** Takes no more than {@code count} events, so that an odd count can be made of pairs. */
  public Delivery(EventSink sink, long count, int longestDelaySeconds, SplittableRandom random) {
    this.sink = sink;
    this.stillWanted = count;
    this.longestDelay = longestDelaySeconds;
    this.random = random;
  }

  @Override
  public void accept(long time, byte[] line, int length) {
    if (stillWanted-- > 0) {
      int delay = random.nextInt(ONE_HELD_UP_IN) == 0 ? random.nextInt(longestDelay) : 0;
      waiting.add(new Waiting(time + delay, time, Arrays.copyOf(line, length)));
    }
  }

  /** Passes on all that is due. No earlier event may come afterwards. */
  public void advanceTo(long time) {
    while (!waiting.isEmpty() && waiting.element().due <= time) {
      Waiting event = waiting.remove();
      sink.accept(event.time, event.line, event.line.length);
    }
  }

  public void finish() {
    advanceTo(Long.MAX_VALUE);
  }
}
