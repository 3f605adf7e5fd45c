package citystream.dashboard;

import static citystream.testing.Waiting.await;
import static org.assertj.core.api.Assertions.assertThat;

import citystream.embedded.EmbeddedPostgres;
import citystream.embedded.Ports;
import citystream.settings.PostgresSettings;
import citystream.sink.Database;
import citystream.sink.Mode;
import citystream.testing.Cli;
import citystream.testing.TestServices;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import org.awaitility.core.ThrowingRunnable;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.By;
import org.openqa.selenium.interactions.Actions;

class PageIT {
  private static final String MARKUP = "<img src=x id=injected><b>{a}</b>";

  private static Browser browser;

  @TempDir Path folder;

  private final Map<String, String> variables = TestServices.shared().newEnvironment();
  private final PostgresSettings postgres = TestServices.shared().postgres(variables);
  private final Cli cli = new Cli(variables);

  @BeforeAll
  static void openBrowser() {
    browser = new Browser();
  }

  @AfterAll
  static void closeBrowser() {
    if (browser != null) {
      browser.close();
    }
  }

  @Test
  void followsARunningJobAndShowsMarkupAsText() throws Exception {
    String zones = file("zones.csv", "LocationID,Borough", "1,Bronx", "2," + MARKUP);
    try (Served served = Served.by(cli)) {
      browser.open(served.url);
      soon(() -> assertThat(browser.text("#notice")).startsWith("No data yet"));

      try (Cli.Running job = cli.start("process", "A", "1", "3", "--lookup", zones)) {
        produce(
            "1,0,2025-06-02T08:10:00.000Z,1,2,0,0,0,2", "1,1,2025-06-02T08:30:00.000Z,2,2,1,1,9,2");
        seeRows(
            "2 Jun 2025 | " + MARKUP + " | running | 0 | 1 | 0 | 2",
            "2 Jun 2025 | Bronx | running | 1 | 0 | 2 | 0");
        assertThat(browser.text("#job")).as(job.err()).startsWith("Running");

        produce(
            "2,0,2025-06-02T09:10:00.000Z,2,4,0,0,0,2",
            "3,0,2025-06-02T09:20:00.000Z,1,1,0,0,0,2",
            "4,0," + MARKUP + ",1,1,0,0,0,2");
        cli.succeed("finish");
        seeRows(
            "2 Jun 2025 | " + MARKUP + " | final | 1 | 1 | 4 | 2",
            "2 Jun 2025 | Bronx | final | 2 | 0 | 3 | 0");
      }

      assertThat(browser.series("totals-chart", "bar")).containsExactly("[2]", "[1]");
      assertThat(browser.series("windows-chart", "scatter"))
          .containsExactly("[[" + FedTables.secondsOf("2025-06-02T10:00") * 1000 + ",4]]");
      assertThat(browser.text("#anomaly-rows tbody")).endsWith(MARKUP + " | final | 4 | 4 | 0");
      assertThat(browser.text("#health")).contains("Counted | 4 |", "Late | 0 |", "Rejected | 1 |");
      for (String part : List.of("#rejected", "#totals-legend", "#windows-legend", "#area")) {
        assertThat(browser.text(part)).as(part).contains(MARKUP);
      }
      for (String chart : List.of("totals-chart", "windows-chart")) {
        new Actions(browser.driver)
            .moveToElement(browser.driver.findElement(By.id(chart)))
            .perform();
        soon(() -> assertThat(browser.text("#" + chart + " .tip")).contains(MARKUP));
      }
      assertThat(browser.driver.findElements(By.id("injected"))).isEmpty();
      assertThat(browser.errors()).isEmpty();
    }
  }

  @Test
  void keepsStraysOffTheAxisAndNarrowsByDateAndArea() {
    try (FedTables flights = new FedTables(postgres, "flights", Mode.C)) {
      for (int state = 1; state <= 50; state++) {
        flights.event("2025-06-02T00:00", "S" + state, state, 0, 0, 0);
        flights.event("2025-06-03T00:00", "S" + state, 2L * state, 0, 0, 0);
      }
      flights
          .event("2009-01-01T00:00", "S1", 1, 0, 0, 0)
          .event("2088-01-01T00:00", "S1", 1, 0, 0, 0);
      flights.write("2025-06-03T09:00").closeUntil("2025-06-03T00:00");
    }
    try (Served served = Served.by(cli)) {
      browser.open(served.url);
      soon(() -> assertThat(browser.text("#notice")).startsWith("The job has stopped"));
      assertThat(browser.text("#totals-about"))
          .isEqualTo("2 Jun 2025 to 3 Jun 2025. 1 day still running.");
      assertThat(browser.text("#range-note")).startsWith("Not shown: 2 days");
      assertThat(browser.text("#totals-legend")).endsWith("S43 | 42 others | running");
      assertThat(browser.series("totals-chart", "bar")).hasSize(9).endsWith("[903,1806]");

      browser.driver.findElement(By.linkText("Show all dates")).click();
      soon(() -> assertThat(browser.text("#totals-about")).startsWith("1 Jan 2009 to 1 Jan 2088"));
      browser.driver.findElement(By.linkText("S50")).click();
      soon(() -> assertThat(browser.texts("#rows tbody tr")).hasSize(2));
      browser.driver.findElement(By.xpath("//button[.='Last day']")).click();
      soon(
          () ->
              assertThat(browser.texts("#rows tbody tr"))
                  .containsExactly("3 Jun 2025 | S50 | running | 100 | 0 | 0 | 0"));
      assertThat(browser.driver.findElement(By.id("download")).getDomAttribute("href"))
          .isEqualTo("api/flights/aggregates.csv?from=2025-06-03");
      assertThat(browser.errors()).isEmpty();
    }
  }

