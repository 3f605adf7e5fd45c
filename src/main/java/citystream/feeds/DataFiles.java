package citystream.feeds;

import citystream.errors.RefusedException;
import citystream.files.InputFile;
import citystream.files.Table;
import citystream.files.TableForm;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;

/** Opens a feed's data. People keep its lookup table in the same folder, and so does generate. */
public final class DataFiles {
  private DataFiles() {}

  /**
   * Opens all files but the lookup table, so that a missing column in the last is found without a
   * long wait. The feed is loaded only if a file has none of the forms.
   */
  public static List<Table> open(List<InputFile> files, Supplier<Feed> feed, TableForm... forms) {
    List<Table> tables = new ArrayList<>();
    for (InputFile file : files) {
      try {
        tables.add(Table.open(file, forms));
      } catch (RefusedException refusal) {
        if (!isLookupTable(feed.get(), file)) {
          throw refusal;
        }
      }
    }
    if (tables.isEmpty() && !files.isEmpty()) {
      throw new RefusedException(
          "%s is %s, which goes after --lookup where one is needed; the input has no data"
              .formatted(files.get(0).name(), feed.get().lookupForm().description()));
    }
    return tables;
  }

  private static boolean isLookupTable(Feed feed, InputFile file) {
    try {
      Table.open(file, feed.lookupForm());
      return true;
    } catch (RefusedException notOne) {
      return false;
    }
  }
}
