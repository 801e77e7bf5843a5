package ncfrs;

import static ncfrs.Arguments.optional;

import java.util.List;
import java.util.OptionalInt;
import java.util.stream.Collectors;
import ncfrs.Records.RouteFields;

/** What one vehicle does in one shift. */
public final class Route extends Value {
  final RouteFields fields;

  Route(RouteFields fields) {
    this.fields = fields;
  }

  /** The vehicle's own id, or "3", or "van-3" in a mixed fleet. */
  public String vehicle() {
    return fields.vehicle;
  }

  /** The index of its type in the day. */
  public int vehicleType() {
    return fields.vehicleType;
  }

  /** That type's id, or its number from 1 where it has none. */
  public String vehicleTypeId() {
    return fields.vehicleTypeId;
  }

  /** An index into that type's shifts, if it has any. */
  public OptionalInt shift() {
    return optional(fields.shift);
  }

  /** The stops in driving order, without the depot. */
  public List<Visit> visits() {
    return fields.visits;
  }

  /** All that the vehicle does, from its start to its end. */
  public List<Step> steps() {
    return fields.steps;
  }

  /** The most that it carries, in each load dimension. */
  public double[] load() {
    return fields.load.clone();
  }

  /** Fixed cost, plus the costs of distance and duration. */
  public double cost() {
    return fields.cost;
  }

  /** From the depot to the route's end. */
  public double distance() {
    return fields.distance;
  }

  /** From {@link #departure} to {@link #end}. */
  public double duration() {
    return fields.duration;
  }

  /** When it leaves its start, or begins to load there. */
  public double departure() {
    return fields.departure;
  }

  /** When it is back or, on an open route, done at its last stop. */
  public double end() {
    return fields.end;
  }

  /** The ids of its stops, in driving order. */
  public List<String> stopIds() {
    return fields.visits.stream().map(Visit::id).collect(Collectors.toUnmodifiableList());
  }

  @Override
  Object[] values() {
    return fields.values();
  }

  @Override
  public String toString() {
    return fields.vehicle + ": " + stopIds();
  }
}
