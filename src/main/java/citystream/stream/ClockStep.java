package citystream.stream;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import org.apache.spark.api.java.function.FlatMapGroupsWithStateFunction;
import org.apache.spark.sql.streaming.GroupState;
import scala.Tuple2;

/**
 * Moves the stream's clock by a batch's readings, and stamps the batch with it. Spark's watermark
 * follows the highest time it sees, so it is shown this stamp and never an event's own time.
 */
record ClockStep(ClockRules rules, Duration lateness)
    implements FlatMapGroupsWithStateFunction<Integer, byte[], String, Tuple2<byte[], Long>> {
  private static final ObjectMapper JSON = new ObjectMapper();

  @Override
  public Iterator<Tuple2<byte[], Long>> call(
      Integer onlyKey, Iterator<byte[]> inputs, GroupState<String> state)
      throws IOException, ClassNotFoundException {
    List<Reading> readings = new ArrayList<>();
    int partitionCount = 0;
    while (inputs.hasNext()) {
      Object input = Wire.unpack(inputs.next());
      if (input instanceof Reading reading) {
        readings.add(reading);
      } else {
        partitionCount = ((Tick) input).partitions();
      }
    }
    readings.sort(Comparator.comparingInt(Reading::partition));

    // Spark logs this time with the batch, so a replay sees the same partitions as idle.
    long now = state.getCurrentProcessingTimeMs();
    StreamClock before =
        state.exists() ? JSON.readValue(state.get(), StreamClock.class) : StreamClock.UNSTARTED;
    StreamClock after = before.after(readings, partitionCount, now, rules);
    state.update(JSON.writeValueAsString(after));

    long nextMove = after.nextMove(now, rules).orElse(ClockedBatch.NEVER);
    ClockedBatch batch = ClockedBatch.of(readings, before, after, nextMove);
    return List.of(new Tuple2<>(Wire.pack(batch), batch.stamp(lateness))).iterator();
  }
}
