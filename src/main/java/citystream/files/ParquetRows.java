package citystream.files;

import static citystream.files.Cells.UNREADABLE;
import static java.nio.charset.StandardCharsets.UTF_8;

import citystream.files.ParquetType.Meaning;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/** The rows of a Parquet file, or of a range of them. A value reads as its text would in a CSV. */
final class ParquetRows implements Rows {
  /** Below this, a double holds whole numbers and cents with room to spare. */
  private static final double EXACT = 1e12;

  private final ParquetTable table;
  private final List<ParquetTable.Group> groups;
  private final Table.Part part;
  private final @Nullable ParquetPages[] columns;
  private int group = -1;
  private long batchStart;
  private int batchSize;
  private int row = -1;

  ParquetRows(ParquetTable table, List<ParquetTable.Group> groups, Table.Part part) {
    this.table = table;
    this.groups = groups;
    this.part = part;
    this.columns = new ParquetPages[table.form().columns().size()];
    this.batchStart = part.from();
  }

  @Override
  public boolean next() {
    return ++row < batchSize || nextBatch();
  }

  private boolean nextBatch() {
    batchStart += batchSize;
    batchSize = 0;
    row = -1;
    if (batchStart >= part.to()) {
      return false;
    }
    try {
      if (group < 0 || batchStart >= groups.get(group).endRow()) {
        openGroup();
      }
      long end = Math.min(part.to(), groups.get(group).endRow());
      batchSize = (int) Math.min(ParquetPages.BATCH, end - batchStart);
      for (ParquetPages column : columns) {
        if (column != null) {
          column.readBatch(batchSize);
        }
      }
    } catch (IOException e) {
      throw InputFiles.unreadable(table.file(), e);
    } catch (RuntimeException e) {
      throw InputFiles.damaged(table.file(), e);
    }
    row = 0;
    return true;
  }

  private void openGroup() throws IOException {
    close();
    do {
      group++;
    } while (batchStart >= groups.get(group).endRow());
    for (Map.Entry<Integer, ParquetTable.Chunk> chunk : groups.get(group).chunks().entrySet()) {
      ParquetPages pages = new ParquetPages(table.file(), chunk.getValue());
      columns[chunk.getKey()] = pages;
      pages.skip(batchStart - groups.get(group).firstRow());
    }
  }

  @Override
  public @Nullable RowFault fault() {
    return null;
  }

  /** NaN is how pandas and NumPy say that a number is missing. */
  @Override
  public boolean isEmpty(int column) {
    ParquetPages pages = columns[column];
    if (pages == null || !pages.present[row]) {
      return true;
    }
    if (pages.type.isFloatingPoint()) {
      return Double.isNaN(pages.type.floatingPoint(pages.numbers[row]));
    }
    byte[] text = pages.binaries[row];
    return pages.type.meaning() == Meaning.TEXT
        && Cells.trimStart(text, 0, text.length) == text.length;
  }

  @Override
  public long whole(int column) {
    ParquetPages pages = columns[column];
    if (pages == null || !pages.present[row]) {
      return UNREADABLE;
    }
    double value = asDouble(pages);
    if (Math.abs(value) < EXACT) {
      return value == Math.rint(value) ? (long) value : UNREADABLE;
    }
    byte[] text = textBytes(pages);
    return Numbers.whole(text, 0, text.length);
  }

  @Override
  public long cents(int column) {
    ParquetPages pages = columns[column];
    if (pages == null || !pages.present[row]) {
      return UNREADABLE;
    }
    double cents = asDouble(pages) * 100;
    double rounded = Math.rint(cents);
    // Near half a cent, only the number's shortest decimal form says which way it rounds.
    if (Math.abs(cents) < EXACT && Math.abs(cents - rounded) < 0.25) {
      return (long) rounded;
    }
    byte[] text = textBytes(pages);
    return Numbers.cents(text, 0, text.length);
  }

  @Override
  public long timestamp(int column) {
    ParquetPages pages = columns[column];
    if (pages == null || !pages.present[row]) {
      return UNREADABLE;
    }
    byte[] binary = pages.binaries[row];
    if (pages.type.meaning() != Meaning.TEXT) {
      return pages.type.timestamp(pages.numbers[row], binary);
    }
    boolean dayFirst = WrittenDates.needsOrder(binary, 0, binary.length) && table.isDayFirst();
    return Timestamps.parse(binary, 0, binary.length, dayFirst);
  }

  /** NaN for the types that are read through their text. */
  private double asDouble(ParquetPages pages) {
    if (pages.type.isFloatingPoint()) {
      return pages.type.floatingPoint(pages.numbers[row]);
    }
    return pages.type.meaning() == Meaning.INTEGER ? (double) pages.numbers[row] : Double.NaN;
  }

  private byte[] textBytes(ParquetPages pages) {
    return pages.type.meaning() == Meaning.TEXT
        ? pages.binaries[row]
        : pages.type.text(pages.numbers[row], pages.binaries[row]).getBytes(UTF_8);
  }

  @Override
  public String text(int column) {
    ParquetPages pages = columns[column];
    return pages == null || isEmpty(column)
        ? ""
        : pages.type.text(pages.numbers[row], pages.binaries[row]);
  }

  @Override
  public String cleanText(int column) {
    Column.Kind kind = table.form().columns().get(column).kind();
    if (kind == Column.Kind.NUMBER) {
      byte[] text = text(column).getBytes(UTF_8);
      return Numbers.withPoint(text, 0, text.length, (byte) ',');
    }
    long time = kind == Column.Kind.TIMESTAMP ? timestamp(column) : UNREADABLE;
    return time == UNREADABLE ? text(column) : Timestamps.toIso(time);
  }

  @Override
  public long line() {
    return batchStart - part.from() + row + 1;
  }

  @Override
  public String raw() {
    StringJoiner cells = new StringJoiner(", ");
    for (int column = 0; column < columns.length; column++) {
      if (columns[column] != null) {
        cells.add(table.form().columns().get(column).name() + "=" + text(column));
      }
    }
    return cells.toString();
  }

  @Override
  public void close() {
    try {
      for (ParquetPages column : columns) {
        if (column != null) {
          column.close();
        }
      }
      Arrays.fill(columns, null);
    } catch (IOException e) {
      throw InputFiles.unreadable(table.file(), e);
    }
  }
}
