package citystream.bench.harness;

import java.nio.file.Path;
import java.util.List;

/** Both reports from both formats, against DuckDB. */
record ReportsWork(Options options, Product product, Reports reports) {
  Section measure() throws Exception {
    Section section = new Section("Reports: " + Section.number(options.trips) + " trips");
    section.note(
        "\"Engine only\" leaves out the start of DuckDB's JVM and native library, which its own"
            + " command line would not pay; ours is always the whole command.");
    Path csv = product.trips(options.trips, "csv");
    reports.warmUpOurs(List.of(csv, product.trips(options.trips, "parquet")));
    reports.runOurs("congested-area", csv);
    reports.runDuckDb("congested-area", csv);
    for (String format : Reports.FORMATS) {
      for (String report : Reports.NAMES) {
        measure(section, report, format);
      }
    }
    return section;
  }

  private void measure(Section section, String report, String format) throws Exception {
    Path trips = product.trips(options.trips, format);
    String label = Reports.label(report, format);
    Series ours = section.series(label + ": ours");
    Series whole = section.series(label + ": DuckDB");
    Series engine = section.series(label + ": DuckDB, engine only");
    for (int round = 0; round < options.runs; round++) {
      ours.add(reports.runOurs(report, trips));
      Child.Ended duckdb = reports.runDuckDb(report, trips);
      whole.add(duckdb);
      engine.add(Double.parseDouble(duckdb.output().get(0)));
    }
    if (format.equals("csv")) {
      section.faster(label + ": DuckDB", ours, whole, 1);
      section.faster(label + ": DuckDB, engine only", ours, engine, 1);
    } else {
      section.within(label + ": DuckDB", ours, whole, 2);
      section.within(label + ": DuckDB, engine only", ours, engine, 2);
    }
  }
}
