package citystream.feeds.decoding;

import citystream.feeds.Event;
import citystream.feeds.EventSink;
import citystream.feeds.FileForm;
import citystream.feeds.Flaw;
import citystream.feeds.Layout;
import citystream.feeds.LineBuilder;
import citystream.files.Cells;
import citystream.files.Column;
import citystream.files.Rows;
import citystream.files.TableForm;
import citystream.files.Timestamps;
import java.util.List;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/** Writes a row that has the event form's columns as one clean line, if the job would count it. */
public final class EventCopier implements FileForm.Translator {
  private final LineBuilder line = new LineBuilder();
  private final List<Column> columns;
  private final EventParser parser;
  private final Event event;
  private final IntPredicate isIsoTime;

  /** For a form whose times are all written as {@link LineBuilder#isoTime} does. */
  public EventCopier(TableForm form, EventParser parser, Layout layout) {
    this(form, parser, layout, column -> true);
  }

  public EventCopier(TableForm form, EventParser parser, Layout layout, IntPredicate isIsoTime) {
    this.columns = form.columns();
    this.parser = parser;
    this.event = new Event(layout);
    this.isIsoTime = isIsoTime;
  }

  @Override
  public @Nullable Flaw translate(Rows row, EventSink sink) {
    Flaw flaw = parser.parse(Fields.of(row), event);
    if (flaw == null) {
      for (int column = 0; column < columns.size(); column++) {
        copy(row, column);
      }
      line.sendTo(sink, event.time);
    }
    return flaw;
  }

  private void copy(Rows row, int column) {
    boolean isTime = columns.get(column).kind() == Column.Kind.TIMESTAMP;
    long micros = isTime ? row.timestamp(column) : Cells.UNREADABLE;
    if (micros == Cells.UNREADABLE || micros % Timestamps.SECOND != 0) {
      line.text(row.cleanText(column));
    } else if (isIsoTime.test(column)) {
      line.isoTime(micros / Timestamps.SECOND);
    } else {
      line.plainTime(micros / Timestamps.SECOND);
    }
  }
}
