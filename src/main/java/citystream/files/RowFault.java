package citystream.files;

/** Why a row cannot be taken apart at all. */
public enum RowFault {
  TOO_FEW_FIELDS("too few fields"),
  TOO_LONG("longer than 64 KiB"),
  UNCLOSED_QUOTE("unclosed quote");

  /** The longest row that is read, without its line break. */
  public static final int MOST_BYTES = 64 * 1024;

  private final String reason;

  RowFault(String reason) {
    this.reason = reason;
  }

  /** Fixed words, under which such rows are counted. */
  public String reason() {
    return reason;
  }
}
