// Generated from crates/fields by `make generate`; do not edit.
// clang-format off
package ncfrs;

import static ncfrs.Arguments.notNegative;
import static ncfrs.Arguments.optional;
import static ncfrs.Arguments.required;

import com.fasterxml.jackson.annotation.JsonCreator;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Collectors;
import ncfrs.Records.StopFields;
import ncfrs.Records.TypeTimesFields;

/** One visit: a delivery, a pickup, both, or one end of a {@code Shipment}. */
public final class Stop extends Document {
  private static final long serialVersionUID = 1;

  /** A copy that nobody else can reach. */
  final transient StopFields fields;

  Stop(StopFields fields) {
    this.fields = fields;
  }

  /** Starts a stop with no load and no rule. Several stops may share a place, or an id. */
  public static Builder builder(String id, Place place) {
    StopFields fields = new StopFields();
    fields.id = "";
    fields.demand = new double[] {0};
    fields.window = Window.of(0, Double.POSITIVE_INFINITY);
    fields.skills = List.of();
    fields.pickup = new double[0];
    fields.windows = List.of();
    fields.typeTimes = List.of();
    fields.allowedVehicles = List.of();
    fields.after = List.of();
    fields.preferredVehicles = List.of();
    fields.id = required(id, "id");
    fields.place = required(place, "place");
    return new Builder(fields);
  }

  /** Starts a stop at a location of the city, counted from 0. */
  public static Builder builder(String id, int location) {
    required(id, "id");
    notNegative("the location of stop \"" + id + '"', location);
    return builder(id, Place.location(location));
  }

  /** Starts from this stop. */
  public Builder toBuilder() {
    return new Builder(fields.copy());
  }

  /**
   * The caller's name for it, kept as text. Ids may repeat: a plan also gives each stop's index.
   */
  public String id() {
    return fields.id;
  }

  /**
   * Where it is: a location, by index or id, or a position. In a city without a matrix the position
   * may be new. Several stops may share a place.
   */
  public Place place() {
    return fields.place;
  }

  /**
   * Its load in each dimension, such as weight, volume and pallets; dimensions left off the end are
   * 0. Loads are compared as decimals of 15 significant digits, so 0.1 + 0.2 fits in 0.3. A stop of
   * zero demand is still visited.
   */
  public double[] demand() {
    return fields.demand.clone();
  }

  /** How long the vehicle stays. It counts towards duration, not distance. */
  public double serviceTime() {
    return fields.serviceTime;
  }

  /** What its vehicle must have, all of them. */
  public List<String> skills() {
    return fields.skills;
  }

  /** When not all stops fit, the plan serves the highest sum of priorities, then the most stops. */
  public long priority() {
    return Integer.toUnsignedLong(fields.priority);
  }

  /** What it hands over in each dimension, to be carried to the next reload or the route's end. */
  public double[] pickup() {
    return fields.pickup.clone();
  }

  /** How long after the end of its last window service may still start. */
  public double maxLateness() {
    return fields.maxLateness;
  }

  /** The cost of each unit of lateness. */
  public double costPerLateness() {
    return fields.costPerLateness;
  }

  /** When its goods are ready: the trip that serves it is loaded no earlier. */
  public double releaseTime() {
    return fields.releaseTime;
  }

  /** Time before service that is spent only if the vehicle comes from another location. */
  public double setupTime() {
    return fields.setupTime;
  }

  /** Other service and setup times for some vehicle types. */
  public List<TypeTimes> typeTimes() {
    return fields.typeTimes.stream().map(TypeTimes::new).collect(Collectors.toUnmodifiableList());
  }

  /** Makes it optional: a plan that leaves it out costs this much more. */
  public OptionalDouble prize() {
    return optional(fields.prize);
  }

  /** The vehicles and vehicle types that may serve it, by name; empty is all. */
  public List<String> allowedVehicles() {
    return fields.allowedVehicles;
  }

  /** Stops of one such name are on one route, or none of them is served. */
  public Optional<String> together() {
    return Optional.ofNullable(fields.together);
  }

