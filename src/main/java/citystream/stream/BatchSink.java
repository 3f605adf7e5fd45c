package citystream.stream;

import citystream.sink.BatchWriter;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The end of the query: each batch goes to Postgres, and then the outbox to Kafka. */
final class BatchSink implements Pipeline.Sink {
  /**
   * The last batch that went through.
   *
   * @param settled whether no window is about to close without further records
   */
  record Outcome(long batchId, List<Long> offsets, long watermark, boolean settled) {}

  private final Checkpoint checkpoint;
  private final BatchWriter writer;
  private final Publisher publisher;
  private final Ticker ticker;
  private final Duration lateness;
  private final JobListener listener;
  private volatile @Nullable Outcome last;

  BatchSink(
      Checkpoint checkpoint,
      BatchWriter writer,
      Publisher publisher,
      Ticker ticker,
      Duration lateness,
      JobListener listener) {
    this.checkpoint = checkpoint;
    this.writer = writer;
    this.publisher = publisher;
    this.ticker = ticker;
    this.lateness = lateness;
    this.listener = listener;
  }

  Optional<Outcome> last() {
    return Optional.ofNullable(last);
  }

  @Override
  public void take(long batchId, Optional<ClockedBatch> row) throws InterruptedException {
    Checkpoint.Plan plan = checkpoint.plan(batchId);
    // Without a row the clock is not known here; a tick will bring it.
    ClockedBatch batch = row.orElseGet(ClockedBatch::empty);
    listener.reached(JobListener.Step.COMPUTED);
    writer.write(batch.asBatch(batchId, plan));
    listener.reached(JobListener.Step.POSTGRES_COMMITTED);
    publisher.publishAll();

    // Spark's watermark follows a batch's stamp in the next batch, so there must be one.
    long nextWatermark = batch.stamp(lateness) - lateness.toSeconds();
    long dueAt = nextWatermark > Math.max(0, plan.watermark()) ? 0 : batch.nextMove();
    ticker.tickAt(dueAt);
    boolean settled = dueAt > System.currentTimeMillis() + StreamClock.WAKING_GRACE.toMillis();
    last = new Outcome(batchId, plan.offsets(), plan.watermark(), settled);
    listener.reached(JobListener.Step.DONE);
  }
}
