package citystream.reports;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;

/** Trips as three numbers each in one array: millions of them as objects would not fit. */
final class Trips implements Serializable {
  static final int FIELDS = 3;
  static final int BYTES = FIELDS * Long.BYTES;
  private static final long serialVersionUID = 1;
  private static final int SORTED_BY_INSERTION = 16;

  private long[] numbers;
  private int size;

  Trips() {
    numbers = new long[1024 * FIELDS];
  }

  Trips(long[] numbers) {
    this.numbers = numbers;
    this.size = numbers.length / FIELDS;
  }

  /** The pieces' trips by pickup; ties stay in the order given. */
  static Trips merge(List<Trips> pieces) {
    int length = 0;
    for (Trips piece : pieces) {
      length += piece.size * FIELDS;
    }
    long[] all = new long[length];
    int at = 0;
    for (Trips piece : pieces) {
      System.arraycopy(piece.numbers, 0, all, at, piece.size * FIELDS);
      at += piece.size * FIELDS;
    }
    return pieces.size() > 1 ? new Trips(all).sorted() : new Trips(all);
  }

  void add(long pickup, long dropoff, long vendor) {
    int at = size++ * FIELDS;
    if (at == numbers.length) {
      numbers = Arrays.copyOf(numbers, at * 2);
    }
    numbers[at] = pickup;
    numbers[at + 1] = dropoff;
    numbers[at + 2] = vendor;
  }

  void clear() {
    size = 0;
  }

  int size() {
    return size;
  }

  long pickup(int trip) {
    return numbers[trip * FIELDS];
  }

  long dropoff(int trip) {
    return numbers[trip * FIELDS + 1];
  }

  long vendor(int trip) {
    return numbers[trip * FIELDS + 2];
  }

  long[] numbers() {
    return numbers;
  }

  Trips piece(int from, int to) {
    return new Trips(Arrays.copyOfRange(numbers, from * FIELDS, to * FIELDS));
  }

  /** A copy by pickup, with ties in their present order. The JDK has no such sort of primitives. */
  Trips sorted() {
    int[] order = new int[size];
    long[] pickups = new long[size];
    for (int trip = 0; trip < size; trip++) {
      order[trip] = trip;
      pickups[trip] = pickup(trip);
    }
    sort(pickups, order, new long[size / 2 + 1], new int[size / 2 + 1], 0, size);
    long[] sorted = new long[size * FIELDS];
    for (int trip = 0; trip < size; trip++) {
      sorted[trip * FIELDS] = pickups[trip];
      sorted[trip * FIELDS + 1] = dropoff(order[trip]);
      sorted[trip * FIELDS + 2] = vendor(order[trip]);
    }
    return new Trips(sorted);
  }

  private static void sort(
      long[] keys, int[] order, long[] spareKeys, int[] spare, int from, int to) {
    if (to - from <= SORTED_BY_INSERTION) {
      insert(keys, order, from, to);
      return;
    }
    int middle = (from + to) >>> 1;
    sort(keys, order, spareKeys, spare, from, middle);
    sort(keys, order, spareKeys, spare, middle, to);
    if (keys[middle - 1] <= keys[middle]) {
      return;
    }
    int leftSize = middle - from;
    System.arraycopy(keys, from, spareKeys, 0, leftSize);
    System.arraycopy(order, from, spare, 0, leftSize);
    for (int left = 0, right = middle, at = from; left < leftSize; at++) {
      if (right < to && keys[right] < spareKeys[left]) {
        keys[at] = keys[right];
        order[at] = order[right++];
      } else {
        keys[at] = spareKeys[left];
        order[at] = spare[left++];
      }
    }
  }

  private static void insert(long[] keys, int[] order, int from, int to) {
    for (int next = from + 1; next < to; next++) {
      long key = keys[next];
      int trip = order[next];
      int at = next;
      for (; at > from && keys[at - 1] > key; at--) {
        keys[at] = keys[at - 1];
        order[at] = order[at - 1];
      }
      keys[at] = key;
      order[at] = trip;
    }
  }
}
