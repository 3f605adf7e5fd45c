package citystream.embedded;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import citystream.testing.Program;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import org.junit.jupiter.api.Test;

class ThrowawayServicesIT {
  private static final Duration PATIENCE = Duration.ofMinutes(1);

  @Test
  void closingLeavesNoProcessFileOrOpenPort() {
    ThrowawayServices services = ThrowawayServices.start();
    int postgresPort;
    int kafkaPort;
    try (services) {
      postgresPort = services.postgres().port();
      kafkaPort = Integer.parseInt(services.kafka().bootstrapServers().replaceFirst(".*:", ""));
      assertThat(Ports.answers(postgresPort)).isTrue();
      assertThat(Ports.answers(kafkaPort)).isTrue();
      assertThat(Program.commandLinesWith(services.folder().toString())).isNotEmpty();
    }
    services.close();

    assertThat(services.folder()).doesNotExist();
    assertThat(Program.commandLinesWith(services.folder().toString())).isEmpty();
    assertThat(Ports.answers(postgresPort)).isFalse();
    await().atMost(PATIENCE).until(() -> !Ports.answers(kafkaPort));
  }

  @Test
  void closingDuringTheStartLeavesNothingEither() {
    ThrowawayServices services = ThrowawayServices.start();
    services.close();

    await().atMost(PATIENCE).until(() -> !isStartingOrStopping());
    assertThat(services.folder()).doesNotExist();
    assertThat(Program.commandLinesWith(services.folder().toString())).isEmpty();
  }

  @Test
  void killingTheJvmLeavesNothing() {
    try (Program jvm =
        Program.start(
            Map.of("CLASSPATH", System.getProperty("java.class.path")),
            Program.JAVA,
            "-XX:TieredStopAtLevel=1",
            Holder.class.getName())) {
      await().atMost(PATIENCE).until(() -> jvm.outSoFar().endsWith("\n"));
      String folder = jvm.outSoFar().strip();
      assertThat(Program.commandLinesWith(folder)).anyMatch(line -> line.contains("bin/postgres"));

      jvm.handle().destroyForcibly();

      await()
          .atMost(PATIENCE)
          .until(
              () -> !Files.exists(Path.of(folder)) && Program.commandLinesWith(folder).isEmpty());
    }
  }

  private static boolean isStartingOrStopping() {
    return Thread.getAllStackTraces().keySet().stream()
        .anyMatch(thread -> thread.getName().matches("(start|stop)-(kafka|postgres)"));
  }

  /** Starts the services, names their folder, and waits to be killed. */
  static final class Holder {
    private Holder() {}

    public static void main(String[] arguments) throws InterruptedException {
      ThrowawayServices services = ThrowawayServices.start();
      services.postgres();
      System.out.println(services.folder());
      Thread.sleep(PATIENCE.toMillis());
      System.exit(1);
    }
  }
}
