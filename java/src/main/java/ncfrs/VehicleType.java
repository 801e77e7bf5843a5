package ncfrs;

import static ncfrs.Arguments.notNegative;
import static ncfrs.Arguments.required;

import java.util.List;
import java.util.Objects;
import java.util.OptionalInt;
import ncfrs.Records.VehicleTypeFields;

/** Vehicles that are all alike. */
public final class VehicleType {
  private static final double NO_LIMIT = Double.POSITIVE_INFINITY;

  /** A copy that nobody else can reach. */
  final VehicleTypeFields fields;

  VehicleType(VehicleTypeFields fields) {
    this.fields = fields;
  }

  /**
   * Starts a type of which there are as many as needed, and that costs its distance.
   *
   * @param id a name, distinct within the fleet; where it is empty the type's number serves
   * @param capacity what it holds in each load dimension; infinity is no limit
   */
  public static Builder builder(String id, double... capacity) {
    required(capacity, "capacity");
    VehicleTypeFields fields = new VehicleTypeFields();
    fields.id = required(id, "id");
    fields.vehicleIds = List.of();
    return new Builder(fields).capacity(capacity).costPerDistance(1).shift(0, NO_LIMIT).skills();
  }

  /** Starts from this type. */
  public Builder toBuilder() {
    return new Builder(fields.copy());
  }

  /** Its name, which may be empty. */
  public String id() {
    return fields.id;
  }

  /** What it holds in each load dimension. */
  public double[] capacity() {
    return fields.capacity.clone();
  }

  /** How many there are, unless as many as needed. */
  public OptionalInt count() {
    return fields.count == null ? OptionalInt.empty() : OptionalInt.of(fields.count);
  }

  /** Each vehicle's own name; empty where they are numbered. */
  public List<String> vehicleIds() {
    return fields.vehicleIds;
  }

  /** The cost of using a vehicle at all. */
  public double fixedCost() {
    return fields.fixedCost;
  }

  /** The cost of a unit of distance. */
  public double costPerDistance() {
    return fields.costPerDistance;
  }

  /** The cost of a unit of route duration. */
  public double costPerTime() {
    return fields.costPerTime;
  }

  /** The longest route, or infinity. */
  public double maxDistance() {
    return Objects.requireNonNullElse(fields.maxDistance, NO_LIMIT);
  }

  /** The longest time on a route, or infinity. */
  public double maxDuration() {
    return Objects.requireNonNullElse(fields.maxDuration, NO_LIMIT);
  }

  /** The most stops on a route, if there is a limit. */
  public OptionalInt maxStops() {
    return fields.maxStops == null ? OptionalInt.empty() : OptionalInt.of(fields.maxStops);
  }

  /** The earliest departure. */
  public double shiftStart() {
    return fields.shift.start;
  }

  /** The latest end of a route, or infinity. */
  public double shiftEnd() {
    return fields.shift.end;
  }

  /** What it offers to stops that need skills. */
  public List<String> skills() {
    return fields.skills;
  }

  /** Whether a route ends at its last stop. */
  public boolean openRoute() {
    return fields.openRoute;
  }

  private static Double limit(double value) {
    return value == NO_LIMIT ? null : Double.valueOf(value);
  }

  @Override
  public String toString() {
    return "vehicle type \"" + id() + '"';
  }

  /** Collects the rules of a vehicle type. */
  public static final class Builder {
    private final VehicleTypeFields fields;

    private Builder(VehicleTypeFields fields) {
      this.fields = fields;
    }

    /** What a vehicle holds in each load dimension. All types have the same dimensions. */
    public Builder capacity(double... loads) {
      fields.capacity = required(loads, "loads").clone();
      return this;
    }

    /** How many there are. The default is as many as needed. */
    public Builder count(int vehicles) {
      fields.count = notNegative("the count of vehicle type \"" + fields.id + '"', vehicles);
      return this;
    }

    /** Each vehicle's own name, which also sets the count. */
    public Builder vehicleIds(List<String> ids) {
      required(ids, "ids");
      fields.vehicleIds = List.copyOf(ids);
      return count(fields.vehicleIds.size());
    }

    /** The cost of using a vehicle at all. */
    public Builder fixedCost(double cost) {
      fields.fixedCost = cost;
      return this;
    }

    /** The cost of a unit of distance. The default is 1. */
    public Builder costPerDistance(double cost) {
      fields.costPerDistance = cost;
      return this;
    }

    /** The cost of a unit of route duration: driving, waiting and service. */
    public Builder costPerTime(double cost) {
      fields.costPerTime = cost;
      return this;
    }

    /** The longest route. */
    public Builder maxDistance(double distance) {
      fields.maxDistance = limit(distance);
      return this;
    }

    /** The longest time from leaving the depot to the route's end. */
    public Builder maxDuration(double duration) {
      fields.maxDuration = limit(duration);
      return this;
    }

    /** The most stops on a route. */
    public Builder maxStops(int stops) {
      fields.maxStops = notNegative("max stops of vehicle type \"" + fields.id + '"', stops);
      return this;
    }

    /** A vehicle leaves no earlier than {@code start} and is done no later than {@code end}. */
    public Builder shift(double start, double end) {
      fields.shift = Stop.span(start, end);
      return this;
    }

    /** What it offers to stops that need skills. */
    public Builder skills(String... skills) {
      required(skills, "skills");
      return skills(List.of(skills));
    }

    /** What it offers to stops that need skills. */
    public Builder skills(List<String> skills) {
      required(skills, "skills");
      fields.skills = List.copyOf(skills);
      return this;
    }

    /** Whether a route ends at its last stop, with no way back to the depot. */
    public Builder openRoute(boolean open) {
      fields.openRoute = open;
      return this;
    }

    /** The type so far. Its values are checked when its day is solved. */
    public VehicleType build() {
      return new VehicleType(fields.copy());
    }
  }
}
