package citystream.cli;

import citystream.embedded.ThrowawayServices;
import citystream.feeds.Feed;
import citystream.feeds.Lookup;
import citystream.feeds.Sample;
import citystream.produce.Input;
import citystream.sink.Parameters;
import citystream.stream.Export;
import citystream.stream.JobSettings;
import citystream.stream.Results;
import citystream.stream.Site;
import citystream.stream.StreamSpark;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "run",
    customSynopsis = "citystream run [OPTIONS]",
    description =
        "Do everything once, on a throwaway Kafka and Postgres: produce, process, finish, and print totals and anomalies.",
    footer = {
      "  citystream run",
      "  citystream run --feed crimes --dashboard",
      "  citystream run -D 4 -L 500 --input trips.parquet --lookup zones.csv --out results"
    })
final class RunCommand extends Subcommand {
  @Mixin private FeedOption feedOption;
  @Mixin private JobOptions job;
  @Mixin private SpeedOption speedOption;
  @Mixin private PartitionsOption partitionsOption;

  @Option(
      names = "--input",
      arity = "1..*",
      paramLabel = "PATH",
      order = 19,
      description =
          "Files, folders or globs (TAXI_STREAM_DATA_PATH and the like; a generated sample).")
  private List<String> paths = new ArrayList<>();

  @Option(
      names = "--out",
      paramLabel = "DIR",
      order = 21,
      description = "Also write aggregates.csv, anomalies.jsonl and summary.json here.")
  private @Nullable Path out;

  @Override
  void run(Terminal terminal) throws Exception {
    Feed feed = feedOption.get();
    Parameters parameters = job.parameters(feed, List.of());
    OptionalDouble speed = speedOption.get();
    int partitions = partitionsOption.get().orElse(1);
    Optional<Export> export = Optional.ofNullable(out).map(Export::to);
    List<String> given =
        paths.isEmpty() ? terminal.variable(feed.inputVariable()).stream().toList() : paths;
    Optional<Lookup> table =
        given.isEmpty()
            ? job.lookupFlag().map(feed::readLookup)
            : Optional.of(job.requireLookup(feed, terminal));
    StreamSpark spark = job.spark();

    try (StatusLine line = new StatusLine(terminal);
        ThrowawayServices services = ThrowawayServices.start()) {
      if (given.isEmpty()) {
        spark.warmUp();
        terminal
            .out()
            .println(
                "A generated sample of made-up "
                    + feed.name()
                    + " events; --input reads your own files.");
        Sample sample = feed.writeSample(services.folder().resolve("sample"));
        given = List.of(sample.events().toString());
        table = table.or(() -> Optional.of(feed.readLookup(sample.lookup().toString())));
      }
      JobSettings settings = job.settings(parameters, table.orElseThrow());
      line.show("Reading the input...");
      try (Input input = Input.read(feed, given)) {
        InputReport.sayRejected(input, line);
        spark.warmUp();
        line.show("Starting Kafka, Postgres and Spark...");
        Site site =
            new Site(
                feed,
                services.kafka(),
                TopicOptions.defaults(feed),
                services.postgres(),
                services.folder().resolve("checkpoints").toString());
        new Replay(site, settings, spark, input, line).run(partitions, speed);
        Results results = Results.read(site);
        export.ifPresent(folder -> folder.write(results));
        line.erase();
        new ResultsView(terminal, results).print();
      }
    }
  }

  @Override
  boolean unwindsOnCtrlC() {
    return true;
  }
}
