package citystream.deployment;

import static java.nio.charset.StandardCharsets.UTF_8;

import citystream.cli.CommandLineApp;
import citystream.cli.Terminal;
import citystream.testing.Program.Result;
import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.util.Map;
import java.util.stream.Stream;

/** Runs the commands around the one under test in this JVM, which is quicker. */
record Commands(Map<String, String> variables) {
  Result attempt(Object... arguments) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    ByteArrayOutputStream err = new ByteArrayOutputStream();
    Terminal terminal =
        new Terminal(
            variables,
            new PrintStream(out, true, UTF_8),
            new PrintStream(err, true, UTF_8),
            /* interactive= */ false);
    int status =
        CommandLineApp.run(
            terminal, Stream.of(arguments).map(Object::toString).toArray(String[]::new));
    return new Result(status, out.toString(UTF_8), err.toString(UTF_8));
  }

  Result run(Object... arguments) {
    return attempt(arguments).assertDone();
  }
}
