package citystream.reports;

import citystream.files.RowTally;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;

/** The rows of a whole input. */
public record RowCounts(
    long used, long leftOut, long rejected, List<RowTally.Rejection> firstRejections) {
  private static final int SHOWN = 5;

  /** The rows of one slice; those that the rule used are among the accepted. */
  record OfSlice(int file, RowTally tally, long used) implements Serializable {}

  /** Adds up the slices, and refuses a file of which most rows are unreadable. */
  static RowCounts of(List<OfSlice> slices) {
    List<RowTally> files = new ArrayList<>();
    long used = 0;
    for (OfSlice slice : slices) {
      used += slice.used();
      if (slice.file() == files.size()) {
        files.add(slice.tally());
      } else {
        files.get(slice.file()).append(slice.tally());
      }
    }
    long accepted = 0;
    long rejected = 0;
    List<RowTally.Rejection> first = new ArrayList<>();
    for (RowTally file : files) {
      file.refuseIfMostlyUnreadable();
      accepted += file.accepted();
      rejected += file.rejected();
      first.addAll(file.firstRejections());
    }
    return new RowCounts(
        used,
        accepted - used,
        rejected,
        List.copyOf(first.subList(0, Math.min(SHOWN, first.size()))));
  }

  public long read() {
    return used + leftOut + rejected;
  }
}
