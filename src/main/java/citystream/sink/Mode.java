package citystream.sink;

/** When a row of totals is written. */
public enum Mode {
  /** Update: after every micro-batch, and marked final when its window closes. */
  A,
  /** Append: once, when its window closes. */
  C
}
