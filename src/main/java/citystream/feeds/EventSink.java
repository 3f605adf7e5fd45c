package citystream.feeds;

/** Takes event lines in the clean form. */
@FunctionalInterface
public interface EventSink {
  /** The line is the array's first bytes, with no line break. The caller reuses the array. */
  void accept(long time, byte[] line, int length);
}
