package citystream.sink;

import java.util.List;

/**
 * All that one micro-batch brings to Postgres.
 *
 * @param offsets by partition, the next offset to read after it
 * @param watermark Spark's watermark for this batch, which the batches before it have set
 * @param clock the stream's clock after it
 * @param inputEnded whether every partition has now been read up to {@code finish}
 * @param afterFinish events that follow {@code finish}: late, whatever their time
 */
public record Batch(
    long id,
    List<Long> offsets,
    long watermark,
    long clock,
    boolean inputEnded,
    List<Pane> panes,
    List<Pane> afterFinish,
    Rejections rejections) {}
