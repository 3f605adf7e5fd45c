package citystream.testing;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import citystream.cli.CommandLineApp;
import citystream.cli.Terminal;
import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;

/** Runs commands in this process, where they share one Spark. */
public record Cli(Map<String, String> variables) {
  public record Outcome(int status, String out, String err) {}

  public Outcome run(String... arguments) {
    try (Running command = start(arguments)) {
      return command.end();
    }
  }

  public Outcome succeed(String... arguments) {
    Outcome outcome = run(arguments);
    assertThat(outcome.status()).as("%s: %s", String.join(" ", arguments), outcome.err()).isZero();
    return outcome;
  }

  public Running start(String... arguments) {
    return new Running(variables, arguments);
  }

  /** A command on a thread of its own. Closing it is Ctrl-C. */
  public static final class Running implements AutoCloseable {
    private final ByteArrayOutputStream out = new ByteArrayOutputStream();
    private final ByteArrayOutputStream err = new ByteArrayOutputStream();
    private final CompletableFuture<Integer> status = new CompletableFuture<>();
    private final Thread thread;

    private Running(Map<String, String> variables, String... arguments) {
      Terminal terminal =
          new Terminal(
              variables,
              new PrintStream(out, true, UTF_8),
              new PrintStream(err, true, UTF_8),
              false);
      thread = new Thread(() -> status.complete(CommandLineApp.run(terminal, arguments)));
      thread.setUncaughtExceptionHandler((dead, error) -> status.completeExceptionally(error));
      thread.start();
    }

    public String out() {
      return out.toString(UTF_8);
    }

    public String err() {
      return err.toString(UTF_8);
    }

    public boolean hasEnded() {
      return status.isDone();
    }

    /** Waits for it to end by itself. */
    public Outcome end() {
      return new Outcome(status.copy().orTimeout(4, TimeUnit.MINUTES).join(), out(), err());
    }

    @Override
    public void close() {
      thread.interrupt();
      end();
    }
  }
}
