package citystream.reports;

import java.io.Serializable;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.RoundingMode;

/** The trips of one day and their exact cost. It is mergeable; the mean is derived last. */
final class MeanCost implements Serializable {
  private static final long serialVersionUID = 1;

  private long trips;
  private long cents;
  private BigInteger carried = BigInteger.ZERO;

  /** An amount has at most 18 digits, so carrying at half the range prevents any overflow. */
  void add(long amount) {
    trips++;
    cents += amount;
    if (Math.abs(cents) > Long.MAX_VALUE / 2) {
      carried = total();
      cents = 0;
    }
  }

  void add(MeanCost other) {
    trips += other.trips;
    carried = carried.add(other.total());
  }

  long trips() {
    return trips;
  }

  /** Rounded half up to two decimals, of which a last 0 is dropped. */
  String mean() {
    String mean =
        new BigDecimal(total(), 2)
            .divide(BigDecimal.valueOf(trips), 2, RoundingMode.HALF_UP)
            .toPlainString();
    return mean.endsWith("0") ? mean.substring(0, mean.length() - 1) : mean;
  }

  private BigInteger total() {
    return carried.add(BigInteger.valueOf(cents));
  }
}
