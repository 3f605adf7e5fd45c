package citystream.bench.harness;

import citystream.bench.harness.StreamJobs.Topic;
import java.nio.file.Path;
import java.util.List;

/** Ours on ten times the input in the same heap. */
record ScaleWork(Options options, Product product, StreamJobs jobs, Reports reports) {
  private static final int FACTOR = 10;

  /** "About ten times the time" and "no more memory", each with a tenth for noise. */
  private static final double MOST_TIME = 11;

  private static final double MOST_MEMORY = 1.1;

  Section measure() throws Exception {
    Section section = new Section("Scale: ten times the input in the same heap");
    section.note("The stream has a heap of 1 GiB, and the reports one of 512 MiB.");
    measureStream(section);
    reports.warmUpOurs(
        List.of(product.trips(options.trips, "csv"), product.trips(options.trips, "parquet")));
    for (String format : Reports.FORMATS) {
      Path large = product.trips(FACTOR * options.trips, format);
      for (String report : Reports.NAMES) {
        measureReport(section, report, format, large);
      }
      product.discard(large);
    }
    return section;
  }

  private void measureStream(Section section) throws Exception {
    jobs.warmUpOurs(jobs.backlog(StreamJobs.WARM_UP_EVENTS));
    // The usual one last, so that the large one does not push it out of the page cache.
    Topic large = jobs.backlog(FACTOR * options.events);
    Topic usual = jobs.backlog(options.events);
    Series once = section.series("stream, " + Section.number(options.events) + " events");
    Series tenfold =
        section.series("stream, " + Section.number(large.events().count()) + " events");
    for (int round = 0; round < options.slowRuns(); round++) {
      once.add(jobs.drainOurs(usual, StreamJobs.HOURS).ended());
      tenfold.add(jobs.drainOurs(large, StreamJobs.HOURS).ended());
    }
    jobs.delete(usual);
    jobs.delete(large);
    section.within("stream, a tenth of the events", tenfold, once, MOST_TIME);
    if (once.peakKib() > 0) {
      double ratio = (double) tenfold.peakKib() / once.peakKib();
      section.within("stream, a tenth of the events", ratio, "the memory", MOST_MEMORY);
    }
  }

  private void measureReport(Section section, String report, String format, Path large)
      throws Exception {
    String label = Reports.label(report, format) + ", ";
    Series once = section.series(label + Section.number(options.trips) + " trips");
    Series tenfold = section.series(label + Section.number(FACTOR * options.trips) + " trips");
    for (int round = 0; round < options.slowRuns(); round++) {
      once.add(reports.runOurs(report, product.trips(options.trips, format)));
      tenfold.add(reports.runOurs(report, large));
    }
    Section.say("checking the large report with DuckDB");
    reports.runDuckDb(report, large);
    section.within(label + "a tenth of the trips", tenfold, once, MOST_TIME);
  }
}
