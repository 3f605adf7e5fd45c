package citystream.bench.harness;

/** A program failed, or two disagreed: no figure of this work can be trusted. */
final class BenchException extends RuntimeException {
  private static final long serialVersionUID = 1;

  BenchException(String message) {
    super(message);
  }
}
