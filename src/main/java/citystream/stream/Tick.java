package citystream.stream;

import java.io.Serializable;

/**
 * A reason to run a batch without records, with the number of partitions at that moment: an empty
 * partition holds the clock back, though no record tells of it.
 */
record Tick(long number, int partitions) implements Serializable {}
