package citystream.reports;

import static java.nio.charset.StandardCharsets.UTF_8;

import citystream.cli.CommandLineApp;
import citystream.cli.Terminal;
import citystream.testing.Prerequisites;
import citystream.testing.Program;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Files;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.spark.sql.SparkSession;

/** Calls the report commands in this process. */
final class ReportCalls {
  private ReportCalls() {}

  static Program.Result call(Object... arguments) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    ByteArrayOutputStream err = new ByteArrayOutputStream();
    Terminal terminal =
        new Terminal(
            Map.of(), new PrintStream(out, true, UTF_8), new PrintStream(err, true, UTF_8), false);
    int status =
        CommandLineApp.run(
            terminal, Stream.of(arguments).map(Object::toString).toArray(String[]::new));
    return new Program.Result(status, out.toString(UTF_8), err.toString(UTF_8));
  }

  /** The call of a case in cases.tsv, and then the further arguments. */
  static Program.Result callCase(String name, Object... further) throws IOException {
    List<String> cases = Files.readAllLines(Prerequisites.shared("expected/cases.tsv"));
    String line =
        cases.stream().filter(each -> each.startsWith(name + "\t")).findFirst().orElseThrow();
    Stream<Object> own =
        Stream.of(line.substring(name.length() + 1).split(" ", -1))
            .map(word -> word.contains("/") ? Prerequisites.shared("data/" + word) : word);
    return call(Stream.concat(own, Stream.of(further)).toArray());
  }

  static List<String> cases() {
    return List.of(
        "congested-2022-03.csv",
        "congested-2022-03-surcharge.csv",
        "congested-2020-10.csv",
        "congested-2023-01.csv",
        "congested-2025-02-cbd.csv",
        "saturated-example.csv",
        "saturated-2022-03.csv",
        "saturated-2022-03-chains.csv",
        "saturated-2019-01.csv",
        "saturated-2020-10-chains.csv");
  }

  /** Starts the Spark that all tests share; a report joins it, and leaves it running. */
  static String sharedSparkMaster() {
    return SparkSession.builder()
        .master("local[*]")
        .config("spark.driver.host", "127.0.0.1")
        .config("spark.driver.bindAddress", "127.0.0.1")
        .config("spark.ui.enabled", "false")
        .getOrCreate()
        .sparkContext()
        .master();
  }
}
