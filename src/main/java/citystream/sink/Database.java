package citystream.sink;

import citystream.errors.Causes;
import citystream.errors.FailedException;
import citystream.errors.OutageException;
import citystream.settings.PostgresSettings;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import org.postgresql.ds.PGSimpleDataSource;

/** One connection to Postgres, for one thread at a time, whose errors name their cause. */
public final class Database implements AutoCloseable {
  private static final String NO_SUCH_DATABASE = "3D000";

  /** Makes a value of the present row. */
  public interface RowReader<T> {
    T read(ResultSet row) throws SQLException;
  }

  private final PostgresSettings settings;
  private final Connection connection;

  private Database(PostgresSettings settings, Connection connection) {
    this.settings = settings;
    this.connection = connection;
  }

  public static Database connect(PostgresSettings settings) {
    try {
      return open(settings, settings.database());
    } catch (SQLException error) {
      throw explain(settings, error);
    }
  }

  /** Connects, after creating the database if the server does not have it. */
  public static Database connectOrCreate(PostgresSettings settings) {
    try {
      return open(settings, settings.database());
    } catch (SQLException error) {
      if (!NO_SUCH_DATABASE.equals(error.getSQLState())) {
        throw explain(settings, error);
      }
    }
    try (Database server = open(settings, "postgres")) {
      server.execute("CREATE DATABASE \"" + settings.database().replace("\"", "\"\"") + "\"");
    } catch (SQLException error) {
      throw explain(settings, error);
    }
    return connect(settings);
  }

  private static Database open(PostgresSettings settings, String database) throws SQLException {
    PGSimpleDataSource source = new PGSimpleDataSource();
    String host = settings.host();
    source.setServerNames(new String[] {host.contains(":") ? "[" + host + "]" : host});
    source.setPortNumbers(new int[] {settings.port()});
    source.setDatabaseName(database);
    source.setUser(settings.user());
    source.setPassword(settings.password());
    source.setSslMode(settings.sslMode());
    source.setApplicationName("citystream");
    source.setConnectTimeout(5);
    source.setLoginTimeout(15);
    // A server that hangs must look like one that is down.
    source.setSocketTimeout(120);
    source.setTcpKeepAlive(true);
    return new Database(settings, source.getConnection());
  }

  /** Runs the work as one transaction; other threads wait for its end. */
  public synchronized void transaction(Runnable work) {
    execute("BEGIN");
    try {
      work.run();
    } catch (RuntimeException error) {
      try {
        execute("ROLLBACK");
      } catch (FailedException lost) {
        error.addSuppressed(lost);
      }
      throw error;
    }
    execute("COMMIT");
  }

  /** Reads several tables as they were at one moment. */
  public <T> T snapshot(Supplier<T> reading) {
    List<T> result = new ArrayList<>();
    transaction(
        () -> {
          execute("SET TRANSACTION ISOLATION LEVEL REPEATABLE READ READ ONLY");
          result.add(reading.get());
        });
    return result.get(0);
  }

  /** Runs one or more statements that have no parameters. */
  public synchronized void execute(String script) {
    try (Statement statement = connection.createStatement()) {
      statement.execute(script);
    } catch (SQLException error) {
      throw explain(settings, error);
    }
  }

  public synchronized void update(String sql, Object... parameters) {
    try (PreparedStatement statement = connection.prepareStatement(sql)) {
      bind(statement, parameters);
      statement.executeUpdate();
    } catch (SQLException error) {
      throw explain(settings, error);
    }
  }

  public synchronized <T> List<T> query(String sql, RowReader<T> reader, Object... parameters) {
    try (PreparedStatement statement = connection.prepareStatement(sql)) {
      bind(statement, parameters);
      try (ResultSet rows = statement.executeQuery()) {
        List<T> values = new ArrayList<>();
        while (rows.next()) {
          values.add(reader.read(rows));
        }
        return values;
      }
    } catch (SQLException error) {
      throw explain(settings, error);
    }
  }

  public <T> Optional<T> first(String sql, RowReader<T> reader, Object... parameters) {
    return query(sql, reader, parameters).stream().findFirst();
  }

  /** The answer to a query that gives one boolean. */
  public boolean holds(String sql, Object... parameters) {
    return first(sql, row -> row.getBoolean(1), parameters).orElseThrow();
  }

  public boolean hasTable(String name) {
    return holds("SELECT to_regclass(?) IS NOT NULL", name);
  }

  @Override
  public void close() {
    try {
      connection.close();
    } catch (SQLException error) {
      throw explain(settings, error);
    }
  }

  private static void bind(PreparedStatement statement, Object[] parameters) throws SQLException {
    for (int i = 0; i < parameters.length; i++) {
      statement.setObject(i + 1, parameters[i]);
    }
  }

  private static FailedException explain(PostgresSettings settings, SQLException error) {
    String state = Objects.requireNonNullElse(error.getSQLState(), "");
    String cause = Causes.rootMessage(error);
    if (state.equals(NO_SUCH_DATABASE)) {
      return new FailedException(
          settings + ": " + cause + "; `citystream sink up` creates it", error);
    }
    // The driver also files a missing password or a refused SSL mode (08004) under connections.
    if (state.startsWith("28") || state.equals("08004")) {
      return new FailedException(
          settings + " refuses the login (check PGUSER, PGPASSWORD and PGSSLMODE): " + cause,
          error);
    }
    boolean down = state.startsWith("08") || state.startsWith("57P") || state.startsWith("53");
    return down
        ? new OutageException(settings + " is unreachable: " + cause, error)
        : new FailedException(settings + ": " + cause, error);
  }
}
