package citystream.sink;

import citystream.feeds.Layout;
import citystream.feeds.Period;
import java.util.List;

/** Adds panes to a feed's pane table, and keeps its totals table as the mode says. */
final class TotalsWriter {
  private final Database database;
  private final Period period;
  private final Columns columns;
  private final String addSql;
  private final String closeSql;

  TotalsWriter(Database database, Layout layout, Mode mode) {
    this.database = database;
    this.period = layout.totalsPeriod();
    this.columns = new Columns(layout);
    String slice = layout.slice().column();
    String added =
        "WITH added AS (SELECT %s AS %s, %s, %s FROM %s GROUP BY start, %3$s)"
            .formatted(
                EventTime.sql("start"),
                slice,
                columns.keys("%s"),
                columns.measures("sum(%s) AS %s"),
                columns.boundPanes());
    String upsertPanes =
        "INSERT INTO %s AS present (%s, %s, %s) SELECT * FROM added %s"
            .formatted(
                layout.paneTable(),
                slice,
                columns.keys("%s"),
                columns.measures("%s"),
                orAddToPresent(slice));
    if (mode == Mode.A) {
      addSql =
          "%s, panes AS (%s) %s %s"
              .formatted(
                  added,
                  upsertPanes,
                  insertTotals(layout, "added", false),
                  orAddToPresent(period.column()));
      closeSql =
          "UPDATE %s SET is_final = true WHERE %s"
              .formatted(layout.totalsTable(), inRange(period.column()));
    } else {
      addSql = added + " " + upsertPanes;
      closeSql = insertTotals(layout, layout.paneTable() + " WHERE " + inRange(slice), true);
    }
  }

  /** The panes must lie in open periods. */
  void add(List<Pane> panes) {
    List<Pane> adding = panes.stream().filter(Pane::addsToTotals).toList();
    if (!adding.isEmpty()) {
      database.update(addSql, columns.arrays(adding).toArray());
    }
  }

  /** Closes the periods whose end the watermark has reached since it stood at {@code before}. */
  void close(long before, long watermark) {
    if (period.start(watermark) > period.start(before)) {
      database.update(closeSql, period.start(before), period.start(watermark));
    }
  }

  private String insertTotals(Layout layout, String panes, boolean isFinal) {
    return """
        INSERT INTO %s AS present (%s, %s, %s, is_final)
        SELECT date_trunc('%2$s', %s::timestamp), %3$s, %s, %s FROM %s GROUP BY 1, %3$s
        """
        .formatted(
            layout.totalsTable(),
            period.column(),
            columns.keys("%s"),
            columns.measures("%s"),
            layout.slice().column(),
            columns.measures("sum(%s)"),
            isFinal,
            panes);
  }

  private String orAddToPresent(String timeColumn) {
    return "ON CONFLICT (%s, %s) DO UPDATE SET %s"
        .formatted(
            timeColumn, columns.keys("%s"), columns.measures("%s = present.%s + excluded.%s"));
  }

  private static String inRange(String column) {
    return "%1$s >= %2$s AND %1$s < %2$s".formatted(column, EventTime.sql("?"));
  }
}
