package citystream.feeds;

/**
 * Why a record is rejected.
 *
 * @param reason a fixed phrase, since tallies go by it
 * @param column the cell at fault, numbered as in the record's form
 */
public record Flaw(String reason, int column) {}
