package citystream.bench.harness;

import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.List;

/** Sees in {@code citystream_job} when ours commits its first events, and when its last. */
final class BatchWatch implements Child.Watcher {
  record Commit(double seconds, long counted, List<Long> offsets) {}

  private static final Commit NONE = new Commit(0, 0, List.of());

  private final Connection postgres;
  private final Child job;
  private Commit first = NONE;
  private Commit last = NONE;

  BatchWatch(Connection postgres, Child job) {
    this.postgres = postgres;
    this.job = job;
  }

  @Override
  public void look() throws SQLException {
    try (PreparedStatement query =
            postgres.prepareStatement(
                "SELECT counted, offsets FROM citystream_job WHERE feed = 'taxi'");
        ResultSet row = query.executeQuery()) {
      if (row.next() && row.getLong(1) > last.counted()) {
        List<Long> offsets = List.of((Long[]) row.getArray(2).getArray());
        last = new Commit(job.seconds(), row.getLong(1), offsets);
        if (first.counted() == 0) {
          first = last;
        }
      }
    }
  }

  Commit first() {
    return first;
  }

  Commit last() {
    return last;
  }
}
