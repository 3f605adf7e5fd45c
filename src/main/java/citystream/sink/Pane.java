package citystream.sink;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;

/** The mergeable totals of one key in one slice of time. */
public final class Pane implements Serializable {
  private static final long serialVersionUID = 1;

  private final long start;
  private final String[] key;
  private final long[] measures;
  private long events;

  /** An empty pane. Panes may share the key's array. */
  public Pane(long start, String[] key, int measureCount) {
    this.start = start;
    this.key = key;
    this.measures = new long[measureCount];
  }

  public void addEvent(long[] amounts) {
    events++;
    for (int i = 0; i < measures.length; i++) {
      measures[i] += amounts[i];
    }
  }

  public long start() {
    return start;
  }

  public List<String> key() {
    return Arrays.asList(key);
  }

  public long events() {
    return events;
  }

  public long measure(int index) {
    return measures[index];
  }

  /** False when all its events are of a kind that is counted but adds to no total. */
  boolean addsToTotals() {
    return Arrays.stream(measures).anyMatch(amount -> amount != 0);
  }
}