  /**
   * The ids of stops that come before it on its route. Those may be served without it, but it is
   * not served without them.
   */
  public List<String> after() {
    return fields.after;
  }

  /** Its place among the stops of its route. It is "first" or "last". */
  public Optional<String> visit() {
    return Optional.ofNullable(fields.visit);
  }

  /**
   * The kind of its goods, which the day or the city may keep apart from {@code incompatible}
   * kinds.
   */
  public Optional<String> goods() {
    return Optional.ofNullable(fields.goods);
  }

  /**
   * Stops of one such name are alternatives, of which one is served. The others are not listed as
   * unserved.
   */
  public Optional<String> oneOf() {
    return Optional.ofNullable(fields.oneOf);
  }

  /** Whether it is served in as few visits as can be, if no vehicle holds all of it. */
  public boolean split() {
    return fields.split;
  }

  /**
   * The vehicles and vehicle types that serve it without the {@code costPerOtherVehicle}, by name.
   */
  public List<String> preferredVehicles() {
    return fields.preferredVehicles;
  }

  /** What it costs more on a vehicle that is not one of its {@code preferredVehicles}. */
  public double costPerOtherVehicle() {
    return fields.costPerOtherVehicle;
  }

  /** The earliest start of service. */
  public double windowStart() {
    return windows().stream().mapToDouble(Window::start).min().orElse(0);
  }

  /** The latest start of service, or infinity. */
  public double windowEnd() {
    return windows().stream().mapToDouble(Window::end).max().orElse(0);
  }

  /** Its one window, or its several. */
  public List<Window> windows() {
    return fields.windows.isEmpty() ? List.of(fields.window) : fields.windows;
  }

  /** Reads what {@code toJson} wrote. */
  public static Stop fromJson(String json) {
    return (Stop) Json.STOP.parse(json);
  }

  /** The same, from UTF-8. */
  public static Stop fromJson(byte[] json) {
    return (Stop) Json.STOP.parse(json);
  }

  /** The same, from the maps and lists that Jackson reads. */
  @JsonCreator
  public static Stop fromMap(Map<String, ?> json) {
    return (Stop) Json.STOP.parse(json);
  }

  @Override
  Json kind() {
    return Json.STOP;
  }

  @Override
  void write(WireWriter out) {
    fields.write(out);
  }

  @Override
  Object[] values() {
    return fields.values();
  }

  @Override
  public String toString() {
    return id() + " at " + place();
  }

  /** Collects the rules of a stop. */
  public static final class Builder {
    private static final long MAX_PRIORITY = 0xFFFF_FFFFL;

    private final StopFields fields;

    private Builder(StopFields fields) {
      this.fields = fields;
    }

    /**
     * Its load in each dimension, such as weight, volume and pallets; dimensions left off the end
     * are 0. Loads are compared as decimals of 15 significant digits, so 0.1 + 0.2 fits in 0.3. A
     * stop of zero demand is still visited.
     */
    public Builder demand(double... loads) {
      fields.demand = required(loads, "loads").clone();
      return this;
    }

    /** How long the vehicle stays. It counts towards duration, not distance. */
    public Builder serviceTime(double time) {
      fields.serviceTime = time;
      return this;
    }

    /** What its vehicle must have, all of them. */
    public Builder skills(String... skills) {
      fields.skills = List.of(required(skills, "skills"));
      return this;
    }

    /** What its vehicle must have, all of them. */
    public Builder skills(List<String> skills) {
      fields.skills = List.copyOf(required(skills, "skills"));
      return this;
    }

    /**
     * What it hands over in each dimension, to be carried to the next reload or the route's end.
     */
    public Builder pickup(double... loads) {
      fields.pickup = required(loads, "loads").clone();
      return this;
    }

    /**
     * {@code most}: How long after the end of its last window service may still start.
     * {@code cost}: The cost of each unit of lateness.
     */
    public Builder lateness(double most, double cost) {
      fields.maxLateness = most;
      fields.costPerLateness = cost;
      return this;
    }

    /** When its goods are ready: the trip that serves it is loaded no earlier. */
    public Builder releaseTime(double time) {
      fields.releaseTime = time;
      return this;
    }

