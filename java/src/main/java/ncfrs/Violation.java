package ncfrs;

import static ncfrs.Arguments.optional;

import java.util.Optional;
import java.util.OptionalInt;
import ncfrs.Records.ViolationFields;

/** One rule that a plan breaks in one place, or would break. */
public final class Violation extends Value {
  final ViolationFields fields;

  Violation(ViolationFields fields) {
    this.fields = fields;
  }

  /** The rule. */
  public ViolationKind kind() {
    return fields.kind;
  }

  /** The vehicle whose route breaks it. */
  public Optional<String> vehicle() {
    return Optional.ofNullable(fields.vehicle);
  }

  /** The index in the day of the stop where it is broken. */
  public OptionalInt stop() {
    return optional(fields.stop);
  }

  /** That stop's id, or one that the day does not have. */
  public Optional<String> stopId() {
    return Optional.ofNullable(fields.stopId);
  }

  /** The load dimension that is over its capacity. */
  public OptionalInt dimension() {
    return optional(fields.dimension);
  }

  /** By how much, in the day's own units. */
  public double amount() {
    return fields.amount;
  }

  /** The same, for a person. */
  public String message() {
    return fields.message;
  }

  @Override
  Object[] values() {
    return fields.values();
  }

  @Override
  public String toString() {
    return fields.message;
  }
}
