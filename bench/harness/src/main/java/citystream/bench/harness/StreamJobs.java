package citystream.bench.harness;

import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;

/** Makes topics, and runs ours and the peers on them, each from empty tables and checkpoints. */
final class StreamJobs {
  static final int PARTITIONS = 2;
  static final int HOURS = 4;
  static final long WARM_UP_EVENTS = 100_000;
  static final String OUR_TABLE = "taxi_etl";
  static final String SPARK_TABLE = "peer_taxi_etl";

  /** The product's default. The generator's crowds pass it at every size that is allowed. */
  private static final int THRESHOLD = 1000;

  record Topic(String name, Product.Events events) {}

  record Run(Child.Ended ended, StreamResults results) {}

  final Services services;
  private final Workspace workspace;
  private final Product product;
  private final Peer flink;
  private final Peer spark;
  private int topics;

  StreamJobs(Workspace workspace, Product product) throws Exception {
    this.workspace = workspace;
    this.product = product;
    services = new Services(workspace, product);
    flink = new Peer(workspace, "flink", "FlinkJob");
    spark = new Peer(workspace, "spark", "PlainSpark");
  }

  Topic emptyTopic(Product.Events events) throws Exception {
    Topic topic = new Topic("events-" + ++topics, events);
    product.run(command(topic, "topics", "up", "--partitions", PARTITIONS));
    return topic;
  }

  /** A topic that holds so many events, and {@code finish} after them. */
  Topic backlog(long events) throws Exception {
    Topic topic = emptyTopic(product.events(events));
    Section.say("producing " + Section.number(events) + " events");
    product.run(command(topic, "produce", topic.events().file(), "--finish"));
    product.discard(topic.events().file());
    return topic;
  }

  void delete(Topic topic) throws Exception {
    product.run(command(topic, "topics", "down"));
  }

  /** The launcher archives a command's classes at the start of its second call. */
  void warmUpOurs(Topic small) throws Exception {
    Section.say("warming up ours");
    for (int call = 0; call < 2; call++) {
      startOurs(small, HOURS, true).await();
    }
  }

  Child startOurs(Topic topic, int hours, boolean drain) throws Exception {
    return product.start(resetForOurs(topic, hours, drain));
  }

  /** As a user runs it who has not asked for a class archive. */
  Run drainOursWithoutArchive(Topic topic, int hours) throws Exception {
    ProcessBuilder process = resetForOurs(topic, hours, true);
    process.environment().put("CITYSTREAM_CDS", "off");
    return new Run(product.start(process).await(), ourResults(topic));
  }

  private ProcessBuilder resetForOurs(Topic topic, int hours, boolean drain) throws Exception {
    product.run(command(topic, "reset"));
    ProcessBuilder process =
        command(topic, "process", "A", hours, THRESHOLD, "--lookup", topic.events().zones());
    if (drain) {
      process.command().add("--drain");
    }
    return Product.withHeap("1g", process);
  }

  Run drainOurs(Topic topic, int hours) throws Exception {
    Child.Ended ended = startOurs(topic, hours, true).await();
    return new Run(ended, ourResults(topic));
  }

  /** Read back from Postgres and from the anomaly topic; every event must be in the totals. */
  StreamResults ourResults(Topic topic) throws Exception {
    Path out = workspace.newFolder("export");
    product.run(command(topic, "export", "--out", out));
    List<String> totals = Files.readAllLines(out.resolve("aggregates.csv"));
    StreamResults results =
        StreamResults.of(
            totals.subList(1, totals.size()), Files.readAllLines(out.resolve("anomalies.jsonl")));
    if (results.events() != topic.events().count()) {
      throw new BenchException(
          "RESULTS DIFFER: our totals hold %s of %s events"
              .formatted(results.events(), topic.events().count()));
    }
    return results;
  }

  Run drainFlink(Topic topic, int hours) throws Exception {
    Child.Ended ended =
        flink.run(
            services.kafka(),
            topic.name(),
            topic.events().zones(),
            hours,
            THRESHOLD,
            workspace.newFolder("checkpoints"));
    return new Run(ended, StreamResults.of(ended.output(), List.of()));
  }

  Child startSpark(Topic topic, boolean drain) throws Exception {
    try (Connection postgres = services.connect();
        Statement statement = postgres.createStatement()) {
      statement.execute(
          """
          DROP TABLE IF EXISTS %1$s;
          CREATE TABLE %1$s (LIKE %2$s INCLUDING INDEXES);
          ALTER TABLE %1$s DROP COLUMN is_final
          """
              .formatted(SPARK_TABLE, OUR_TABLE));
    }
    return spark.start(
        services.loginVariables(),
        services.kafka(),
        topic.name(),
        topic.events().zones(),
        HOURS,
        THRESHOLD,
        workspace.newFolder("checkpoints"),
        drain ? "drain" : "follow",
        services.jdbcUrl());
  }

  Run drainSpark(Topic topic) throws Exception {
    Child.Ended ended = startSpark(topic, true).await();
    return new Run(ended, sparkResults(ended.output()));
  }

  StreamResults sparkResults(List<String> printed) throws SQLException {
    List<String> totals = new ArrayList<>();
    try (Connection postgres = services.connect();
        Statement statement = postgres.createStatement();
        ResultSet rows =
            statement.executeQuery(
                """
                SELECT concat_ws(',', day, borough, num_departures, num_arrivals,
                  total_departing_passengers, total_arriving_passengers) FROM %s
                """
                    .formatted(SPARK_TABLE))) {
      while (rows.next()) {
        totals.add(rows.getString(1));
      }
    }
    return StreamResults.of(totals, printed);
  }

  private ProcessBuilder command(Topic topic, Object... arguments) {
    ProcessBuilder command = product.command(arguments);
    command.environment().put("KAFKA_TOPIC_PRODUCER", topic.name());
    command.environment().put("KAFKA_TOPIC_ANOMALIES", topic.name() + "-anomalies");
    return command;
  }
}
