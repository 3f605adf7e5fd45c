package citystream.dashboard;

import static java.util.stream.Collectors.joining;

import citystream.feeds.Layout;
import citystream.sink.Database;
import citystream.sink.EventTime;
import citystream.sink.JobRow;
import citystream.sink.Mode;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.List;

/** A feed's totals by period and area. In mode C, the open periods are summed from the panes. */
final class AreaTotals {
  record Row(long start, String area, boolean isFinal, List<Long> measures) {}

  private final Database database;
  private final Layout layout;
  private final LocalDateTime panesFrom;

  AreaTotals(Database database, Layout layout, JobRow job) {
    this.database = database;
    this.layout = layout;
    this.panesFrom =
        EventTime.toDateTime(
            job.origin().parameters().mode() == Mode.C
                ? layout.totalsPeriod().start(job.progress().watermark())
                : EventTime.END);
  }

  /** Every period that has data, weighed by the first measure. */
  List<Bulk.Weight> weights() {
    return database.query(
        "SELECT extract(epoch FROM start)::bigint, sum(%s)::bigint FROM %s GROUP BY start ORDER BY 1"
            .formatted(layout.measures().get(0), source()),
        row -> new Bulk.Weight(row.getLong(1), Math.max(1, row.getLong(2))),
        panesFrom);
  }

  /** The periods that touch the range, in time order. */
  List<Row> rows(Range range) {
    Range periods = range.widenedTo(layout.totalsPeriod());
    return database.query(
        """
        SELECT extract(epoch FROM start)::bigint, area::text, bool_and(is_final), %s FROM %s
        WHERE start BETWEEN ? AND ? GROUP BY start, area ORDER BY start
        """
            .formatted(sums(layout), source()),
        row -> {
          List<Long> measures = new ArrayList<>();
          while (measures.size() < layout.measures().size()) {
            measures.add(row.getLong(4 + measures.size()));
          }
          return new Row(row.getLong(1), row.getString(2), row.getBoolean(3), measures);
        },
        panesFrom,
        periods.first(),
        periods.last());
  }

  static String sums(Layout layout) {
    return layout.measures().stream().map("sum(%s)::bigint"::formatted).collect(joining(", "));
  }

  private String source() {
    return """
        (SELECT %1$s AS start, %2$s AS area, %3$s, is_final FROM %4$s
         UNION ALL
         SELECT date_trunc('%1$s', %5$s::timestamp)::date, %2$s, %3$s, false FROM %6$s
         WHERE %5$s >= ?) AS totals
        """
        .formatted(
            layout.totalsPeriod().column(),
            layout.area().name(),
            String.join(", ", layout.measures()),
            layout.totalsTable(),
            layout.slice().column(),
            layout.paneTable());
  }
}
