package citystream.stream;

import citystream.feeds.Feeds;
import citystream.feeds.Lookup;
import citystream.topics.OffsetRange;
import java.util.List;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.connector.read.InputPartition;
import org.apache.spark.sql.connector.read.PartitionReader;
import org.apache.spark.sql.connector.read.PartitionReaderFactory;
import org.apache.spark.sql.kafka010.KafkaBatchInputPartition;
import org.apache.spark.sql.kafka010.KafkaOffsetRange;

/**
 * Decodes, joins and folds one Kafka partition's share of a batch. All the volume passes here, and
 * none of it is shuffled.
 */
record FoldStep(String feedName, Lookup lookup, List<Long> heedFinishFrom)
    implements PartitionReaderFactory {

  @Override
  public PartitionReader<InternalRow> createReader(InputPartition share) {
    return new OneRow(() -> fold((KafkaBatchInputPartition) share));
  }

  private Reading fold(KafkaBatchInputPartition share) {
    KafkaOffsetRange planned = share.offsetRange();
    int partition = planned.partition();
    PartitionFold fold =
        new PartitionFold(
            partition,
            partition < heedFinishFrom.size() ? heedFinishFrom.get(partition) : 0,
            Feeds.named(feedName).layout(),
            lookup.newDecoder());
    OffsetRange range =
        new OffsetRange(planned.topicPartition(), planned.fromOffset(), planned.untilOffset());
    ConsumerPool.use(
        share.executorKafkaParams(),
        range.partition(),
        consumer ->
            range.read(
                consumer, record -> fold.add(record.offset(), record.key(), record.value())));
    return fold.reading();
  }
}
