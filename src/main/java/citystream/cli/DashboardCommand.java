package citystream.cli;

import citystream.dashboard.Dashboard;
import citystream.errors.FailedException;
import citystream.sink.Database;
import java.util.Optional;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(
    name = "dashboard",
    customSynopsis = "citystream dashboard [OPTIONS]",
    description =
        "Serve the live page, its JSON and its Prometheus metrics, read-only, from Postgres.",
    footer = {
      "  citystream dashboard",
      "  citystream dashboard --port 9000",
      "  curl 'http://127.0.0.1:8050/api/taxi/aggregates?from=2025-01-01&to=2025-01-07'"
    })
final class DashboardCommand extends Subcommand {
  @Mixin private FeedOption feedOption;
  @Mixin private DashboardOptions page;
  @Mixin private ServiceOptions services;

  @Override
  void run(Terminal terminal) throws InterruptedException {
    Dashboard.Content content =
        new Dashboard.Content(() -> services.postgres(terminal), feedOption.orAll(), "");
    Optional<String> outage = outage(terminal);
    try (Dashboard dashboard = page.open(terminal, content)) {
      outage.ifPresent(cause -> terminal.err().println("The page waits for Postgres: " + cause));
      DashboardOptions.keepOpen(dashboard, terminal);
    }
  }

  @Override
  boolean unwindsOnCtrlC() {
    return true;
  }

  /** Wrong settings are refused here; a server that is down may come up later. */
  private Optional<String> outage(Terminal terminal) {
    try {
      Database.connect(services.postgres(terminal)).close();
      return Optional.empty();
    } catch (FailedException error) {
      return Optional.ofNullable(error.getMessage());
    }
  }
}
