package ncfrs;

import java.util.List;
import java.util.Objects;
import java.util.OptionalInt;

/** Vehicles that are all alike. */
public final class VehicleType {
  private static final double NO_LIMIT = Double.POSITIVE_INFINITY;

  /** A copy that nobody else can reach. */
  private final Builder values;

  private VehicleType(Builder values) {
    this.values = values;
  }

  /**
   * Starts a type of which there are as many as needed, and that costs its distance.
   *
   * @param id a name, distinct within the fleet; where it is empty the type's number serves
   * @param capacity what it holds in each load dimension; infinity is no limit
   */
  public static Builder builder(String id, double... capacity) {
    return new Builder(id).capacity(capacity);
  }

  /** Starts from this type. */
  public Builder toBuilder() {
    return values.copy();
  }

  /** Its name, which may be empty. */
  public String id() {
    return values.id;
  }

  /** What it holds in each load dimension. */
  public double[] capacity() {
    return values.capacity.clone();
  }

  /** How many there are, unless as many as needed. */
  public OptionalInt count() {
    return values.count == null ? OptionalInt.empty() : OptionalInt.of(values.count);
  }

  /** Each vehicle's own name; empty where they are numbered. */
  public List<String> vehicleIds() {
    return values.vehicleIds;
  }

  /** The cost of using a vehicle at all. */
  public double fixedCost() {
    return values.fixedCost;
  }

  /** The cost of a unit of distance. */
  public double costPerDistance() {
    return values.costPerDistance;
  }

  /** The cost of a unit of route duration. */
  public double costPerTime() {
    return values.costPerTime;
  }

  /** The longest route, or infinity. */
  public double maxDistance() {
    return values.maxDistance;
  }

  /** The longest time on a route, or infinity. */
  public double maxDuration() {
    return values.maxDuration;
  }

  /** The most stops on a route, if there is a limit. */
  public OptionalInt maxStops() {
    return values.maxStops == null ? OptionalInt.empty() : OptionalInt.of(values.maxStops);
  }

  /** The earliest departure. */
  public double shiftStart() {
    return values.shiftStart;
  }

  /** The latest end of a route, or infinity. */
  public double shiftEnd() {
    return values.shiftEnd;
  }

  /** What it offers to stops that need skills. */
  public List<String> skills() {
    return values.skills;
  }

  /** Whether a route ends at its last stop. */
  public boolean openRoute() {
    return values.openRoute;
  }

  static VehicleType read(WireReader in) {
    Builder values = new Builder(in.getString());
    values.count = in.getOptional(WireReader::getInt);
    values.vehicleIds = in.getList(WireReader::getString);
    values.capacity(in.getDoubles()).fixedCost(in.getDouble());
    values.costPerDistance(in.getDouble()).costPerTime(in.getDouble());
    values.maxDistance(getLimit(in)).maxDuration(getLimit(in));
    values.maxStops = in.getOptional(WireReader::getInt);
    values.shift(in.getDouble(), in.getDouble()).skills(in.getList(WireReader::getString));
    return new VehicleType(values.openRoute(in.getBoolean()));
  }

  void write(WireWriter out) {
    out.putString(values.id).putOptional(values.count, WireWriter::putInt);
    out.putList(values.vehicleIds, WireWriter::putString).putDoubles(values.capacity);
    out.putDouble(values.fixedCost).putDouble(values.costPerDistance).putDouble(values.costPerTime);
    putLimit(out, values.maxDistance);
    putLimit(out, values.maxDuration);
    out.putOptional(values.maxStops, WireWriter::putInt);
    out.putDouble(values.shiftStart).putDouble(values.shiftEnd);
    out.putList(values.skills, WireWriter::putString).putBoolean(values.openRoute);
  }

  private static double getLimit(WireReader in) {
    return in.getBoolean() ? in.getDouble() : NO_LIMIT;
  }

  private static void putLimit(WireWriter out, double limit) {
    out.putOptional(limit == NO_LIMIT ? null : Double.valueOf(limit), WireWriter::putDouble);
  }

  @Override
  public String toString() {
    return "vehicle type \"" + id() + '"';
  }

  /** Collects the rules of a vehicle type. */
  public static final class Builder {
    private final String id;
    private Integer count;
    private List<String> vehicleIds = List.of();
    private double[] capacity;
    private double fixedCost;
    private double costPerDistance = 1;
    private double costPerTime;
    private double maxDistance = NO_LIMIT;
    private double maxDuration = NO_LIMIT;
    private Integer maxStops;
    private double shiftStart;
    private double shiftEnd = NO_LIMIT;
    private List<String> skills = List.of();
    private boolean openRoute;

    private Builder(String id) {
      this.id = Objects.requireNonNull(id, "id");
    }

    private Builder copy() {
      Builder copy = new Builder(id);
      copy.count = count;
      copy.vehicleIds = vehicleIds;
      copy.maxStops = maxStops;
      return copy.capacity(capacity)
          .fixedCost(fixedCost)
          .costPerDistance(costPerDistance)
          .costPerTime(costPerTime)
          .maxDistance(maxDistance)
          .maxDuration(maxDuration)
          .shift(shiftStart, shiftEnd)
          .skills(skills)
          .openRoute(openRoute);
    }

    /** What a vehicle holds in each load dimension. All types have the same dimensions. */
    public Builder capacity(double... loads) {
      capacity = loads.clone();
      return this;
    }

    /** How many there are. The default is as many as needed. */
    public Builder count(int vehicles) {
      count =
          NcfrsException.requireNotNegative("the count of vehicle type \"" + id + '"', vehicles);
      return this;
    }

    /** Each vehicle's own name, which also sets the count. */
    public Builder vehicleIds(List<String> ids) {
      vehicleIds = List.copyOf(ids);
      return count(vehicleIds.size());
    }

    /** The cost of using a vehicle at all. */
    public Builder fixedCost(double cost) {
      fixedCost = cost;
      return this;
    }

    /** The cost of a unit of distance. The default is 1. */
    public Builder costPerDistance(double cost) {
      costPerDistance = cost;
      return this;
    }

    /** The cost of a unit of route duration: driving, waiting and service. */
    public Builder costPerTime(double cost) {
      costPerTime = cost;
      return this;
    }

    /** The longest route. */
    public Builder maxDistance(double distance) {
      maxDistance = distance;
      return this;
    }

    /** The longest time from leaving the depot to the route's end. */
    public Builder maxDuration(double duration) {
      maxDuration = duration;
      return this;
    }

    /** The most stops on a route. */
    public Builder maxStops(int stops) {
      maxStops =
          NcfrsException.requireNotNegative("max stops of vehicle type \"" + id + '"', stops);
      return this;
    }

    /** A vehicle leaves no earlier than {@code start} and is done no later than {@code end}. */
    public Builder shift(double start, double end) {
      shiftStart = start;
      shiftEnd = end;
      return this;
    }

    /** What it offers to stops that need skills. */
    public Builder skills(String... skills) {
      return skills(List.of(skills));
    }

    /** What it offers to stops that need skills. */
    public Builder skills(List<String> skills) {
      this.skills = List.copyOf(skills);
      return this;
    }

    /** Whether a route ends at its last stop, with no way back to the depot. */
    public Builder openRoute(boolean open) {
      openRoute = open;
      return this;
    }

    /** The type so far. Its values are checked when its day is solved. */
    public VehicleType build() {
      return new VehicleType(copy());
    }
  }
}
