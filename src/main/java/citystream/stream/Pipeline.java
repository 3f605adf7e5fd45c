package citystream.stream;

import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.timestamp_seconds;

import citystream.sink.JobRow;
import citystream.sink.Mode;
import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.TimeoutException;
import org.apache.spark.api.java.function.MapFunction;
import org.apache.spark.api.java.function.VoidFunction2;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Encoders;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.streaming.GroupStateTimeout;
import org.apache.spark.sql.streaming.OutputMode;
import org.apache.spark.sql.streaming.StreamingQuery;

/** The Spark query: Kafka, fold into panes, the stream's clock, the watermark, the sink. */
final class Pipeline {
  /** Takes each micro-batch on the driver. */
  interface Sink {
    /** There is no row when all that is new is an empty partition. */
    void take(long batchId, Optional<ClockedBatch> row) throws InterruptedException;
  }

  private final Site site;
  private final JobSettings settings;
  private final JobRow.Origin origin;

  Pipeline(Site site, JobSettings settings, JobRow.Origin origin) {
    this.site = site;
    this.settings = settings;
    this.origin = origin;
  }

  StreamingQuery start(SparkSession spark, Checkpoint checkpoint, Ticker ticker, Sink sink)
      throws TimeoutException {
    SparkSession session = spark.newSession();
    QuerySettings.forQuery(checkpoint).forEach(session.conf()::set);
    Dataset<byte[]> ticks = Source.read(session, "ticks", folder -> new TickStream(ticker));
    return stampClock(readKafkaIntoPanes(session).union(ticks))
        .withWatermark("clock", lateness().toSeconds() + " seconds")
        .writeStream()
        .outputMode(outputMode())
        .option("checkpointLocation", checkpoint.location())
        .foreachBatch(handOver(sink))
        .start();
  }

  private Dataset<byte[]> readKafkaIntoPanes(SparkSession session) {
    Map<String, String> options = QuerySettings.forKafkaSource(site, settings.maxBatch());
    FoldStep fold = new FoldStep(site.feed().name(), settings.lookup(), origin.heedFinishFrom());
    return Source.read(session, "kafka", folder -> new FoldingStream(options, folder, fold));
  }

  private Dataset<Row> stampClock(Dataset<byte[]> readingsAndTicks) {
    return readingsAndTicks
        .groupByKey((MapFunction<byte[], Integer>) input -> 0, Encoders.INT())
        .flatMapGroupsWithState(
            new ClockStep(settings.clock(), lateness()),
            outputMode(),
            Encoders.STRING(),
            Encoders.tuple(Encoders.BINARY(), Encoders.LONG()),
            GroupStateTimeout.NoTimeout())
        .select(col("_1").as("batch"), timestamp_seconds(col("_2")).as("clock"));
  }

  private static VoidFunction2<Dataset<Row>, Long> handOver(Sink sink) {
    return (rows, batchId) -> sink.take(batchId, BatchFetch.from(rows));
  }

  private Duration lateness() {
    return settings.parameters().lateness();
  }

  private OutputMode outputMode() {
    return settings.parameters().mode() == Mode.A ? OutputMode.Update() : OutputMode.Append();
  }
}
