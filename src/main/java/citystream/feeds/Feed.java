package citystream.feeds;

import java.time.Duration;
import java.util.Optional;

/** All that is particular to one kind of event. The engine knows feeds only through this. */
public interface Feed {
  /** As given to {@code --feed}; it also names the feed's migrations in {@code sql/}. */
  String name();

  Layout layout();

  Duration defaultLateness();

  Optional<AnomalyRule> anomalyRule();

  /** What goes in front of the default topic names. */
  default String topicPrefix() {
    return name() + "-";
  }

  /** The environment variable that names the producer's input. */
  String inputVariable();

  /** The environment variable that names the lookup table. */
  String lookupVariable();

  /** What the lookup table is and where it is published, for a user who has none. */
  String lookupSource();

  /** Reads the table from a local file or any Hadoop path, or refuses it. */
  Lookup readLookup(String path);
}
