package citystream.model;

import java.time.LocalDateTime;
import java.util.List;

/**
 * An event line together with what it means. The model never parses a line.
 *
 * @param key as in the totals table; its last part is the area
 * @param amounts what it adds to each total; none for an event that is only counted
 */
public record Fact(String line, LocalDateTime time, List<String> key, List<Long> amounts) {}
