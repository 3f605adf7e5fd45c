package citystream.errors;

/** Kafka or Postgres does not answer. Waiting may cure it. */
public final class OutageException extends FailedException {
  private static final long serialVersionUID = 1;

  public OutageException(String message, Throwable cause) {
    super(message, cause);
  }
}
