package citystream.produce;

import java.util.Iterator;
import java.util.List;
import java.util.PriorityQueue;

/** Merges sources by the time of their next line. Each keeps its order; a tie goes to the first. */
final class TimeMerge implements Iterator<TimedLine> {
  private record Head(TimedLine line, int source) implements Comparable<Head> {
    @Override
    public int compareTo(Head other) {
      int byTime = Long.compare(line.time, other.line.time);
      return byTime != 0 ? byTime : Integer.compare(source, other.source);
    }
  }

  private final List<Iterator<TimedLine>> sources;
  private final PriorityQueue<Head> heads = new PriorityQueue<>();

  TimeMerge(List<Iterator<TimedLine>> sources) {
    this.sources = sources;
    for (int source = 0; source < sources.size(); source++) {
      advance(source);
    }
  }

  @Override
  public boolean hasNext() {
    return !heads.isEmpty();
  }

  @Override
  public TimedLine next() {
    Head head = heads.remove();
    advance(head.source());
    return head.line();
  }

  private void advance(int source) {
    if (sources.get(source).hasNext()) {
      heads.add(new Head(sources.get(source).next(), source));
    }
  }
}
