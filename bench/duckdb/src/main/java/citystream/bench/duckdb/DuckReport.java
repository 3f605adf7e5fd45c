package citystream.bench.duckdb;

import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.List;
import java.util.Properties;

/**
 * Writes a report, and prints the seconds that its statements took: without the start of the JVM,
 * the driver and the native library. Arguments: congested-area|saturated-vendor input output.
 */
public final class DuckReport {
  /** Declared, which spares DuckDB from sniffing the file. */
  private static final String CSV =
      """
      read_csv(%s, header = true, auto_detect = false, columns = {
        VendorID: 'INTEGER', tpep_pickup_datetime: 'TIMESTAMP', tpep_dropoff_datetime: 'TIMESTAMP',
        passenger_count: 'INTEGER', trip_distance: 'DOUBLE', RatecodeID: 'INTEGER',
        store_and_fwd_flag: 'VARCHAR', PULocationID: 'INTEGER', DOLocationID: 'INTEGER',
        payment_type: 'INTEGER', fare_amount: 'DOUBLE', extra: 'DOUBLE', mta_tax: 'DOUBLE',
        tip_amount: 'DOUBLE', tolls_amount: 'DOUBLE', improvement_surcharge: 'DOUBLE',
        total_amount: 'DOUBLE', congestion_surcharge: 'DOUBLE', airport_fee: 'DOUBLE'})
      """;

  /** The mean is rounded half up in whole cents, since a double would round some ties down. */
  private static final String CONGESTED =
      """
      SELECT strftime(day, '%%Y/%%m/%%d'), trips,
        regexp_replace((((2 * cents + trips) // (2 * trips))::BIGINT * 0.01)::VARCHAR, '0$', '')
      FROM (
        SELECT tpep_pickup_datetime::DATE AS day, count(*) AS trips,
          sum((total_amount * 100)::BIGINT) AS cents
        FROM %s WHERE congestion_surcharge > 0 GROUP BY day)
      ORDER BY day
      """;

  private static final String TRIPS =
      """
      SELECT VendorID AS vendor, tpep_pickup_datetime AS pickup, tpep_dropoff_datetime AS dropoff%s
      FROM %s WHERE VendorID IS NOT NULL
      """;

  /** Ties go in input order, which is that of {@code rowid}. */
  private static final String SATURATED =
      """
      SELECT vendor, lag(pickup) OVER earlier, dropoff, 2 FROM %s
      WINDOW earlier AS (PARTITION BY vendor ORDER BY pickup, rowid)
      QUALIFY pickup < lag(dropoff) OVER earlier + INTERVAL 10 MINUTE
      ORDER BY pickup, rowid
      """;

  private DuckReport() {}

  public static void main(String[] args) throws SQLException {
    Properties settings = new Properties();
    settings.setProperty("autoinstall_known_extensions", "false");
    try (Connection duck = DriverManager.getConnection("jdbc:duckdb:", settings);
        Statement statement = duck.createStatement()) {
      long start = System.nanoTime();
      for (String sql : statements(args[0], args[1], args[2])) {
        statement.execute(sql);
      }
      System.out.println((System.nanoTime() - start) / 1e9);
    }
  }

  private static List<String> statements(String report, String input, String output) {
    boolean parquet = input.endsWith(".parquet");
    String file = parquet ? "read_parquet(" + quoted(input) + ")" : CSV.formatted(quoted(input));
    if (report.equals("congested-area")) {
      return List.of(copy(CONGESTED.formatted(file), output));
    }
    if (parquet) {
      String trips = TRIPS.formatted(", file_row_number AS rowid", file);
      return List.of(copy(SATURATED.formatted("(" + trips + ")"), output));
    }
    // A table is loaded on all threads and in order; row_number() would read the CSV on one.
    return List.of(
        "CREATE TABLE trips AS " + TRIPS.formatted("", file),
        copy(SATURATED.formatted("trips"), output));
  }

  private static String copy(String query, String output) {
    return "COPY (%s) TO %s (FORMAT csv, HEADER false)".formatted(query, quoted(output));
  }

  private static String quoted(String text) {
    return "'" + text.replace("'", "''") + "'";
  }
}
