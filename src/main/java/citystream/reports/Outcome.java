package citystream.reports;

import citystream.files.RowTally;
import java.util.ArrayList;
import java.util.List;

/**
 * What became of a run's rows. Each was used, left out by the rule, or rejected.
 *
 * @param leftOutAs why the rule leaves rows out: "with no vendor"
 * @param whyEmpty what to say if there are no lines although there are readable rows
 */
public record Outcome(RowCounts rows, long lines, String leftOutAs, String whyEmpty) {

  /** The lines with which a run ends. */
  public List<String> describe(String output) {
    List<String> text = new ArrayList<>();
    if (lines > 0) {
      text.add("Wrote " + counted(lines, "line") + " to " + output + ".");
    } else {
      String why = rows.read() == 0 ? "the input has no rows" : whyEmpty;
      text.add("Wrote no lines to " + output + ": " + why + ".");
    }
    text.add(
        counted(rows.read(), "row")
            + " read, "
            + rows.used()
            + " used, "
            + rows.leftOut()
            + " "
            + leftOutAs
            + ", "
            + rows.rejected()
            + " rejected"
            + (rows.rejected() > rows.firstRejections().size() ? "; the first:" : ""));
    for (RowTally.Rejection rejection : rows.firstRejections()) {
      text.add("  " + rejection.describe());
    }
    return text;
  }

  private static String counted(long count, String thing) {
    return count + " " + thing + (count == 1 ? "" : "s");
  }
}