    /** Time before service that is spent only if the vehicle comes from another location. */
    public Builder setupTime(double time) {
      fields.setupTime = time;
      return this;
    }

    /**
     * Other service and setup times for some vehicle types. {@code vehicleTypeId}: The type's id.
     * {@code serviceTime}: In place of the stop's service time. NaN is none. {@code setupTime}: In
     * place of the stop's setup time. NaN is none.
     */
    public Builder typeTimes(String vehicleTypeId, double serviceTime, double setupTime) {
      TypeTimesFields added = new TypeTimesFields();
      added.vehicleType = required(vehicleTypeId, "vehicleTypeId");
      added.serviceTime = Double.isNaN(serviceTime) ? null : Double.valueOf(serviceTime);
      added.setupTime = Double.isNaN(setupTime) ? null : Double.valueOf(setupTime);
      fields.typeTimes = new ArrayList<>(fields.typeTimes);
      fields.typeTimes.removeIf(own -> own.vehicleType.equals(added.vehicleType));
      fields.typeTimes.add(added);
      return this;
    }

    /** Makes it optional: a plan that leaves it out costs this much more. */
    public Builder prize(double prize) {
      fields.prize = prize;
      return this;
    }

    /** The vehicles and vehicle types that may serve it, by name; empty is all. */
    public Builder allowedVehicles(String... names) {
      fields.allowedVehicles = List.of(required(names, "names"));
      return this;
    }

    /** Stops of one such name are on one route, or none of them is served. */
    public Builder together(String name) {
      fields.together = required(name, "name");
      return this;
    }

    /**
     * The ids of stops that come before it on its route. Those may be served without it, but it is
     * not served without them.
     */
    public Builder after(String... ids) {
      fields.after = List.of(required(ids, "ids"));
      return this;
    }

    /** Its place among the stops of its route. It is "first" or "last". */
    public Builder visit(String place) {
      fields.visit = required(place, "place");
      return this;
    }

    /**
     * The kind of its goods, which the day or the city may keep apart from {@code incompatible}
     * kinds.
     */
    public Builder goods(String kind) {
      fields.goods = required(kind, "kind");
      return this;
    }

    /**
     * Stops of one such name are alternatives, of which one is served. The others are not listed as
     * unserved.
     */
    public Builder oneOf(String name) {
      fields.oneOf = required(name, "name");
      return this;
    }

    /** Whether it is served in as few visits as can be, if no vehicle holds all of it. */
    public Builder split(boolean maySplit) {
      fields.split = maySplit;
      return this;
    }

    /**
     * The vehicles and vehicle types that serve it without the {@code costPerOtherVehicle}, by
     * name.
     */
    public Builder preferredVehicles(String... names) {
      fields.preferredVehicles = List.of(required(names, "names"));
      return this;
    }

    /** What it costs more on a vehicle that is not one of its {@code preferredVehicles}. */
    public Builder costPerOtherVehicle(double cost) {
      fields.costPerOtherVehicle = cost;
      return this;
    }

    /** When service may start, both ends included. An early vehicle waits. */
    public Builder window(double start, double end) {
      fields.window = Window.of(start, end);
      fields.windows = List.of();
      return this;
    }

    /** Several windows, in place of one. Service starts in one of them. */
    public Builder windows(Window... windows) {
      window(0, Double.POSITIVE_INFINITY);
      fields.windows = List.of(required(windows, "windows"));
      return this;
    }

    /**
     * When not all stops fit, the plan serves the highest sum of priorities, then the most stops.
     */
    public Builder priority(long priority) {
      if (priority < 0 || priority > MAX_PRIORITY) {
        throw new NcfrsException(Status.INVALID_INPUT,
            "stop \"" + fields.id + "\": priority is " + priority + "; it must be from 0 to "
                + MAX_PRIORITY);
      }
      fields.priority = (int) priority;
      return this;
    }

    /** The stop so far. Its values are checked when its day is solved. */
    public Stop build() {
      return new Stop(fields.copy());
    }
  }
}
