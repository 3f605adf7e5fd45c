package citystream.sink;

import java.io.Serializable;
import java.util.ArrayDeque;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** Exact counts of rejected records by reason, and the newest of the records themselves. */
public final class Rejections implements Serializable {
  public static final int KEPT = 10_000;
  private static final long serialVersionUID = 1;

  private final TreeMap<String, Long> counts = new TreeMap<>();
  private final ArrayDeque<Rejection> newest = new ArrayDeque<>();

  public void add(Rejection rejection) {
    counts.merge(rejection.reason(), 1L, Long::sum);
    keep(rejection);
  }

  public void addAll(Rejections others) {
    others.counts.forEach((reason, count) -> counts.merge(reason, count, Long::sum));
    others.newest.forEach(this::keep);
  }

  public long total() {
    return counts.values().stream().mapToLong(Long::longValue).sum();
  }

  public Map<String, Long> counts() {
    return Collections.unmodifiableMap(counts);
  }

  /** Oldest first. */
  public List<Rejection> newest() {
    return List.copyOf(newest);
  }

  private void keep(Rejection rejection) {
    if (newest.size() == KEPT) {
      newest.removeFirst();
    }
    newest.addLast(rejection);
  }
}
