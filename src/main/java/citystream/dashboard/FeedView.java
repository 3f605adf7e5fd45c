package citystream.dashboard;

import citystream.feeds.Feed;
import citystream.feeds.KeyColumn;
import citystream.feeds.Layout;
import citystream.feeds.Period;
import citystream.sink.Database;
import citystream.sink.JobRow;
import citystream.sink.Mode;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * All that the page draws of one feed, for a range and for one area or all.
 *
 * @param closedUntil the windows that end by then are closed
 * @param extent null while there are no totals
 * @param anomalies null for a feed that has no rule
 */
record FeedView(
    Shape shape,
    Mode mode,
    long closedUntil,
    @Nullable Extent extent,
    List<AreaTotals.Row> totals,
    @Nullable WindowChart windows,
    @Nullable AnomalyList anomalies) {
  private static final int LISTED_ANOMALIES = 200;

  /** The names that the page makes its headings from. */
  record Shape(String table, String period, List<String> keys, List<String> measures) {
    static Shape of(Layout layout) {
      return new Shape(
          layout.totalsTable(),
          layout.totalsPeriod().column(),
          layout.keys().stream().map(KeyColumn::name).toList(),
          layout.measures());
    }
  }

  /**
   * Where the data lies, and which part of it is drawn.
   *
   * @param strayPeriods how many periods are in the range that was asked for, but are not shown
   */
  record Extent(Range all, Range bulk, Range shown, long strayPeriods) {}

  record AnomalyList(String score, Map<String, Long> counts, List<Anomalies.Entry> newest) {}

  /** Empty until a job has run for the feed. */
  static Optional<FeedView> read(Database database, Feed feed, Range range, String area) {
    return Health.jobOf(database, feed).map(job -> read(database, feed, job, range, area));
  }

  private static FeedView read(Database database, Feed feed, JobRow job, Range range, String area) {
    Layout layout = feed.layout();
    AreaTotals totals = new AreaTotals(database, layout, job);
    Optional<Extent> extent =
        extentOf(totals.weights(), layout.totalsPeriod(), job.progress().clock(), range);
    Optional<Range> shown = extent.map(Extent::shown);
    Optional<WindowChart> windows =
        job.origin()
            .parameters()
            .alarm()
            .flatMap(
                alarm ->
                    shown.flatMap(
                        dates -> WindowChart.read(database, feed, alarm, dates, range.to(), area)));
    Anomalies anomalies = new Anomalies(database, feed);
    Optional<AnomalyList> list =
        feed.anomalyRule()
            .map(
                rule ->
                    new AnomalyList(
                        rule.scoreName(),
                        anomalies.countByStatus(range, area),
                        anomalies.newest(range, area, LISTED_ANOMALIES)));
    return new FeedView(
        Shape.of(layout),
        job.origin().parameters().mode(),
        job.progress().watermark(),
        extent.orElse(null),
        shown.map(totals::rows).orElse(List.of()),
        windows.orElse(null),
        list.orElse(null));
  }

  private static Optional<Extent> extentOf(
      List<Bulk.Weight> weights, Period period, long clock, Range asked) {
    if (weights.isEmpty()) {
      return Optional.empty();
    }
    Range all =
        new Range(weights.get(0).start(), weights.get(weights.size() - 1).start())
            .widenedTo(period);
    Range bulk = Bulk.of(weights, period, clock);
    Range shown = asked.orElse(bulk).orElse(all);
    long strays =
        weights.stream()
            .map(Bulk.Weight::start)
            .filter(start -> asked.contains(start) && !shown.contains(start))
            .count();
    return Optional.of(new Extent(all, bulk, shown, strays));
  }
}
