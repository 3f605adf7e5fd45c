package citystream.produce;

import citystream.errors.Causes;
import citystream.errors.FailedException;
import citystream.errors.OutageException;
import citystream.errors.RefusedException;
import citystream.settings.KafkaSettings;
import java.time.Duration;
import java.util.Iterator;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.LongConsumer;
import java.util.function.Supplier;
import org.apache.kafka.clients.producer.Callback;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.errors.InterruptException;
import org.apache.kafka.common.errors.RetriableException;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.jspecify.annotations.Nullable;

/** Sends an input to a topic. */
public final class Producer {
  private static final byte[] NO_VALUE = {};
  private static final int PROGRESS_STEP = 4_096;

  private final KafkaSettings kafka;
  private final String topic;
  private final Supplier<org.apache.kafka.clients.producer.Producer<byte[], byte[]>> clients;
  private final Pacer.Timer timer;

  public Producer(KafkaSettings kafka, String topic) {
    this(kafka, topic, () -> connect(kafka), Pacer.REAL_TIME);
  }

  Producer(
      KafkaSettings kafka,
      String topic,
      Supplier<org.apache.kafka.clients.producer.Producer<byte[], byte[]>> clients,
      Pacer.Timer timer) {
    this.kafka = kafka;
    this.topic = topic;
    this.clients = clients;
    this.timer = timer;
  }

  /**
   * Returns when Kafka has acknowledged every event and every note of a rejected row.
   *
   * @param speed a multiple of real time; none for as fast as possible
   * @param sentSoFar is told the number of events now and then, and at the end
   */
  public void send(Input input, OptionalDouble speed, LongConsumer sentSoFar)
      throws InterruptedException {
    if (speed.isPresent() && !(speed.getAsDouble() > 0)) {
      throw new RefusedException("the speed must be above 0, not " + speed.getAsDouble());
    }
    try (Sending sending = new Sending()) {
      sending.sendAll(input, speed, sentSoFar);
    } catch (InterruptException e) {
      Thread.interrupted();
      throw new InterruptedException("sending was interrupted");
    } catch (KafkaException e) {
      throw failure(e);
    }
  }

  private final class Sending implements AutoCloseable {
    private final org.apache.kafka.clients.producer.Producer<byte[], byte[]> client = clients.get();
    private final AtomicReference<@Nullable Exception> firstError = new AtomicReference<>();
    private final Callback noteError =
        (metadata, error) -> {
          if (error != null) {
            firstError.compareAndSet(null, error);
          }
        };
    private int partitions;
    private long records;

    void sendAll(Input input, OptionalDouble speed, LongConsumer sentSoFar)
        throws InterruptedException {
      partitions = client.partitionsFor(topic).size();
      for (Iterator<TimedLine> keys = input.rejectedRowKeys(); keys.hasNext(); ) {
        send(keys.next().bytes, NO_VALUE);
      }
      Pacer pacer = speed.isPresent() ? new Pacer(speed.getAsDouble(), input.bulk(), timer) : null;
      Iterator<TimedLine> lines = pacer == null ? input.lines() : new SteadyTimes(input.lines());
      long sent = 0;
      while (lines.hasNext()) {
        TimedLine line = lines.next();
        if (pacer != null) {
          pacer.awaitTurn(line.time);
        }
        send(null, line.bytes);
        if (++sent % PROGRESS_STEP == 0 || pacer != null) {
          sentSoFar.accept(sent);
        }
      }
      client.flush();
      checkForError();
      sentSoFar.accept(sent);
    }

    // Round robin keeps the partitions level, so none holds the stream's clock back. The client
    // stamps the record with now: by its event time, retention would delete it at once.
    @SuppressWarnings("FutureReturnValueIgnored") // The callback gets the outcome.
    private void send(byte @Nullable [] key, byte[] value) throws InterruptedException {
      if (Thread.interrupted()) {
        throw new InterruptedException("sending was interrupted");
      }
      checkForError();
      int partition = (int) (records++ % partitions);
      client.send(new ProducerRecord<>(topic, partition, key, value), noteError);
    }

    private void checkForError() {
      Exception error = firstError.get();
      if (error != null) {
        throw failure(error);
      }
    }

    /** Does not wait: either all is flushed, or the rest is not wanted. */
    @Override
    public void close() {
      client.close(Duration.ZERO);
    }
  }

  private FailedException failure(Exception error) {
    String message =
        "cannot send to topic " + topic + " of " + kafka + ": " + Causes.rootMessage(error);
    return Causes.find(error, RetriableException.class).isPresent()
        ? new OutageException(message, error)
        : new FailedException(message, error);
  }

  private static KafkaProducer<byte[], byte[]> connect(KafkaSettings kafka) {
    Map<String, Object> properties = kafka.clientProperties();
    // Retries then neither repeat nor reorder events.
    properties.put(ProducerConfig.ENABLE_IDEMPOTENCE_CONFIG, true);
    properties.put(ProducerConfig.ACKS_CONFIG, "all");
    // Large batches, though well under the megabyte that a broker takes by default.
    properties.putIfAbsent(ProducerConfig.BATCH_SIZE_CONFIG, 256 << 10);
    properties.putIfAbsent(ProducerConfig.LINGER_MS_CONFIG, 20);
    properties.putIfAbsent(ProducerConfig.BUFFER_MEMORY_CONFIG, 64L << 20);
    return new KafkaProducer<>(properties, new ByteArraySerializer(), new ByteArraySerializer());
  }
}
