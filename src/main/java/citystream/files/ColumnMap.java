package citystream.files;

import citystream.errors.RefusedException;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;

/**
 * Where a header has the columns of a form.
 *
 * @param positions for each of the form's columns; -1 where the header lacks it
 */
record ColumnMap(TableForm form, List<String> header, List<Integer> positions)
    implements Serializable {

  static ColumnMap of(TableForm form, List<String> header) {
    List<Integer> positions = new ArrayList<>();
    for (Column column : form.columns()) {
      positions.add(column.positionIn(header));
    }
    return new ColumnMap(form, List.copyOf(header), List.copyOf(positions));
  }

  /** The first form that the header completes, else the one of which it has the largest share. */
  static ColumnMap nearest(List<TableForm> forms, List<String> header) {
    ColumnMap nearest = of(forms.get(0), header);
    for (TableForm form : forms.subList(1, forms.size())) {
      ColumnMap next = of(form, header);
      nearest = next.share() > nearest.share() ? next : nearest;
    }
    return nearest;
  }

  int position(int column) {
    return positions.get(column);
  }

  /** How much of what the form requires is there, from 0 to 1. */
  double share() {
    int required = 0;
    for (Column column : form.columns()) {
      required += column.required() ? 1 : 0;
    }
    return required == 0 ? 1 : 1 - (double) missing().size() / required;
  }

  boolean isComplete() {
    return missing().isEmpty();
  }

  /** This, unless a needed column is missing or stands twice. */
  ColumnMap orRefuse(InputFile file) {
    List<String> missing = missing();
    if (!missing.isEmpty()) {
      throw new RefusedException(
          file.name()
              + (missing.size() == 1 ? ": no column " : ": no columns ")
              + String.join(", ", missing)
              + " (read as "
              + form.description()
              + ")");
    }
    for (int column = 0; column < positions.size(); column++) {
      if (position(column) >= 0 && form.columns().get(column).required()) {
        String name = header.get(position(column));
        if (Column.text(name).positionIn(header.subList(position(column) + 1, header.size()))
            >= 0) {
          throw new RefusedException(
              file.name() + ": two columns are named " + RowTally.quote(name) + "; remove one");
        }
      }
    }
    return this;
  }

  List<String> missing() {
    List<String> missing = new ArrayList<>();
    for (int column = 0; column < positions.size(); column++) {
      if (position(column) < 0 && form.columns().get(column).required()) {
        missing.add(form.columns().get(column).name());
      }
    }
    return missing;
  }
}
