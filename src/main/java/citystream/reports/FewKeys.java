package citystream.reports;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.LongFunction;
import org.jspecify.annotations.Nullable;

/** A map that is asked millions of times for a few days or vendors, and then boxes no key. */
final class FewKeys<V> {
  private static final int SLOTS = 512;

  private final LongFunction<V> create;
  private final TreeMap<Long, V> all = new TreeMap<>();
  private final long[] recentKeys = new long[SLOTS];
  private final List<@Nullable V> recent = new ArrayList<>(Collections.nCopies(SLOTS, null));

  FewKeys(LongFunction<V> create) {
    this.create = create;
  }

  V get(long key) {
    int slot = (int) key & (SLOTS - 1);
    V value = recent.get(slot);
    return value != null && recentKeys[slot] == key ? value : recall(key, slot);
  }

  SortedMap<Long, V> all() {
    return all;
  }

  private V recall(long key, int slot) {
    V value = all.get(key);
    if (value == null) {
      value = create.apply(key);
      all.put(key, value);
    }
    recent.set(slot, value);
    recentKeys[slot] = key;
    return value;
  }
}