  @Test
  void labelsTheDaysOfAMonthOnAPhone() {
    try (FedTables taxi = new FedTables(postgres, "taxi", Mode.A)) {
      for (int day = 1; day <= 31; day++) {
        taxi.event("2025-01-%02dT08:00".formatted(day), "Bronx", 1, 2, 3, 4);
      }
      // A month's file spills over at both ends.
      taxi.event("2024-12-31T08:00", "Bronx", 1, 2, 3, 4);
      taxi.event("2025-02-01T20:00", "Bronx", 1, 2, 3, 4);
      taxi.write("2025-02-01T20:00");
    }
    try (Served served = Served.by(cli)) {
      browser.onAPhone(
          () -> {
            browser.open(served.url);
            soon(() -> assertThat(browser.timeAxisLabels("windows-chart")).isNotEmpty());
            assertThat(browser.timeAxisLabels("windows-chart"))
                .filteredOn(label -> label.endsWith("Jan"))
                .hasSizeGreaterThanOrEqualTo(4);
          });
    }
  }

  @Test
  void saysWhenPostgresIsDownAndRecoversByItself() throws Exception {
    EmbeddedPostgres embedded = new EmbeddedPostgres(folder);
    try (Served served = Served.by(new Cli(Map.of("CITYSTREAM_HOME", folder.toString())))) {
      browser.open(served.url);
      soon(() -> assertThat(browser.text("#notice")).contains("Postgres is down", "citystream up"));
      assertThat(served.command.err()).contains("the embedded Postgres is not running");

      embedded.start(OptionalInt.of(Ports.free()));
      new FedTables(embedded.createDatabase(EmbeddedPostgres.DEFAULT_DATABASE), "taxi", Mode.A)
          .event("2025-06-02T08:00", "Bronx", 1, 2, 3, 4)
          .write("2025-06-02T08:00")
          .close();
      soon(() -> assertThat(browser.text("#rows tbody")).endsWith("1 | 2 | 3 | 4"));

      TestServices.kill(embedded);
      soon(() -> assertThat(browser.text("#notice")).startsWith("Postgres is down"));
      assertThat(served.send("GET", "api/taxi/aggregates").statusCode()).isEqualTo(503);
      assertThat(served.text("metrics")).endsWith("\ncitystream_postgres_up 0\n");

      embedded.start(OptionalInt.empty());
      assertThat(served.json("api/taxi/aggregates")).hasSize(1);
      soon(() -> assertThat(browser.text("#notice")).startsWith("The job has stopped"));
    } finally {
      embedded.stop();
    }
    soon(() -> assertThat(browser.text("#notice")).startsWith("The dashboard has stopped"));
  }

  /** On the page, and the same in {@code taxi_etl}. */
  private void seeRows(String... rows) {
    soon(() -> assertThat(browser.texts("#rows tbody tr")).containsExactly(rows));
    try (Database database = Database.connect(postgres)) {
      String sql =
          """
          SELECT concat_ws(' | ', to_char(day, 'FMDD Mon YYYY'), borough,
            CASE WHEN is_final THEN 'final' ELSE 'running' END, num_departures, num_arrivals,
            total_departing_passengers, total_arriving_passengers) FROM taxi_etl
          """;
      assertThat(database.query(sql, row -> row.getString(1))).containsExactlyInAnyOrder(rows);
    }
  }

  private void produce(String... events) throws IOException {
    cli.succeed("produce", file("events.csv", events));
  }

  private String file(String name, String... lines) throws IOException {
    return Files.write(folder.resolve(name), List.of(lines)).toString();
  }

  private static void soon(ThrowingRunnable assertion) {
    await("the page").untilAsserted(assertion);
  }
}
