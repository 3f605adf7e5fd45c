package citystream.feeds.taxi;

import citystream.feeds.LineBuilder;
import citystream.feeds.synthetic.LineFile;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.function.ToLongFunction;
import org.apache.parquet.example.data.Group;
import org.apache.parquet.example.data.simple.SimpleGroup;
import org.apache.parquet.hadoop.ParquetFileWriter;
import org.apache.parquet.hadoop.ParquetWriter;
import org.apache.parquet.hadoop.example.ExampleParquetWriter;
import org.apache.parquet.hadoop.metadata.CompressionCodecName;
import org.apache.parquet.io.LocalOutputFile;
import org.apache.parquet.schema.MessageType;
import org.apache.parquet.schema.MessageTypeParser;

/** Writes made-up trips with the 19 columns of the TLC's yellow files. */
final class YellowFile {
  private static final long ROW_GROUP_BYTES = 16L << 20;

  private enum Kind {
    WHOLE("int64 %s"),
    HUNDREDTHS("double %s"),
    TIME("int64 %s (TIMESTAMP(MICROS,false))"),
    FLAG("binary %s (STRING)");

    private final String declaration;

    Kind(String declaration) {
      this.declaration = declaration;
    }
  }

  private record Column(String name, Kind kind, ToLongFunction<Trip> value) {}

  private static final List<Column> COLUMNS =
      List.of(
          new Column("VendorID", Kind.WHOLE, trip -> trip.vendor),
          new Column("tpep_pickup_datetime", Kind.TIME, trip -> trip.pickup),
          new Column("tpep_dropoff_datetime", Kind.TIME, trip -> trip.dropOff),
          new Column("passenger_count", Kind.WHOLE, trip -> trip.passengers),
          new Column("trip_distance", Kind.HUNDREDTHS, trip -> trip.distanceHundredths),
          new Column("RatecodeID", Kind.WHOLE, trip -> 1),
          new Column("store_and_fwd_flag", Kind.FLAG, trip -> trip.id % 200 == 0 ? 1 : 0),
          new Column("PULocationID", Kind.WHOLE, trip -> trip.pickupZone),
          new Column("DOLocationID", Kind.WHOLE, trip -> trip.dropOffZone),
          new Column("payment_type", Kind.WHOLE, trip -> trip.paymentType),
          new Column("fare_amount", Kind.HUNDREDTHS, Fare::meter),
          new Column("extra", Kind.HUNDREDTHS, trip -> 0),
          new Column("mta_tax", Kind.HUNDREDTHS, trip -> Fare.TAX),
          new Column("tip_amount", Kind.HUNDREDTHS, Fare::tip),
          new Column("tolls_amount", Kind.HUNDREDTHS, trip -> 0),
          new Column("improvement_surcharge", Kind.HUNDREDTHS, trip -> Fare.IMPROVEMENT_SURCHARGE),
          new Column("total_amount", Kind.HUNDREDTHS, trip -> trip.totalCents),
          new Column("congestion_surcharge", Kind.HUNDREDTHS, Fare::congestionSurcharge),
          new Column("airport_fee", Kind.HUNDREDTHS, trip -> 0));

  private YellowFile() {}

  static void writeCsv(MadeUpCity city, long trips, Path file) throws IOException {
    LineBuilder line = new LineBuilder();
    LineFile.write(
        file,
        COLUMNS.stream().map(Column::name).toList(),
        sink -> {
          for (long i = 0; i < trips; i++) {
            Trip trip = city.next();
            for (Column column : COLUMNS) {
              addField(line, column.kind(), column.value().applyAsLong(trip));
            }
            line.sendTo(sink, trip.pickup);
          }
        });
  }

  static void writeParquet(MadeUpCity city, long trips, Path file) throws IOException {
    MessageType schema = schema();
    try (ParquetWriter<Group> writer =
        ExampleParquetWriter.builder(new LocalOutputFile(file))
            .withType(schema)
            .withWriteMode(ParquetFileWriter.Mode.OVERWRITE)
            .withCompressionCodec(CompressionCodecName.SNAPPY)
            .withRowGroupSize(ROW_GROUP_BYTES)
            .build()) {
      for (long i = 0; i < trips; i++) {
        Trip trip = city.next();
        Group row = new SimpleGroup(schema);
        for (int place = 0; place < COLUMNS.size(); place++) {
          Column column = COLUMNS.get(place);
          addValue(row, place, column.kind(), column.value().applyAsLong(trip));
        }
        writer.write(row);
      }
    }
  }

  private static void addField(LineBuilder line, Kind kind, long value) {
    switch (kind) {
      case WHOLE -> line.number(value);
      case HUNDREDTHS -> line.hundredths(value);
      case TIME -> line.plainTime(value);
      case FLAG -> line.text(value == 0 ? "N" : "Y");
    }
  }

  private static void addValue(Group row, int place, Kind kind, long value) {
    if (value == Trip.NONE) {
      return;
    }
    switch (kind) {
      case WHOLE -> row.add(place, value);
      case HUNDREDTHS -> row.add(place, value / 100.0);
      case TIME -> row.add(place, value * 1_000_000);
      case FLAG -> row.add(place, value == 0 ? "N" : "Y");
    }
  }

  private static MessageType schema() {
    StringBuilder text = new StringBuilder("message trip {");
    for (Column column : COLUMNS) {
      text.append(" optional ").append(column.kind().declaration.formatted(column.name()));
      text.append(';');
    }
    return MessageTypeParser.parseMessageType(text + " }");
  }
}
