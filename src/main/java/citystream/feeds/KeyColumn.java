package citystream.feeds;

/** One column of a feed's key. Values travel as text whatever their type in the table. */
public record KeyColumn(String name, Type type) {
  /** The column's type in SQL and in JSON. */
  public enum Type {
    TEXT,
    INTEGER
  }
}
