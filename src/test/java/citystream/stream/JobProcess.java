package citystream.stream;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;

/** The job as a process of its own, which can be killed. */
final class JobProcess implements AutoCloseable {
  private final Process process;
  private final Path log;

  private JobProcess(Rig rig, List<String> command, String javaOptions) {
    try {
      log = Files.createTempFile(rig.home(), "job", ".log");
      ProcessBuilder builder = new ProcessBuilder(command).redirectErrorStream(true).redirectOutput(log.toFile());
      builder.environment().putAll(rig.variables);
      builder.environment().put("CITYSTREAM_JAVA_OPTS", javaOptions);
      // A killed Spark leaves its scratch folders behind.
      builder.environment().put("SPARK_LOCAL_DIRS", rig.home().toString());
      process = builder.start();
    } catch (IOException error) {
      throw new UncheckedIOException(error);
    }
  }

  /** Through the launcher, in half the usual heap. */
  static JobProcess launch(Rig rig, String... arguments) {
    List<String> command = new ArrayList<>(List.of(Path.of("citystream").toAbsolutePath().toString()));
    command.addAll(List.of(arguments));
    return new JobProcess(rig, command, "-Xmx512m -XX:TieredStopAtLevel=1");
  }

  /** A job that stands still at the step of the first batch that reaches it. */
  static JobProcess stallingAt(JobListener.Step step, Rig rig, String mode) {
    List<String> command = new ArrayList<>(List.of(ProcessHandle.current().info().command().orElseThrow()));
    command.addAll(ManagementFactory.getRuntimeMXBean().getInputArguments());
    command.addAll(List.of("-cp", System.getProperty("java.class.path"), StallingJob.class.getName()));
    command.addAll(List.of(step.name(), rig.lookup().toString(), rig.checkpoint().getParent().toString(), mode));
    command.addAll(rig.city.alarm());
    return new JobProcess(rig, command, "");
  }

  /** Whether it has printed the text. A job that ends without doing so fails the test. */
  boolean hasSaid(String text) {
    boolean alive = process.isAlive();
    if (output().contains(text)) {
      return true;
    }
    if (!alive) {
      throw new AssertionError("the job ended with status " + process.exitValue() + ":\n" + output());
    }
    return false;
  }

  String output() {
    try {
      return Files.readString(log);
    } catch (IOException error) {
      throw new UncheckedIOException(error);
    }
  }

  boolean isAlive() {
    return process.isAlive();
  }

  int awaitExit() {
    return process.onExit().orTimeout(4, TimeUnit.MINUTES).join().exitValue();
  }

  /** Sends kill -9. */
  @Override
  public void close() {
    process.destroyForcibly();
    awaitExit();
  }
}
