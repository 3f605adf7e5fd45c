package citystream.cli;

import citystream.produce.Input;
import citystream.topics.ControlRecord.RejectedRow;

/** Tells which rows of the input files could not be read. */
final class InputReport {
  private InputReport() {}

  static void sayRejected(Input input, StatusLine line) {
    for (RejectedRow row : input.firstRejected()) {
      line.say(
          Phrases.printable(
              "Rejected " + row.file() + " line " + row.line() + ": " + row.reason()));
    }
    long more = input.rejected() - input.firstRejected().size();
    if (more > 0) {
      line.say("Rejected " + Phrases.number(more) + " more rows.");
    }
  }
}
