package citystream.stream;

import citystream.feeds.Lookup;
import citystream.sink.Parameters;
import java.time.Duration;

/**
 * How a job runs. All but the parameters may change from one start to the next.
 *
 * @param maxBatch the most records in a micro-batch
 * @param outageTimeout how long to wait for a service that went away
 */
public record JobSettings(
    Parameters parameters,
    Lookup lookup,
    ClockRules clock,
    long maxBatch,
    boolean warnEarly,
    Duration outageTimeout) {}
