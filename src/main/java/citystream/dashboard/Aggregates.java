package citystream.dashboard;

import citystream.feeds.Feed;
import citystream.feeds.Period;
import citystream.sink.Database;
import citystream.sink.Schema;
import citystream.sink.TotalsTable;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The rows of a feed's totals table whose day or month touches a range. */
record Aggregates(Feed feed, TotalsTable table, List<TotalsTable.Row> rows) {

  static Aggregates read(Database database, Feed feed, Range range) {
    TotalsTable table = new TotalsTable(feed.layout());
    if (!new Schema(database).has(feed)) {
      return new Aggregates(feed, table, List.of());
    }
    Period period = feed.layout().totalsPeriod();
    Range periods = range.widenedTo(period);
    int width = table.header().size();
    List<TotalsTable.Row> rows =
        database.query(
            "SELECT * FROM (%s) AS sorted WHERE %s BETWEEN ? AND ?"
                .formatted(table.selectSql(), period.column()),
            row -> {
              List<String> cells = new ArrayList<>(width);
              while (cells.size() < width) {
                cells.add(row.getString(cells.size() + 1));
              }
              return new TotalsTable.Row(cells, row.getBoolean("is_final"));
            },
            periods.first(),
            periods.last());
    return new Aggregates(feed, table, rows);
  }

  Reply json() {
    List<String> header = table.header();
    // An iterator, so that only one row at a time exists as a map.
    return Reply.json(rows.stream().map(row -> membersOf(header, row)).iterator());
  }

  Reply csv() {
    return Reply.csvFile(feed.layout().totalsTable() + ".csv", table.csv(rows));
  }

  private Map<String, Object> membersOf(List<String> header, TotalsTable.Row row) {
    Map<String, Object> members = new LinkedHashMap<>();
    for (int cell = 0; cell < header.size(); cell++) {
      String text = row.cells().get(cell);
      members.put(header.get(cell), cell == 0 || table.isText(cell) ? text : Long.valueOf(text));
    }
    members.put("is_final", row.isFinal());
    return members;
  }
}
