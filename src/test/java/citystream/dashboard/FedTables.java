package citystream.dashboard;

import citystream.feeds.Feed;
import citystream.feeds.Feeds;
import citystream.settings.PostgresSettings;
import citystream.sink.Batch;
import citystream.sink.BatchWriter;
import citystream.sink.Database;
import citystream.sink.EventTime;
import citystream.sink.JobLock;
import citystream.sink.JobRow;
import citystream.sink.JobTable;
import citystream.sink.Mode;
import citystream.sink.Pane;
import citystream.sink.Parameters;
import citystream.sink.Rejection;
import citystream.sink.Rejections;
import citystream.sink.Schema;
import java.math.BigDecimal;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;

/**
 * Fills a feed's tables through the real sink, with no Kafka or Spark. D is 2, the threshold 10.
 */
final class FedTables implements AutoCloseable {
  final Database database;

  private final Feed feed;
  private final BatchWriter writer;
  private final List<Pane> panes = new ArrayList<>();
  private Rejections rejections = new Rejections();
  private long batch;

  FedTables(PostgresSettings postgres, String feedName, Mode mode) {
    database = Database.connect(postgres);
    feed = Feeds.named(feedName);
    Parameters parameters =
        new Parameters(
            mode,
            feed.anomalyRule().map(rule -> new Parameters.Alarm(2, BigDecimal.TEN)),
            feed.defaultLateness());
    new Schema(database).migrate(feed);
    JobLock.take(database, feed);
    new JobTable(database, feed)
        .begin(new JobRow.Origin(UUID.randomUUID(), parameters, "in", "id", List.of()), List.of());
    writer =
        new BatchWriter(
            database, feed, parameters, new BatchWriter.Routes("in", "main", "early", true));
  }

  /** The key's columns are joined by a semicolon. */
  FedTables event(String time, String key, long... measures) {
    Pane pane =
        new Pane(feed.layout().slice().start(secondsOf(time)), key.split(";", -1), measures.length);
    pane.addEvent(measures);
    panes.add(pane);
    return this;
  }

  FedTables rejected(String reason, String text) {
    rejections.add(new Rejection(reason, 0, batch, null, 0, text));
    return this;
  }

  /** Writes what has been added since the last batch, and closes nothing. */
  FedTables write(String clock) {
    return write(secondsOf(clock), EventTime.BEGINNING);
  }

  FedTables closeUntil(String watermark) {
    return write(secondsOf(watermark), secondsOf(watermark));
  }

  @Override
  public void close() {
    database.close();
  }

  static long secondsOf(String time) {
    return LocalDateTime.parse(time).toEpochSecond(ZoneOffset.UTC);
  }

  private FedTables write(long clock, long watermark) {
    writer.write(
        new Batch(batch++, List.of(batch), watermark, clock, false, panes, List.of(), rejections));
    panes.clear();
    rejections = new Rejections();
    return this;
  }
}
