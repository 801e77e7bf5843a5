package ncfrs;

/** A stop that no route serves. */
public final class Unserved {
  private final int stop;
  private final String id;
  private final UnservedCause cause;
  private final String reason;

  Unserved(WireReader in) {
    stop = in.getInt();
    id = in.getString();
    cause = in.getEnum(UnservedCause.values());
    reason = in.getString();
  }

  void write(WireWriter out) {
    out.putInt(stop);
    out.putString(id);
    out.putEnum(cause);
    out.putString(reason);
  }

  /** The stop's index in the day. */
  public int stop() {
    return stop;
  }

  /** The stop's id. */
  public String id() {
    return id;
  }

  /** Why, for a program. */
  public UnservedCause cause() {
    return cause;
  }

  /** Why, for a person. */
  public String reason() {
    return reason;
  }

  @Override
  public String toString() {
    return id + ": " + reason;
  }
}
