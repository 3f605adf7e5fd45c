package citystream.errors;

/** A failure that is not the caller's doing: exit status 1. The message names the cause. */
public class FailedException extends RuntimeException {
  private static final long serialVersionUID = 1;

  public FailedException(String message) {
    super(message);
  }

  public FailedException(String message, Throwable cause) {
    super(message, cause);
  }
}
