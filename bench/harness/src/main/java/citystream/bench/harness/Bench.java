package citystream.bench.harness;

import java.nio.file.Path;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The benchmark's command line. Tables go to standard output, progress to standard error. */
@Command(
    name = "bench/run",
    sortOptions = false,
    description = "Run citystream and its peers in turn, check that they agree, and compare.",
    footer = {
      "  bench/run > results.md",
      "  bench/run backlog --without spark --data ~/bench-data",
      "  bench/run --runs 1 --events 200000 --trips 100000 --seconds 5"
    })
public final class Bench implements Callable<Integer> {
  @Mixin private Options options = new Options();

  @Option(
      names = {"-h", "--help"},
      usageHelp = true,
      description = "Show this help.")
  boolean help;

  private @Nullable StreamJobs jobs;

  public static void main(String[] args) {
    System.exit(
        new CommandLine(new Bench())
            .setCaseInsensitiveEnumValuesAllowed(true)
            .setParameterExceptionHandler(
                (error, given) -> {
                  System.err.println("bench: " + error.getMessage());
                  return CommandLine.ExitCode.USAGE;
                })
            .execute(args));
  }

  @Override
  public Integer call() throws Exception {
    options.check(new CommandLine(new Bench()));
    try (Workspace workspace = new Workspace(Path.of(System.getProperty("bench.root")))) {
      Product product = new Product(workspace, options.data);
      Section.say("building citystream, if it is stale");
      product.run(product.command("--help"));
      System.out.println("Hardware: " + Hardware.describe() + ".");
      String ownOptions = System.getenv("CITYSTREAM_JAVA_OPTS");
      if (ownOptions != null) {
        System.out.println("Ours alone runs with `" + ownOptions + "`.");
      }
      for (Options.Work work : options.chosenWorks()) {
        System.out.println(measure(work, workspace, product).markdown());
      }
      return CommandLine.ExitCode.OK;
    } catch (BenchException e) {
      System.err.println("bench: " + e.getMessage());
      return CommandLine.ExitCode.SOFTWARE;
    }
  }

  private Section measure(Options.Work work, Workspace workspace, Product product)
      throws Exception {
    return switch (work) {
      case BACKLOG -> new BacklogWork(options, workspace, jobs(workspace, product)).measure();
      case LATENCY -> new LatencyWork(options, product, jobs(workspace, product)).measure();
      case REPORTS -> new ReportsWork(options, product, new Reports(workspace, product)).measure();
      case SCALE ->
          new ScaleWork(options, product, jobs(workspace, product), new Reports(workspace, product))
              .measure();
      case STARTUP -> new StartupWork(options, product).measure();
    };
  }

  /** The services start when a work first needs them. */
  private StreamJobs jobs(Workspace workspace, Product product) throws Exception {
    if (jobs == null) {
      jobs = new StreamJobs(workspace, product);
    }
    return jobs;
  }
}
