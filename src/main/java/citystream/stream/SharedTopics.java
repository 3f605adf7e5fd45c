package citystream.stream;

import citystream.errors.RefusedException;
import citystream.feeds.Feed;
import citystream.feeds.Feeds;
import citystream.sink.Database;
import citystream.sink.JobTable;
import citystream.sink.Schema;
import citystream.topics.TopicAdmin;
import java.util.List;

/** A topic's name that is left in a variable applies to every feed, which is easy to overlook. */
public final class SharedTopics {
  private SharedTopics() {}

  /** Refuses a topic that the job of any feed but these has read or written. */
  public static void refuse(
      Database database, TopicAdmin admin, List<Feed> feeds, List<String> topics) {
    Schema schema = new Schema(database);
    for (Feed other : Feeds.all()) {
      if (feeds.contains(other) || !schema.has(other)) {
        continue;
      }
      List<String> itsTopicIds = new JobTable(database, other).topicIds();
      for (String name : topics) {
        if (admin.find(name).filter(topic -> itsTopicIds.contains(topic.id())).isPresent()) {
          throw new RefusedException(
              ("the topic %s belongs to the %s job; unset KAFKA_TOPIC_PRODUCER and"
                      + " KAFKA_TOPIC_ANOMALIES, or name other topics with --topic and --anomaly-topic")
                  .formatted(name, other.name()));
        }
      }
    }
  }

  static void refuse(Database database, TopicAdmin admin, Site site) {
    refuse(database, admin, List.of(site.feed()), site.topics().all());
  }
}
