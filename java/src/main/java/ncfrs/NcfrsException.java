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

  /** Refuses a negative count or index, which the native side has no way to hold. */
  static long requireNotNegative(String name, long value) {
    if (value < 0) {
      throw new NcfrsException(
          Status.INVALID_INPUT, name + " is " + value + "; it must be 0 or more");
    }
    return value;
  }

  static int requireNotNegative(String name, int value) {
    return (int) requireNotNegative(name, (long) value);
  }
}
