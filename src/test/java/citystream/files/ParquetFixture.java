package citystream.files;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.ObjIntConsumer;
import org.apache.parquet.column.ParquetProperties.WriterVersion;
import org.apache.parquet.conf.PlainParquetConfiguration;
import org.apache.parquet.example.data.Group;
import org.apache.parquet.example.data.simple.SimpleGroup;
import org.apache.parquet.hadoop.ParquetWriter;
import org.apache.parquet.hadoop.example.ExampleParquetWriter;
import org.apache.parquet.hadoop.metadata.CompressionCodecName;
import org.apache.parquet.io.LocalOutputFile;
import org.apache.parquet.schema.MessageType;
import org.apache.parquet.schema.MessageTypeParser;

/** Parquet as the reference library writes it, with small pages and row groups. */
public record ParquetFixture(
    CompressionCodecName codec, WriterVersion version, boolean dictionary) {
  public static final ParquetFixture USUAL =
      new ParquetFixture(CompressionCodecName.UNCOMPRESSED, WriterVersion.PARQUET_1_0, true);

  public InputFile write(Path folder, String columns, int rows, ObjIntConsumer<Group> fill)
      throws IOException {
    Path path = Files.createTempDirectory(folder, "month").resolve("trips.parquet");
    MessageType schema = MessageTypeParser.parseMessageType("message trips {" + columns + "}");
    try (ParquetWriter<Group> writer =
        ExampleParquetWriter.builder(new LocalOutputFile(path))
            .withConf(new PlainParquetConfiguration())
            .withType(schema)
            .withCompressionCodec(codec)
            .withWriterVersion(version)
            .withDictionaryEncoding(dictionary)
            .withDictionaryPageSize(8000)
            .withPageRowCountLimit(700)
            .withRowGroupRowCountLimit(3000)
            .build()) {
      for (int row = 0; row < rows; row++) {
        Group group = new SimpleGroup(schema);
        fill.accept(group, row);
        writer.write(group);
      }
    }
    return InputFiles.single(path.toString());
  }
}
