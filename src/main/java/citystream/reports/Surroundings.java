package citystream.reports;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;

/**
 * All that a stretch of time must know of a vendor's trips in the others. With it, stretches are
 * swept side by side, however long a chain is.
 *
 * @param before the vendor's chain as the stretch begins
 * @param nextPickup the vendor's first after the stretch
 */
record Surroundings(Chain before, long nextPickup) implements Serializable {

  /** A vendor's trips in one stretch, as the other stretches see them. */
  static final class Outline implements Serializable {
    private static final long serialVersionUID = 1;

    private final Chain last = new Chain();
    private long firstPickup;
    private long trips;

    private Chain after(Chain before) {
      Chain chain = last.copy();
      if (last.trips == trips && before.isContinuedAt(firstPickup)) {
        chain.firstPickup = before.firstPickup;
        chain.trips += before.trips;
      }
      return chain;
    }
  }

  /** The outline of each vendor in a stretch. */
  static SortedMap<Long, Outline> outline(Trips trips) {
    FewKeys<Outline> vendors = new FewKeys<>(vendor -> new Outline());
    for (int trip = 0; trip < trips.size(); trip++) {
      Outline outline = vendors.get(trips.vendor(trip));
      if (outline.trips++ == 0) {
        outline.firstPickup = trips.pickup(trip);
      }
      outline.last.add(trips.pickup(trip), trips.dropoff(trip));
    }
    return vendors.all();
  }

  /** For each stretch, the surroundings of the vendors in it. */
  static List<Map<Long, Surroundings>> of(List<SortedMap<Long, Outline>> stretches) {
    List<Map<Long, Surroundings>> all = new ArrayList<>();
    Map<Long, Chain> chains = new HashMap<>();
    Map<Long, Map<Long, Surroundings>> lastSeenIn = new HashMap<>();
    for (SortedMap<Long, Outline> outlines : stretches) {
      Map<Long, Surroundings> stretch = new HashMap<>();
      all.add(stretch);
      for (Map.Entry<Long, Outline> entry : outlines.entrySet()) {
        Long vendor = entry.getKey();
        Outline outline = entry.getValue();
        Chain before = chains.getOrDefault(vendor, new Chain());
        stretch.put(vendor, new Surroundings(before, Chain.NEVER));
        chains.put(vendor, outline.after(before));
        Map<Long, Surroundings> earlier = lastSeenIn.put(vendor, stretch);
        if (earlier != null) {
          earlier.computeIfPresent(
              vendor, (same, old) -> new Surroundings(old.before, outline.firstPickup));
        }
      }
    }
    return all;
  }
}
