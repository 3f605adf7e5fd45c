package citystream.bench.harness;

import static citystream.bench.harness.StreamJobs.HOURS;

import citystream.bench.harness.Options.Rival;
import citystream.bench.harness.StreamJobs.Run;
import citystream.bench.harness.StreamJobs.Topic;
import java.sql.Connection;
import java.util.ArrayList;
import java.util.List;

/** Events that wait in a topic, read to their end by each program in turn. */
final class BacklogWork {
  private static final int LONG_HOURS = 24;

  private final Options options;
  private final StreamJobs jobs;
  private final Peer consumers;
  private final Section section;
  private final Series ours;
  private final Series oursToFirstBatch;
  private final Series oursAfterFirstBatch;
  private final Series oursLong;
  private final Series oursWithoutArchive;
  private final Series flink;
  private final Series spark;
  private final Series bare;

  BacklogWork(Options options, Workspace workspace, StreamJobs jobs) throws Exception {
    this.options = options;
    this.jobs = jobs;
    consumers = new Peer(workspace, "harness", "BareConsumers");
    section =
        new Section(
            "Backlog: %s taxi events in 2 partitions, mode A"
                .formatted(Section.number(options.events)));
    ours = section.series("ours, D=4");
    oursToFirstBatch = section.series("ours, until its first batch is committed");
    oursAfterFirstBatch = section.series("ours, from its first batch to its last event");
    oursLong = section.series("ours, D=24");
    oursWithoutArchive = section.series("ours, D=4, without a class archive");
    flink = section.series("Flink");
    spark = section.series("plain Spark");
    bare = section.series("two bare consumers, the records after our first batch");
  }

  Section measure() throws Exception {
    warmUp();
    Topic topic = jobs.backlog(options.events);
    for (int round = 0; round < options.runs; round++) {
      StreamResults results = measureOursAndConsumers(topic);
      if (options.has(Rival.FLINK)) {
        Run run = jobs.drainFlink(topic, HOURS);
        results.requireSame("Flink", run.results());
        flink.add(run.ended());
      }
      Run cold = jobs.drainOursWithoutArchive(topic, HOURS);
      results.requireSame("ours without a class archive", cold.results());
      oursWithoutArchive.add(cold.ended());
      if (options.has(Rival.D24)) {
        Run run = jobs.drainOurs(topic, LONG_HOURS);
        results.requireSameTotals("ours with D=24", run.results());
        oursLong.add(run.ended());
      }
      if (options.has(Rival.SPARK) && round < options.slowRuns()) {
        Run run = jobs.drainSpark(topic);
        results.withoutOpenWindows().requireSame("plain Spark", run.results());
        spark.add(run.ended());
      }
      if (round == 0) {
        section.note(
            "With D=4 there are %s rows of totals and %s anomalies."
                .formatted(
                    Section.number(results.totals().size()),
                    Section.number(results.anomalies().size())));
      }
    }
    jobs.delete(topic);

    section.faster("Flink", ours, flink, 1);
    section.faster("Flink, the aim", ours, flink, 1.5);
    section.faster("plain Spark", ours, spark, 4);
    section.within("two bare consumers, after the first batch", oursAfterFirstBatch, bare, 2);
    section.within("ours with D=4, when D=24", oursLong, ours, 1.1);
    if (oursAfterFirstBatch.isEmpty()) {
      section.note("The first batch took every event, so the bare consumers had nothing to read.");
    }
    return section;
  }

  private void warmUp() throws Exception {
    Topic small = jobs.backlog(StreamJobs.WARM_UP_EVENTS);
    jobs.warmUpOurs(small);
    if (options.has(Rival.FLINK) || options.has(Rival.D24)) {
      Section.say("warming up Flink, and checking D=24");
      // Long windows are slow in Flink, so it checks ours at this size only.
      StreamResults results = jobs.drainOurs(small, LONG_HOURS).results();
      results.requireSame("Flink with D=24", jobs.drainFlink(small, LONG_HOURS).results());
    }
    if (options.has(Rival.SPARK)) {
      Section.say("warming up plain Spark");
      jobs.drainSpark(small);
    }
    if (options.has(Rival.CONSUMERS)) {
      Section.say("warming up the bare consumers");
      consumers.run(jobs.services.kafka(), small.name(), 0, 0);
    }
  }

  private StreamResults measureOursAndConsumers(Topic topic) throws Exception {
    BatchWatch watch;
    try (Connection postgres = jobs.services.connect()) {
      Child job = jobs.startOurs(topic, HOURS, true);
      watch = new BatchWatch(postgres, job);
      ours.add(job.await(watch));
    }
    StreamResults results = jobs.ourResults(topic);
    oursToFirstBatch.add(watch.first().seconds());
    long rest = options.events - watch.first().counted();
    if (rest > 0) {
      oursAfterFirstBatch.add(watch.last().seconds() - watch.first().seconds());
      if (options.has(Rival.CONSUMERS)) {
        measureConsumers(topic, watch.first().offsets(), rest);
      }
    }
    return results;
  }

  private void measureConsumers(Topic topic, List<Long> from, long rest) throws Exception {
    List<Object> arguments = new ArrayList<>(List.of(jobs.services.kafka(), topic.name()));
    arguments.addAll(from);
    Child.Ended run = consumers.run(arguments.toArray());
    long read = Long.parseLong(run.output().get(1));
    if (read != rest) {
      throw new BenchException(
          "RESULTS DIFFER: after the first batch ours counted %s events, the bare consumers %s"
              .formatted(rest, read));
    }
    bare.add(Double.parseDouble(run.output().get(0)), run.peakKib());
  }
}
