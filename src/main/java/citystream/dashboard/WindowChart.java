package citystream.dashboard;

import citystream.feeds.AnomalyRule;
import citystream.feeds.Feed;
import citystream.feeds.Layout;
import citystream.sink.Database;
import citystream.sink.Parameters.Alarm;
import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;

/**
 * What the anomaly rule sees: each area's score in each window, by the window's last slice.
 *
 * @param first the start of the first slice; the others follow it {@code step} seconds apart
 * @param cut whether the range has earlier slices than a chart can show
 */
record WindowChart(
    String slice,
    long step,
    int span,
    String score,
    String thresholdName,
    BigDecimal threshold,
    long first,
    boolean cut,
    List<ScoreLine> lines,
    List<Anomalies.Mark> marks) {
  // Three months of hours, or six years of days: already more than a screen has pixels.
  private static final int MOST_SLICES = 2_208;

  /**
   * Empty if the range has no data.
   *
   * @param shown without the strays
   * @param until how far to go past the data, for anomalies whose windows reach beyond it
   * @param area empty for all
   */
  static Optional<WindowChart> read(
      Database database, Feed feed, Alarm alarm, Range shown, long until, String area) {
    Layout layout = feed.layout();
    AnomalyRule rule = feed.anomalyRule().orElseThrow();
    Optional<Range> found = slicesWithData(database, layout, shown.widenedTo(layout.slice()));
    if (found.isEmpty()) {
      return Optional.empty();
    }
    Range data = found.get();
    long step = layout.slice().seconds();
    long lead = (alarm.span() - 1) * step;
    long first = Math.max(data.from(), data.to() - (MOST_SLICES - 1) * step);
    List<Anomalies.Mark> marks =
        new Anomalies(database, feed)
            .marks(new Range(first - lead, Math.min(data.to(), until - lead)), area);
    long last = marks.stream().mapToLong(mark -> mark.end() - step).reduce(data.to(), Math::max);
    List<ScoreLine> lines =
        slicesByArea(database, layout, new Range(first - lead, last), area).entrySet().stream()
            .map(slices -> ScoreLine.of(slices.getKey(), slices.getValue(), alarm.span(), rule))
            .toList();
    return Optional.of(
        new WindowChart(
            layout.slice().column(),
            step,
            alarm.span(),
            rule.scoreName(),
            rule.thresholdName(),
            alarm.threshold(),
            first,
            first > data.from(),
            lines,
            marks));
  }

  private static Optional<Range> slicesWithData(Database database, Layout layout, Range range) {
    return database.first(
        """
        SELECT extract(epoch FROM low)::bigint, extract(epoch FROM high)::bigint
        FROM (SELECT min(%1$s) AS low, max(%1$s) AS high FROM %2$s WHERE %1$s BETWEEN ? AND ?) AS ends
        WHERE low IS NOT NULL
        """
            .formatted(layout.slice().column(), layout.paneTable()),
        row -> new Range(row.getLong(1), row.getLong(2)),
        range.first(),
        range.last());
  }

  /** For each area, the measures of every slice in the range; null where it has no events. */
  private static Map<String, long[][]> slicesByArea(
      Database database, Layout layout, Range range, String area) {
    long step = layout.slice().seconds();
    int count = (int) ((range.to() - range.from()) / step + 1);
    Map<String, long[][]> slices = new TreeMap<>();
    database.query(
        """
        SELECT extract(epoch FROM %1$s)::bigint, %2$s::text, %3$s FROM %4$s
        WHERE %1$s BETWEEN ? AND ? AND (? = '' OR ? = %2$s::text) GROUP BY %1$s, %2$s
        """
            .formatted(
                layout.slice().column(),
                layout.area().name(),
                AreaTotals.sums(layout),
                layout.paneTable()),
        row -> {
          long[] measures = new long[layout.measures().size()];
          for (int i = 0; i < measures.length; i++) {
            measures[i] = row.getLong(3 + i);
          }
          int index = (int) ((row.getLong(1) - range.from()) / step);
          slices.computeIfAbsent(row.getString(2), name -> new long[count][])[index] = measures;
          return index;
        },
        range.first(),
        range.last(),
        area,
        area);
    return slices;
  }
}
