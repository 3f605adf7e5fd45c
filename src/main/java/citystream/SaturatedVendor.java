package citystream;

import java.util.stream.Stream;

/** {@code citystream saturated-vendor}, for {@code spark-submit --class}. */
public final class SaturatedVendor {
  private SaturatedVendor() {}

  public static void main(String[] arguments) {
    Main.main(
        Stream.concat(Stream.of("saturated-vendor"), Stream.of(arguments)).toArray(String[]::new));
  }
}
