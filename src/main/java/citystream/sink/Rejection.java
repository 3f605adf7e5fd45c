package citystream.sink;

import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/**
 * A record that could not be read.
 *
 * @param file with {@code line}, where the producer found it; null for a line of the topic itself
 */
public record Rejection(
    String reason, int partition, long offset, @Nullable String file, long line, String text)
    implements Serializable {}
