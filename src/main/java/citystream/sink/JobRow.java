package citystream.sink;

import java.util.List;
import java.util.UUID;

/** A feed's row in {@code citystream_job}. */
public record JobRow(Origin origin, Progress progress, Pulse pulse) {

  /**
   * What the results are made from. It is fixed at the first start.
   *
   * @param runId ties the tables to their checkpoint
   * @param heedFinishFrom by partition: a finish before this offset is passed over
   */
  public record Origin(
      UUID runId, Parameters parameters, String topic, String topicId, List<Long> heedFinishFrom) {}

  /** What the running job last said of itself. */
  public record Pulse(long lag, double eventsPerSecond, long ageSeconds) {}
}
