package citystream.bench.harness;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;

/** What to measure, how often and at what size. */
final class Options {
  enum Work {
    BACKLOG,
    LATENCY,
    REPORTS,
    SCALE,
    STARTUP
  }

  enum Rival {
    FLINK,
    SPARK,
    CONSUMERS,
    D24
  }

  @Parameters(
      paramLabel = "WORK",
      description = "backlog, latency, reports, scale or startup. Default: all.")
  List<Work> works = new ArrayList<>();

  @Option(names = "--runs", paramLabel = "n", description = "Timed runs of each program (5).")
  int runs = 5;

  @Option(
      names = "--slow-runs",
      paramLabel = "n",
      description = "The most runs of plain Spark, latency, scale and the cold start (3).")
  private int slowRuns = 3;

  @Option(names = "--events", paramLabel = "n", description = "Events in the backlog (16000000).")
  long events = 16_000_000;

  @Option(names = "--trips", paramLabel = "n", description = "Trips for the reports (3600000).")
  long trips = 3_600_000;

  @Option(
      names = "--seconds",
      paramLabel = "n",
      description = "Latency warms up for so long, then measures for as long (30).")
  int seconds = 30;

  @Option(
      names = "--without",
      paramLabel = "PEER",
      split = ",",
      description = "Stream peers to leave out: flink, spark, consumers, d24.")
  private List<Rival> without = new ArrayList<>();

  @Option(
      names = "--data",
      paramLabel = "DIR",
      description = "Keep the generated files here, and use those that are there.")
  @Nullable Path data;

  List<Work> chosenWorks() {
    return works.isEmpty() ? List.of(Work.values()) : works.stream().distinct().toList();
  }

  int slowRuns() {
    return Math.min(runs, slowRuns);
  }

  boolean has(Rival rival) {
    return !without.contains(rival);
  }

  void check(CommandLine line) {
    require(line, "--runs", runs, 1);
    require(line, "--slow-runs", slowRuns, 1);
    require(line, "--seconds", seconds, 1);
    // Smaller inputs give no anomalies or report lines to compare.
    require(line, "--events", events, StreamJobs.WARM_UP_EVENTS);
    require(line, "--trips", trips, 1_000);
  }

  private static void require(CommandLine line, String flag, long value, long least) {
    if (value < least) {
      throw new ParameterException(line, flag + " must be at least " + least + ", not " + value);
    }
  }
}
