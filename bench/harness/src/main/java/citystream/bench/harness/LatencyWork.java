package citystream.bench.harness;

import static citystream.bench.harness.SteadyFeed.EVENTS_PER_SECOND;

import citystream.bench.harness.Options.Rival;
import citystream.bench.harness.StreamJobs.Topic;
import java.util.List;

/** The time from an event's sending to its showing in the daily totals. */
final class LatencyWork {
  private record Percentiles(Series median, Series p99) {
    Percentiles(Section section, String name) {
      this(section.series(name + ", median"), section.series(name + ", p99"));
    }
  }

  private final Options options;
  private final Product product;
  private final StreamJobs jobs;

  LatencyWork(Options options, Product product, StreamJobs jobs) {
    this.options = options;
    this.product = product;
    this.jobs = jobs;
  }

  Section measure() throws Exception {
    Section section = new Section("Latency: produce to visible row, at 10,000 events a second");
    section.note(
        "Each run warms up for %1$s s and measures for %1$s s.".formatted(options.seconds));
    Percentiles ours = new Percentiles(section, "ours");
    Percentiles spark = new Percentiles(section, "plain Spark");

    Topic small = jobs.backlog(StreamJobs.WARM_UP_EVENTS);
    jobs.warmUpOurs(small);
    if (options.has(Rival.SPARK)) {
      Section.say("warming up plain Spark");
      jobs.drainSpark(small);
    }
    Product.Events events =
        product.events(SteadyFeed.OPENING_EVENTS + 2L * options.seconds * EVENTS_PER_SECOND);
    for (int round = 0; round < options.slowRuns(); round++) {
      Topic topic = jobs.emptyTopic(events);
      feed(topic, jobs.startOurs(topic, StreamJobs.HOURS, false), StreamJobs.OUR_TABLE, ours);
      StreamResults results = jobs.ourResults(topic);
      if (options.has(Rival.SPARK)) {
        topic = jobs.emptyTopic(events);
        feed(topic, jobs.startSpark(topic, false), StreamJobs.SPARK_TABLE, spark);
        results.requireSameTotals("plain Spark", jobs.sparkResults(List.of()));
      }
    }
    section.faster("plain Spark, median", ours.median(), spark.median(), 3);
    section.faster("plain Spark, p99", ours.p99(), spark.p99(), 3);
    return section;
  }

  private void feed(Topic topic, Child job, String table, Percentiles into) throws Exception {
    try (job;
        SteadyFeed feed = new SteadyFeed(jobs.services, topic)) {
      Delays delays = feed.measure(job, table);
      int warmUp = options.seconds * EVENTS_PER_SECOND;
      into.median().add(delays.percentile(50, warmUp), job.peakKib());
      into.p99().add(delays.percentile(99, warmUp));
    }
  }
}
