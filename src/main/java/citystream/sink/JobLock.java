package citystream.sink;

import citystream.errors.Causes;
import citystream.errors.FailedException;
import citystream.errors.RefusedException;
import citystream.feeds.Feed;
import java.sql.SQLException;

/**
 * The right to write a feed's tables. It belongs to the connection that writes, so a job that has
 * lost it cannot write either.
 */
public final class JobLock {
  private static final String LOCK_NOT_AVAILABLE = "55P03";
  private static final int LOCK_CLASS = 0x63697479;
  private static final String LOCK_ID = "hashtext(current_schema() || '.' || ?) & 2147483647";

  private JobLock() {}

  /** Holds the lock until the connection closes. */
  public static void take(Database database, Feed feed) {
    // The server must notice a client whose machine has died, or the lock would stay for hours.
    database.execute(
        "SET tcp_keepalives_idle = 20; SET tcp_keepalives_interval = 5; SET tcp_keepalives_count = 4");
    try {
      database.transaction(
          () -> {
            // The session of a killed job lives on until its last statement has ended.
            database.execute("SET LOCAL lock_timeout = '4s'");
            database.query(
                "SELECT pg_advisory_lock(?, " + LOCK_ID + ")",
                row -> true,
                LOCK_CLASS,
                feed.name());
          });
    } catch (FailedException error) {
      if (Causes.find(error, SQLException.class)
          .filter(cause -> LOCK_NOT_AVAILABLE.equals(cause.getSQLState()))
          .isPresent()) {
        throw new RefusedException(
            "another job is running and writes " + feed.layout().totalsTable() + "; stop it first",
            error);
      }
      throw error;
    }
  }

  public static boolean isHeld(Database database, Feed feed) {
    return database.holds(
        """
        SELECT EXISTS (SELECT FROM pg_locks
          WHERE locktype = 'advisory' AND granted AND objsubid = 2
            AND database = (SELECT oid FROM pg_database WHERE datname = current_database())
            AND classid::bigint = ? AND objid::bigint = %s)
        """
            .formatted(LOCK_ID),
        LOCK_CLASS,
        feed.name());
  }
}
