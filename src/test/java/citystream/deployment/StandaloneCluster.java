package citystream.deployment;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import citystream.embedded.Ports;
import citystream.testing.Program;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.commons.io.FileUtils;

/**
 * A Spark master and two workers on loopback, with nothing but Spark's jars on their class path.
 */
final class StandaloneCluster implements AutoCloseable {
  private static final String QUICK_START = "-XX:TieredStopAtLevel=1 -XX:+UseSerialGC";
  private static final Path JOB_JAR = Path.of("target/citystream.jar").toAbsolutePath();

  private final Path home;
  private final int port = Ports.free();
  private final Program master;
  private final List<Program> workers = new ArrayList<>();

  StandaloneCluster(Path home) throws IOException {
    this.home = home;
    install();
    master = daemon("master.Master", "--port", port);
    try {
      // A worker that finds no master waits many seconds before it tries again.
      await().atMost(Duration.ofMinutes(1)).until(() -> master.errSoFar().contains("ALIVE"));
      for (String name : List.of("work1", "work2")) {
        workers.add(
            daemon("worker.Worker", "-c", 1, "-m", "1g", "-d", home.resolve(name), masterUrl()));
      }
    } catch (RuntimeException e) {
      close();
      throw e;
    }
  }

  /** Maven lists Spark and all that it needs first, and the Kafka source next. */
  private void install() throws IOException {
    List<Path> jars =
        Stream.of(Files.readString(Path.of("target/classpath.txt")).split(":", -1))
            .map(Path::of)
            .takeWhile(jar -> !jar.getFileName().toString().startsWith("spark-sql-kafka"))
            .toList();
    assertThat(jars)
        .extracting(jar -> jar.getFileName().toString())
        .noneMatch(name -> name.matches(".*(kafka|postgres|picocli|commons-csv|pool2).*"));
    Path folder = Files.createDirectories(home.resolve("jars"));
    for (Path jar : jars) {
      Files.createSymbolicLink(folder.resolve(jar.getFileName()), jar);
    }
    Files.createFile(home.resolve("RELEASE"));
  }

  /** What {@code spark-submit --class mainClass citystream.jar arguments} does. */
  Program submit(Map<String, String> variables, List<String> sparkOptions, Object... arguments) {
    List<Object> all = new ArrayList<>(List.of("--master", masterUrl()));
    for (String setting :
        List.of(
            "spark.ui.enabled=false",
            "spark.driver.host=" + Ports.LOOPBACK,
            "spark.executor.extraJavaOptions=" + QUICK_START,
            "spark.cores.max=2",
            "spark.scheduler.minRegisteredResourcesRatio=1")) {
      all.addAll(List.of("--conf", setting));
    }
    all.addAll(sparkOptions);
    all.add(JOB_JAR);
    all.addAll(List.of(arguments));
    return java(variables, "SparkSubmit", all);
  }

  List<ProcessHandle> executors() {
    return workers.stream().flatMap(worker -> worker.handle().children()).toList();
  }

  private String masterUrl() {
    return "spark://" + Ports.LOOPBACK + ":" + port;
  }

  private Program daemon(String mainClass, Object... arguments) {
    List<Object> all = new ArrayList<>(List.of("--host", Ports.LOOPBACK));
    all.addAll(List.of("--webui-port", Ports.free()));
    all.addAll(List.of(arguments));
    return java(Map.of(), mainClass, all);
  }

  private Program java(Map<String, String> variables, String mainClass, List<Object> arguments) {
    Map<String, String> all = new HashMap<>(variables);
    all.put("CLASSPATH", home.resolve("jars") + "/*");
    all.put("SPARK_HOME", home.toString());
    all.put("SPARK_SCALA_VERSION", "2.13");
    all.put("SPARK_LOCAL_IP", Ports.LOOPBACK);
    all.put("SPARK_LOCAL_DIRS", home.toString());
    List<String> command = new ArrayList<>(List.of(Program.JAVA.toString()));
    command.addAll(List.of(QUICK_START.split(" ", -1)));
    command.add("@" + Path.of("launcher/jvm.options").toAbsolutePath());
    command.add("-Djava.io.tmpdir=" + home);
    command.add("-Dspark.master.rest.enabled=false");
    command.add("org.apache.spark.deploy." + mainClass);
    arguments.forEach(argument -> command.add(argument.toString()));
    return Program.start(all, command);
  }

  @Override
  public void close() {
    master.close();
    workers.forEach(Program::close);
    // JUnit would warn of each link when it clears the folder away.
    FileUtils.deleteQuietly(home.resolve("jars").toFile());
  }
}
