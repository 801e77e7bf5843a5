package ncfrs;

/** A failure, with a message that names its cause. */
public final class NcfrsException extends RuntimeException {
  private static final long serialVersionUID = 1;

  private final Status status;

  NcfrsException(Status status, String message) {
    this(status, message, null);
  }

  NcfrsException(Status status, String message, Throwable cause) {
    super(message, cause);
    this.status = status;
  }

  /** The broad kind, for callers that branch on it. */
  public Status status() {
    return status;
  }
}
