package citystream.topics;

import citystream.errors.Causes;
import citystream.errors.FailedException;
import citystream.errors.OutageException;
import citystream.settings.KafkaSettings;
import org.apache.kafka.common.errors.AuthenticationException;
import org.apache.kafka.common.errors.RetriableException;

/** Tells Kafka's errors apart: those that waiting may cure, and those that it will not. */
public final class KafkaErrors {
  private KafkaErrors() {}

  public static FailedException explain(KafkaSettings kafka, Throwable error) {
    String cause = Causes.rootMessage(error);
    if (Causes.find(error, AuthenticationException.class).isPresent()) {
      return new FailedException(
          kafka + " refuses the login (check --kafka-config): " + cause, error);
    }
    return Causes.find(error, RetriableException.class).isPresent()
        ? new OutageException(kafka + " is unreachable: " + cause, error)
        : new FailedException(kafka + ": " + cause, error);
  }
}
