package citystream.reports;

import citystream.files.Table;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;

/** A part of one input file: one task's work. Slices and files are numbered in input order. */
record Slice(int number, int file, Table table, Table.Part part) implements Serializable {

  static List<Slice> cut(List<Table> tables, long bytes) {
    List<Slice> slices = new ArrayList<>();
    for (int file = 0; file < tables.size(); file++) {
      Table table = tables.get(file);
      for (Table.Part part : table.parts(bytes)) {
        slices.add(new Slice(slices.size(), file, table, part));
      }
    }
    return slices;
  }
}
