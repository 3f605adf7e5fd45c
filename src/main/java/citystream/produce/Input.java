package citystream.produce;

import citystream.errors.FailedException;
import citystream.feeds.DataFiles;
import citystream.feeds.EventSink;
import citystream.feeds.Feed;
import citystream.feeds.FileForm;
import citystream.feeds.Flaw;
import citystream.files.InputFile;
import citystream.files.InputFiles;
import citystream.files.RowFault;
import citystream.files.RowTally;
import citystream.files.Rows;
import citystream.files.Table;
import citystream.files.TableForm;
import citystream.topics.ControlRecord.RejectedRow;
import com.google.common.collect.Iterators;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.function.LongConsumer;

/** Files that have been read and checked, as events that wait to be sent. */
public final class Input implements AutoCloseable {
  private static final int FIRST_REJECTED = 5;
  private static final int LONGEST_REJECTED_TEXT = 1_000;
  private static final int PROGRESS_STEP = 10_000;

  private final Spool asWritten = new Spool(FileForm.Order.AS_WRITTEN);
  private final Spool byTime = new Spool(FileForm.Order.BY_TIME);
  private final Spool rejectedRowKeys = new Spool(FileForm.Order.AS_WRITTEN);
  private final List<RejectedRow> firstRejected = new ArrayList<>();
  private final List<String> remarks = new ArrayList<>();
  private final TimeSample times = new TimeSample();
  private final LongConsumer rowsSoFar;
  private long rowsRead;

  private Input(LongConsumer rowsSoFar) {
    this.rowsSoFar = rowsSoFar;
  }

  /** Reads files, folders and globs to their end, so that any refusal comes before any sending. */
  public static Input read(Feed feed, List<String> paths) {
    return read(feed, paths, rows -> {});
  }

  /** The same, telling the number of rows read now and then. */
  public static Input read(Feed feed, List<String> paths, LongConsumer rowsSoFar) {
    List<Table> tables = open(feed, paths);
    Input input = new Input(rowsSoFar);
    try {
      for (FileForm form : feed.fileForms()) {
        FileForm.Translator translator = form.translators().get();
        Spool spool = form.order() == FileForm.Order.BY_TIME ? input.byTime : input.asWritten;
        for (Table table : tables) {
          if (table.form().equals(form.table())) {
            input.add(table, translator, spool);
          }
        }
      }
      return input;
    } catch (RuntimeException e) {
      input.close();
      throw e;
    }
  }

  public long events() {
    return asWritten.count() + byTime.count();
  }

  /** The number of rows that could not be read. */
  public long rejected() {
    return rejectedRowKeys.count();
  }

  public List<RejectedRow> firstRejected() {
    return List.copyOf(firstRejected);
  }

  /** What the user should know of how the files were read. */
  public List<String> remarks() {
    return List.copyOf(remarks);
  }

  /** From about the 1st to the 99th percentile of the event times, so without strays. */
  public Duration timeSpan() {
    return Duration.ofSeconds(bulk().seconds());
  }

  /** The events in the order in which they are sent. */
  public Iterable<byte[]> eventLines() {
    return () -> Iterators.transform(lines(), line -> line.bytes);
  }

  @Override
  public void close() {
    asWritten.close();
    byTime.close();
    rejectedRowKeys.close();
  }

  Iterator<TimedLine> lines() {
    if (asWritten.count() == 0 || byTime.count() == 0) {
      return (byTime.count() == 0 ? asWritten : byTime).lines();
    }
    // One kind after the other would make the second late wherever their times overlap.
    return new TimeMerge(List.of(new SteadyTimes(asWritten.lines()), byTime.lines()));
  }

  Iterator<TimedLine> rejectedRowKeys() {
    return rejectedRowKeys.lines();
  }

  TimeSample.Bulk bulk() {
    return times.bulk();
  }

  private static List<Table> open(Feed feed, List<String> paths) {
    List<InputFile> files = new ArrayList<>(InputFiles.expand(paths));
    files.sort(Comparator.comparing(InputFile::name));
    TableForm[] forms = feed.fileForms().stream().map(FileForm::table).toArray(TableForm[]::new);
    return DataFiles.open(files, () -> feed, forms);
  }

  private void add(Table table, FileForm.Translator translator, Spool spool) {
    EventSink sink =
        (time, line, length) -> {
          times.add(time);
          spool.accept(time, line, length);
        };
    RowTally tally = new RowTally(table.file());
    try (Rows rows = table.rows()) {
      while (rows.next()) {
        if (Thread.currentThread().isInterrupted()) {
          throw new FailedException("interrupted");
        }
        if (++rowsRead % PROGRESS_STEP == 0) {
          rowsSoFar.accept(rowsRead);
        }
        RowFault fault = rows.fault();
        Flaw flaw = fault == null ? translator.translate(rows, sink) : null;
        if (fault != null) {
          tally.reject(rows, fault.reason());
          reject(table.file(), rows, fault.reason());
        } else if (flaw != null) {
          tally.reject(rows, flaw.reason(), flaw.column());
          reject(table.file(), rows, flaw.reason());
        } else {
          tally.accept();
        }
      }
    }
    tally.refuseIfMostlyUnreadable();
    remarks.addAll(table.remarks());
  }

  private void reject(InputFile file, Rows rows, String reason) {
    String text = rows.raw();
    if (text.codePointCount(0, text.length()) > LONGEST_REJECTED_TEXT) {
      text = text.substring(0, text.offsetByCodePoints(0, LONGEST_REJECTED_TEXT));
    }
    RejectedRow row = new RejectedRow(file.name(), rows.line(), reason, text);
    if (firstRejected.size() < FIRST_REJECTED) {
      firstRejected.add(row);
    }
    byte[] key = row.key();
    rejectedRowKeys.accept(0, key, key.length);
  }
}
