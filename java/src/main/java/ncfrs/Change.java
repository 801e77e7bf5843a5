package ncfrs;

import static ncfrs.Arguments.optional;

import java.util.Optional;
import java.util.OptionalInt;
import ncfrs.Records.ChangeFields;

/** A stop that is not as in the earlier plan. */
public final class Change extends Value {
  final ChangeFields fields;

  Change(ChangeFields fields) {
    this.fields = fields;
  }

  /** What became of it. */
  public ChangeKind kind() {
    return fields.kind;
  }

  /** Its index in the day, unless it is cancelled. */
  public OptionalInt stop() {
    return optional(fields.stop);
  }

  /** Its id. */
  public String id() {
    return fields.id;
  }

  /** Its vehicle in the earlier plan. */
  public Optional<String> from() {
    return Optional.ofNullable(fields.from);
  }

  /** Its vehicle now. */
  public Optional<String> to() {
    return Optional.ofNullable(fields.to);
  }

  /** How much later the vehicle arrives; below zero if sooner. */
  public double delay() {
    return fields.delay;
  }

  @Override
  Object[] values() {
    return fields.values();
  }

  @Override
  public String toString() {
    return fields.id + ": " + fields.kind;
  }
}
