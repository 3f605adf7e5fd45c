package citystream.embedded;

import static java.nio.charset.StandardCharsets.UTF_8;

import citystream.errors.FailedException;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BooleanSupplier;

/** Starts, signals and waits for other programs. */
final class Processes {
  private Processes() {}

  record Outcome(boolean succeeded, String output) {}

  /** A program that neither the user's locale and zone nor their client settings reach. */
  static ProcessBuilder builder(List<String> command) {
    ProcessBuilder builder = new ProcessBuilder(command).redirectErrorStream(true);
    builder.environment().keySet().removeIf(name -> name.startsWith("PG"));
    builder.environment().put("TZ", "UTC");
    return builder.directory(new File("/"));
  }

  static Outcome run(List<String> command) {
    return run(builder(command), "");
  }

  static Outcome run(ProcessBuilder builder, String input) {
    try {
      Process process = builder.start();
      try (var stdin = process.getOutputStream()) {
        stdin.write(input.getBytes(UTF_8));
      }
      String output = new String(process.getInputStream().readAllBytes(), UTF_8);
      return new Outcome(process.onExit().join().exitValue() == 0, output.strip());
    } catch (IOException e) {
      return new Outcome(false, String.valueOf(e.getMessage()));
    }
  }

  /** The command, out of reach of the terminal's Ctrl-C and hang-up. */
  static List<String> detached(List<String> command) {
    List<String> all = new ArrayList<>();
    if (Files.isExecutable(Path.of("/usr/bin/setsid"))) {
      all.add("/usr/bin/setsid");
    } else {
      // macOS has no setsid; job control gives the command a process group of its own.
      all.addAll(List.of("bash", "-c", "trap '' HUP; set -m; \"$@\" & set +m; wait $!", "bash"));
    }
    all.addAll(command);
    return all;
  }

  static void signal(ProcessHandle process, String signal) {
    run(List.of("/bin/sh", "-c", "kill -s " + signal + " " + process.pid()));
  }

  /** Unlike {@link ProcessHandle#isAlive}, false for a dead process that nobody has reaped. */
  static boolean isRunning(ProcessHandle process) {
    return process.isAlive() && process.info().commandLine().isPresent();
  }

  /** Whether the condition came true in time. */
  static boolean await(Duration patience, BooleanSupplier condition) {
    long start = System.nanoTime();
    while (!condition.getAsBoolean()) {
      if (System.nanoTime() - start > patience.toNanos()) {
        return false;
      }
      try {
        Thread.sleep(25);
      } catch (InterruptedException e) {
        Thread.currentThread().interrupt();
        throw new FailedException("interrupted while waiting for an embedded service", e);
      }
    }
    return true;
  }
}
