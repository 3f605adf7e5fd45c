package citystream.stream;

import citystream.errors.FailedException;
import citystream.sink.BatchWriter;
import citystream.sink.Database;
import citystream.sink.JobLock;
import citystream.sink.JobRow;
import citystream.sink.JobTable;
import citystream.sink.Outbox;
import citystream.sink.Schema;
import citystream.topics.TopicAdmin;
import citystream.topics.TopicNames;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeoutException;
import java.util.function.BooleanSupplier;
import org.apache.spark.sql.streaming.StreamingQuery;
import org.apache.spark.sql.streaming.StreamingQueryException;

/**
 * One life of the query on one pair of connections: from the checks to its end or first failure.
 */
final class Attempt {
  private static final Duration BEAT = Duration.ofSeconds(1);
  private static final long WATCH_MILLIS = 20;

  private final Site site;
  private final JobSettings settings;
  private final Database database;
  private final TopicAdmin admin;
  private final JobListener listener;
  private final JobTable job;

  Attempt(
      Site site, JobSettings settings, Database database, TopicAdmin admin, JobListener listener) {
    this.site = site;
    this.settings = settings;
    this.database = database;
    this.admin = admin;
    this.listener = listener;
    this.job = new JobTable(database, site.feed());
  }

  void run(StreamSpark spark, Until until)
      throws InterruptedException, ExecutionException, TimeoutException, StreamingQueryException {
    JobLock.take(database, site.feed());

    Checkpoint checkpoint = new Checkpoint(site.checkpoints(), site.feed().name());
    JobRow.Origin origin = resumeOrBegin(checkpoint);
    Goal goal = new Goal(until, admin.ends(inputOf(origin)));

    Ticker ticker = new Ticker(() -> inputOf(origin).partitions());
    try (Publisher publisher =
        new Publisher(site, admin, new Outbox(database, site.feed()), origin.runId(), listener)) {
      BatchSink sink =
          new BatchSink(
              checkpoint, writer(), publisher, ticker, settings.parameters().lateness(), listener);
      StreamingQuery query =
          new Pipeline(site, settings, origin).start(spark.await(), checkpoint, ticker, sink);
      try {
        watch(
            query,
            origin,
            () -> sink.last().filter(last -> goal.isReachedBy(last, checkpoint)).isPresent());
      } finally {
        query.stop();
      }
    }
  }

  private JobRow.Origin resumeOrBegin(Checkpoint checkpoint) {
    Optional<JobRow> stored =
        new StartCheck(site, database, admin, checkpoint).resumable(settings.parameters());
    new Schema(database).migrate(site.feed());
    admin.findOrCreate(site.topics().anomalies(), 1);
    if (settings.warnEarly()) {
      admin.findOrCreate(site.topics().early(), 1);
    }
    if (stored.isPresent()) {
      return stored.get().origin();
    }
    TopicAdmin.Topic topic = admin.findOrCreate(site.topics().input(), 1);
    List<Long> heedFinishFrom =
        new FinishHistory(site, settings.lookup())
            .heedFrom(admin, topic, job.endsAtReset(topic.id()));
    JobRow.Origin origin =
        new JobRow.Origin(
            UUID.randomUUID(), settings.parameters(), topic.name(), topic.id(), heedFinishFrom);
    checkpoint.begin(origin.runId());
    job.begin(origin, admin.starts(topic));
    return origin;
  }

  private void watch(StreamingQuery query, JobRow.Origin origin, BooleanSupplier done)
      throws StreamingQueryException, InterruptedException {
    Heartbeat heartbeat = new Heartbeat(job);
    long nextBeat = System.nanoTime();
    boolean ended = false;
    while (!ended) {
      Thread.sleep(WATCH_MILLIS);
      if (!query.isActive()) {
        query.awaitTermination();
        throw new FailedException("Spark stopped the query");
      }
      ended = done.getAsBoolean();
      if (ended || System.nanoTime() - nextBeat >= 0) {
        listener.progressed(heartbeat.beat(admin.ends(inputOf(origin))));
        nextBeat = System.nanoTime() + BEAT.toNanos();
      }
    }
  }

  private BatchWriter writer() {
    TopicNames topics = site.topics();
    return new BatchWriter(
        database,
        site.feed(),
        settings.parameters(),
        new BatchWriter.Routes(
            topics.input(), topics.anomalies(), topics.early(), settings.warnEarly()));
  }

  private TopicAdmin.Topic inputOf(JobRow.Origin origin) {
    return StartCheck.sameTopic(site, admin, origin);
  }
}
