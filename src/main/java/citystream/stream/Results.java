package citystream.stream;

import static java.nio.charset.StandardCharsets.UTF_8;

import citystream.errors.RefusedException;
import citystream.feeds.Feed;
import citystream.sink.Database;
import citystream.sink.JobRow;
import citystream.sink.JobTable;
import citystream.sink.Outbox;
import citystream.sink.Schema;
import citystream.sink.Tallies;
import citystream.sink.TotalsTable;
import citystream.topics.Polling;
import citystream.topics.TopicAdmin;
import citystream.topics.TopicReader;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.apache.kafka.common.TopicPartition;

/**
 * A feed's present results, read back from Postgres and from the anomaly topic.
 *
 * @param anomalies as on the topic, repeats included, by window start and then area
 * @param unread the input records that are not in these results
 * @param unpublished whether a stopped job has left anomalies in the outbox
 */
public record Results(
    Feed feed,
    Optional<JobRow> job,
    List<TotalsTable.Row> totals,
    List<Tallies.Count> rejectedByReason,
    List<PublishedAnomaly> anomalies,
    long unread,
    boolean unpublished) {

  public static Results read(Site site) {
    Feed feed = site.feed();
    try (Database database = Database.connect(site.postgres());
        TopicAdmin admin = TopicAdmin.connect(site.kafka())) {
      requireTables(database, feed);
      Outbox outbox = new Outbox(database, feed);
      return database.snapshot(
          () -> {
            Optional<JobRow> job = new JobTable(database, feed).find();
            return new Results(
                feed,
                job,
                new TotalsTable(feed.layout()).read(database),
                new Tallies(database, feed).rejectedByReason(),
                admin
                    .find(site.topics().anomalies())
                    .map(topic -> readAnomalies(site, admin, topic, outbox))
                    .orElse(List.of()),
                admin
                    .find(site.topics().input())
                    .map(topic -> unread(admin, topic, job))
                    .orElse(0L),
                !outbox.topics().isEmpty());
          });
    }
  }

  public static void requireTables(Database database, Feed feed) {
    if (!new Schema(database).has(feed)) {
      throw new RefusedException(
          "there is no table %s yet; `citystream sink up` creates it"
              .formatted(feed.layout().totalsTable()));
    }
  }

  private static long unread(TopicAdmin admin, TopicAdmin.Topic input, Optional<JobRow> job) {
    return job.filter(row -> row.origin().topicId().equals(input.id()))
        .map(row -> row.progress().lagBehind(admin.ends(input)))
        .orElseGet(() -> admin.size(input));
  }

  private static List<PublishedAnomaly> readAnomalies(
      Site site, TopicAdmin admin, TopicAdmin.Topic topic, Outbox outbox) {
    // A commit is confirmed to the job a moment before consumers can see past it.
    long published = outbox.nextOffset(topic.name(), topic.id());
    List<Long> ends =
        Polling.until(
            site.kafka(),
            "the anomalies that were published",
            () -> Optional.of(admin.ends(topic)).filter(visible -> visible.get(0) >= published));
    List<Long> starts = admin.starts(topic);
    List<PublishedAnomaly> anomalies = new ArrayList<>();
    try (TopicReader reader = new TopicReader(site.kafka())) {
      for (TopicPartition partition : topic.topicPartitions()) {
        int index = partition.partition();
        reader.read(
            partition,
            starts.get(index),
            ends.get(index),
            record -> {
              if (record.value() != null) {
                anomalies.add(PublishedAnomaly.of(new String(record.value(), UTF_8)));
              }
            });
      }
    }
    anomalies.sort(PublishedAnomaly.order(site.feed().layout().area().name()));
    return anomalies;
  }
}
