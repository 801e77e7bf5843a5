package ncfrs;

import java.util.List;
import ncfrs.Records.UnservedFields;

/** A stop that no route serves. */
public final class Unserved extends Value {
  final UnservedFields fields;

  Unserved(UnservedFields fields) {
    this.fields = fields;
  }

  /** The stop's index in the day. */
  public int stop() {
    return fields.stop;
  }

  /** The stop's id. */
  public String id() {
    return fields.id;
  }

  /** Why, for a program. */
  public UnservedCause cause() {
    return fields.cause;
  }

  /** Why, for a person. */
  public String reason() {
    return fields.reason;
  }

  /**
   * What each vehicle's best place for it would break. Only {@link City#evaluate} works these out.
   */
  public List<Violation> obstacles() {
    return fields.obstacles;
  }

  @Override
  Object[] values() {
    return fields.values();
  }

  @Override
  public String toString() {
    return fields.id + ": " + fields.reason;
  }
}
