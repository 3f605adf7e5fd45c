package citystream.embedded;

import citystream.settings.PostgresSettings;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;

/** The lasting Postgres of a home folder. */
public final class EmbeddedPostgres extends LastingService {
  public static final int DEFAULT_PORT = 54320;
  public static final String DEFAULT_DATABASE = "streamoutput";
  public static final String USER = PostgresCluster.USER;

  private final PostgresCluster cluster;

  public EmbeddedPostgres(Path home) {
    super("Postgres", home, DEFAULT_PORT);
    cluster = new PostgresCluster(folder);
  }

  public PostgresSettings settings(String database) {
    return cluster.settings(port(), database);
  }

  public Path passwordFile() {
    return cluster.passwordFile();
  }

  /** Creates the database in the running server, unless it exists. */
  public PostgresSettings createDatabase(String database) {
    PostgresSettings settings = settings(database);
    PostgresCluster.createDatabase(settings);
    return settings;
  }

  @Override
  ProcessBuilder prepare(int port, String mark) throws IOException {
    List<String> settings =
        List.of(
            mark,
            // One log for each weekday, overwritten a week later.
            "logging_collector=on",
            "log_directory=../" + logs.getFileName(),
            "log_filename=postgres-%a.log",
            "log_rotation_age=1d",
            "log_rotation_size=0",
            "log_truncate_on_rotation=on");
    return Processes.builder(cluster.prepare(port, /* lasting= */ true, settings));
  }

  @Override
  boolean isReady(int port) {
    return cluster.isReady();
  }

  @Override
  String stopSignal() {
    return "INT";
  }

  @Override
  String adviceOnTakenPort() {
    return "move it with `citystream up --pg-port N`, or set PGHOST to use a server of your own";
  }

  /** The backends of a killed server take a moment to notice. */
  @Override
  boolean isPassing(String failure) {
    return failure.contains("pre-existing shared memory block");
  }
}
