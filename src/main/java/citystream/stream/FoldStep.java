package citystream.stream;

import citystream.feeds.Feeds;
import citystream.feeds.Lookup;
import java.io.IOException;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import org.apache.spark.api.java.function.MapPartitionsFunction;
import org.apache.spark.sql.Row;

/**
 * Decodes, joins and folds one Kafka partition's share of a batch. All the volume passes here, and
 * none of it is shuffled.
 */
record FoldStep(String feedName, Lookup lookup, List<Long> heedFinishFrom)
    implements MapPartitionsFunction<Row, byte[]> {
  private static final int PARTITION = 0;
  private static final int OFFSET = 1;
  private static final int KEY = 2;
  private static final int VALUE = 3;

  @Override
  public Iterator<byte[]> call(Iterator<Row> records) throws IOException {
    if (!records.hasNext()) {
      return Collections.emptyIterator();
    }
    Row first = records.next();
    int partition = first.getInt(PARTITION);
    PartitionFold fold =
        new PartitionFold(
            partition,
            partition < heedFinishFrom.size() ? heedFinishFrom.get(partition) : 0,
            Feeds.named(feedName).layout(),
            lookup.newDecoder());
    add(first, fold);
    while (records.hasNext()) {
      add(records.next(), fold);
    }
    return List.of(Wire.pack(fold.reading())).iterator();
  }

  private static void add(Row record, PartitionFold fold) {
    fold.add(record.getLong(OFFSET), (byte[]) record.get(KEY), (byte[]) record.get(VALUE));
  }
}
