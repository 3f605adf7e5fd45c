package citystream.bench.flink;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import org.apache.flink.api.common.eventtime.WatermarkStrategy;
import org.apache.flink.api.common.typeinfo.Types;
import org.apache.flink.configuration.Configuration;
import org.apache.flink.connector.kafka.source.KafkaSource;
import org.apache.flink.connector.kafka.source.enumerator.initializer.OffsetsInitializer;
import org.apache.flink.streaming.api.datastream.DataStream;
import org.apache.flink.streaming.api.datastream.KeyedStream;
import org.apache.flink.streaming.api.environment.StreamExecutionEnvironment;
import org.apache.flink.streaming.api.functions.windowing.WindowFunction;
import org.apache.flink.streaming.api.windowing.assigners.SlidingEventTimeWindows;
import org.apache.flink.streaming.api.windowing.assigners.TumblingEventTimeWindows;
import org.apache.flink.streaming.api.windowing.windows.TimeWindow;
import org.apache.flink.util.Collector;

/** Prints a topic's daily totals and anomalies. Arguments: servers topic zones D L checkpoints. */
public final class FlinkJob {
  private static final DateTimeFormatter TIME =
      DateTimeFormatter.ofPattern("uuuu-MM-dd'T'HH:mm:ss.SSSX", Locale.ROOT)
          .withZone(ZoneOffset.UTC);

  private FlinkJob() {}

  public static void main(String[] args) throws Exception {
    Duration span = Duration.ofHours(Long.parseLong(args[3]));
    long threshold = Long.parseLong(args[4]);
    StreamExecutionEnvironment flink =
        StreamExecutionEnvironment.createLocalEnvironment(
            Runtime.getRuntime().availableProcessors(), settings(Path.of(args[5])));

    KeyedStream<TaxiEvent, String> events =
        flink
            .fromSource(
                source(args[0], args[1], Path.of(args[2])),
                WatermarkStrategy.<TaxiEvent>forBoundedOutOfOrderness(Duration.ofDays(1))
                    .withTimestampAssigner((event, stamped) -> event.millis),
                "events")
            .keyBy(event -> event.borough, Types.STRING);
    DataStream<String> totals =
        events
            .window(TumblingEventTimeWindows.of(Duration.ofDays(1)))
            .aggregate(new Counts.Sum(), new TotalsLine());
    DataStream<String> anomalies =
        events
            .window(SlidingEventTimeWindows.of(span, Duration.ofHours(1)))
            .aggregate(new Counts.Sum(), new AnomalyLine(threshold));
    totals.union(anomalies).print().setParallelism(1);
    flink.execute("taxi");
  }

  private static Configuration settings(Path checkpoints) {
    return Configuration.fromMap(
        Map.of(
            "execution.checkpointing.interval", "5s",
            "execution.checkpointing.dir", checkpoints.toUri().toString(),
            "pipeline.object-reuse", "true",
            // Fails where a type would fall back to Kryo, which is slow.
            "pipeline.generic-types", "false",
            "restart-strategy.type", "none",
            "rest.bind-address", "127.0.0.1",
            "jobmanager.bind-host", "127.0.0.1",
            "taskmanager.bind-host", "127.0.0.1"));
  }

  /** Bounded, so that at the topic's end the last watermark closes every window. */
  private static KafkaSource<TaxiEvent> source(String servers, String topic, Path zones)
      throws IOException {
    Map<String, String> boroughs =
        Files.readAllLines(zones).stream()
            .skip(1)
            .map(line -> line.split(",", -1))
            .collect(Collectors.toMap(zone -> zone[0], zone -> zone[1]));
    return KafkaSource.<TaxiEvent>builder()
        .setBootstrapServers(servers)
        .setTopics(topic)
        .setStartingOffsets(OffsetsInitializer.earliest())
        .setBounded(OffsetsInitializer.latest())
        .setValueOnlyDeserializer(new EventSchema(boroughs))
        .setProperty("max.poll.records", "10000")
        .setProperty("max.partition.fetch.bytes", "4194304")
        .setProperty("receive.buffer.bytes", "-1")
        .setProperty("fetch.max.wait.ms", "20")
        .build();
  }

  private record TotalsLine() implements WindowFunction<Counts, String, String, TimeWindow> {
    @Override
    public void apply(
        String borough, TimeWindow day, Iterable<Counts> only, Collector<String> out) {
      Counts counts = only.iterator().next();
      out.collect(
          "%s,%s,%s,%s,%s,%s"
              .formatted(
                  LocalDate.ofInstant(Instant.ofEpochMilli(day.getStart()), ZoneOffset.UTC),
                  borough,
                  counts.departures,
                  counts.arrivals,
                  counts.departing,
                  counts.arriving));
    }
  }

  private record AnomalyLine(long threshold)
      implements WindowFunction<Counts, String, String, TimeWindow> {
    @Override
    public void apply(
        String borough, TimeWindow window, Iterable<Counts> only, Collector<String> out) {
      Counts counts = only.iterator().next();
      long difference = counts.departing - counts.arriving;
      if (difference >= threshold) {
        out.collect(
            """
            {"anomaly_window":{"start":"%s","end":"%s"},"borough":"%s",\
            "total_departing_passengers":%s,"total_arriving_passengers":%s,"difference":%s}\
            """
                .formatted(
                    TIME.format(Instant.ofEpochMilli(window.getStart())),
                    TIME.format(Instant.ofEpochMilli(window.getEnd())),
                    borough,
                    counts.departing,
                    counts.arriving,
                    difference));
      }
    }
  }
}
