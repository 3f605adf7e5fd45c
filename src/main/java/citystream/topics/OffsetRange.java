package citystream.topics;

import java.time.Duration;
import java.util.List;
import java.util.function.Consumer;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.TimeoutException;

/** The offsets of a partition from one up to, but without, another. */
public record OffsetRange(TopicPartition partition, long from, long until) {
  private static final Duration POLL = Duration.ofMillis(100);
  private static final Duration LONGEST_STALL = Duration.ofSeconds(40);

  /** Hands over its records, or throws Kafka's exception. Some offsets hold no record. */
  public void read(
      KafkaConsumer<byte[], byte[]> consumer, Consumer<ConsumerRecord<byte[], byte[]>> taker) {
    consumer.assign(List.of(partition));
    consumer.seek(partition, from);
    long movedAt = System.nanoTime();
    for (long position = from; position < until; ) {
      handOver(consumer.poll(POLL).records(partition), taker);
      long reached = consumer.position(partition);
      if (reached != position) {
        position = reached;
        movedAt = System.nanoTime();
      } else if (System.nanoTime() - movedAt > LONGEST_STALL.toNanos()) {
        throw new TimeoutException(partition + " cannot be read past offset " + position);
      }
    }
  }

  private void handOver(
      List<ConsumerRecord<byte[], byte[]>> records,
      Consumer<ConsumerRecord<byte[], byte[]>> taker) {
    for (ConsumerRecord<byte[], byte[]> record : records) {
      if (record.offset() < until) {
        taker.accept(record);
      }
    }
  }
}
