package citystream.topics;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Optional;

/**
 * A note to the job on the input topic. It stands in the key of a record whose value is empty, so
 * that other consumers see a blank line.
 */
public sealed interface ControlRecord {
  String PREFIX = "citystream:";

  /** The record's key. */
  byte[] key();

  /** The end of the input, written to each of the topic's partitions. */
  record Finish(int partitions) implements ControlRecord {
    @Override
    public byte[] key() {
      return (PREFIX + "finish\n" + partitions).getBytes(UTF_8);
    }
  }

  /** A row that the producer could not read. It goes by the topic so that replays count it too. */
  record RejectedRow(String file, long line, String reason, String text) implements ControlRecord {
    @Override
    public byte[] key() {
      return String.join("\n", PREFIX + "rejected", "" + line, oneLine(file), oneLine(reason), text)
          .getBytes(UTF_8);
    }

    private static String oneLine(String text) {
      return text.replace('\n', ' ');
    }
  }

  /** The note in the key of an empty record, if it holds one. */
  static Optional<ControlRecord> parse(byte[] key) {
    String[] parts = new String(key, UTF_8).split("\n", 5);
    if (parts.length < 2 || !parts[1].matches("[0-9]{1,18}")) {
      return Optional.empty();
    }
    long number = Long.parseLong(parts[1]);
    if (parts[0].equals(PREFIX + "finish") && number >= 1 && number <= Integer.MAX_VALUE) {
      return Optional.of(new Finish((int) number));
    }
    if (parts[0].equals(PREFIX + "rejected") && parts.length == 5) {
      return Optional.of(new RejectedRow(parts[2], number, parts[3], parts[4]));
    }
    return Optional.empty();
  }
}
