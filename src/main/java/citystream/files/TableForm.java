package citystream.files;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;

/**
 * A kind of table that a caller can read. {@link Rows} numbers columns as {@code columns} does.
 *
 * @param description for messages, with its article: "a trip file"
 * @param headerlessOrder the column names of a file with no header; empty if a header is needed
 * @param fewestFields how many of those a file with no header must have
 */
public record TableForm(
    String description, List<Column> columns, List<String> headerlessOrder, int fewestFields)
    implements Serializable {

  /** A form that needs a header. */
  public static TableForm of(String description, Column... columns) {
    return of(description, List.of(columns));
  }

  public static TableForm of(String description, List<Column> columns) {
    return new TableForm(description, List.copyOf(columns), List.of(), 0);
  }

  /** Also reads files with no header that have exactly these columns, in this order. */
  public TableForm orHeaderless() {
    List<String> names = new ArrayList<>();
    for (Column column : columns) {
      names.add(column.name());
    }
    return orHeaderless(names, names.size());
  }

  /** Also reads files with no header that have all of the named columns, or the first so many. */
  public TableForm orHeaderless(List<String> order, int fewest) {
    return new TableForm(description, columns, List.copyOf(order), fewest);
  }

  /** The number by which {@link Rows} knows a column. Look it up once, not for each row. */
  public int indexOf(Column column) {
    for (int i = 0; i < columns.size(); i++) {
      if (columns.get(i).name().equals(column.name())) {
        return i;
      }
    }
    throw new IllegalArgumentException(description + " has no column " + column.name());
  }
}
