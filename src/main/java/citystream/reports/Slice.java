package citystream.reports;

import citystream.files.InputFile;
import citystream.files.Table;
import citystream.files.TableForm;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;

/** A part of one input file: one task's work. Slices and files are numbered in input order. */
record Slice(int number, int file, Table table, Table.Part part) implements Serializable {

  static List<Slice> cut(List<InputFile> files, TableForm form, long bytes) {
    List<Slice> slices = new ArrayList<>();
    for (int file = 0; file < files.size(); file++) {
      Table table = Table.open(files.get(file), form);
      for (Table.Part part : table.parts(bytes)) {
        slices.add(new Slice(slices.size(), file, table, part));
      }
    }
    return slices;
  }
}
