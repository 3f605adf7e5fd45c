package citystream.feeds.decoding;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Numbers keys from 0, as they turn up. */
public final class KeyIds {
  private final Map<List<String>, Integer> ids = new HashMap<>();
  private final List<List<String>> keys = new ArrayList<>();

  public int idOf(String... values) {
    return ids.computeIfAbsent(
        List.of(values),
        key -> {
          keys.add(key);
          return keys.size() - 1;
        });
  }

  public List<String> key(int id) {
    return keys.get(id);
  }
}
