// Generated from crates/fields by `make generate`; do not edit.
// clang-format off
package ncfrs;

import static ncfrs.Arguments.optional;

import java.util.Optional;
import java.util.OptionalInt;
import ncfrs.Records.StepFields;

/** One thing that a vehicle does. */
public final class Step extends Value {
  final StepFields fields;

  Step(StepFields fields) {
    this.fields = fields;
  }

  /** What it is. */
  public StepKind kind() {
    return fields.kind;
  }

  /**
   * A stop's index in the day, or that of a break or a reload place in the vehicle's type. A start,
   * an end, a rest and a position have none.
   */
  public OptionalInt index() {
    return optional(fields.index);
  }

  /**
   * Its location in the city. A break, a new address, and a start or end that is missing have none.
   */
  public OptionalInt location() {
    return optional(fields.location);
  }

  /**
   * Its position, in a city that has coordinates. A break, and a start or end that is missing, have
   * none.
   */
  public Optional<Place> point() {
    return Optional.ofNullable(fields.point).map(at -> Place.point(at.x, at.y));
  }

  /** The distance driven since the start. */
  public double distance() {
    return fields.distance;
  }

  /** The time driven since the start. */
  public double drivingTime() {
    return fields.drivingTime;
  }

  /** When the vehicle gets there. */
  public double arrival() {
    return fields.arrival;
  }

  /** How long it waits before it begins. */
  public double waiting() {
    return fields.waiting;
  }

  /** How long after its last window it begins. */
  public double lateness() {
    return fields.lateness;
  }

  /** The part of its stay that is setup. */
  public double setupTime() {
    return fields.setupTime;
  }

  /** When it leaves again. */
  public double departure() {
    return fields.departure;
  }

  /** What is then on board, in each load dimension. */
  public double[] load() {
    return fields.load.clone();
  }

  /**
   * Whether a stop's goods were loaded for an earlier trip, and stay on board through a reload.
   * Only a day that is planned again has such stops.
   */
  public boolean carried() {
    return fields.carried;
  }

  /**
   * The share of its stop's order that it serves. It is below 1 only for an order that is
   * {@code split}. The default is 1.
   */
  public double share() {
    return fields.share;
  }

  @Override
  Object[] values() {
    return fields.values();
  }

  @Override
  public String toString() {
    return fields.kind + " at " + fields.arrival;
  }
}
