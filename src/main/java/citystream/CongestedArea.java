package citystream;

import java.util.stream.Stream;

/** {@code citystream congested-area}, for {@code spark-submit --class}. */
public final class CongestedArea {
  private CongestedArea() {}

  public static void main(String[] arguments) {
    Main.main(
        Stream.concat(Stream.of("congested-area"), Stream.of(arguments)).toArray(String[]::new));
  }
}
