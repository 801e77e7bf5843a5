// Generated from crates/fields by `make generate`; do not edit.
// clang-format off
package ncfrs;

import static ncfrs.Arguments.limit;
import static ncfrs.Arguments.notNegative;
import static ncfrs.Arguments.optional;
import static ncfrs.Arguments.orInfinity;
import static ncfrs.Arguments.required;

import com.fasterxml.jackson.annotation.JsonCreator;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.Collectors;
import ncfrs.Records.ReloadWindowFields;
import ncfrs.Records.RestFields;
import ncfrs.Records.VehicleTypeFields;

/** Vehicles that are all alike. */
public final class VehicleType extends Document {
  private static final long serialVersionUID = 1;

  /** A copy that nobody else can reach. */
  final transient VehicleTypeFields fields;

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
    fields.id = "";
    fields.vehicleIds = List.of();
    fields.capacity = new double[0];
    fields.costPerDistance = 1;
    fields.shift = Window.of(0, Double.POSITIVE_INFINITY);
    fields.skills = List.of();
    fields.start = Terminal.DEPOT;
    fields.end = Terminal.DEPOT;
    fields.breaks = List.of();
    fields.reloadPlaces = List.of();
    fields.speedFactor = 1;
    fields.rests = List.of();
    fields.shifts = List.of();
    fields.reloadWindows = List.of();
    fields.id = required(id, "id");
    return new Builder(fields).capacity(capacity);
  }

  /** Starts from this type. */
  public Builder toBuilder() {
    return new Builder(fields.copy());
  }

  /**
   * A name, distinct within the fleet. Where it is empty the type's number, from 1, serves. In a
   * mixed fleet it names the vehicles, as in van-1 and van-2; those of an only type are 1 and 2.
   */
  public String id() {
    return fields.id;
  }

  /**
   * How many there are; with no limit, as many as needed. Each drives at most one route in a shift.
   */
  public OptionalInt count() {
    return optional(fields.count);
  }

  /** Each vehicle's own name: none at all, or {@code count} of them. */
  public List<String> vehicleIds() {
    return fields.vehicleIds;
  }

  /**
   * What a vehicle holds in each load dimension; infinity is no limit. All types have the same
   * dimensions.
   */
  public double[] capacity() {
    return fields.capacity.clone();
  }

  /** The cost of using a vehicle at all. A high one makes a plan use as few as it can. */
  public double fixedCost() {
    return fields.fixedCost;
  }

  /** The cost of a unit of distance. The default is 1. */
  public double costPerDistance() {
    return fields.costPerDistance;
  }

  /** The cost of a unit of route duration: driving, waiting and service. */
  public double costPerTime() {
    return fields.costPerTime;
  }

  /** The longest route. Infinity is no limit. */
  public double maxDistance() {
    return orInfinity(fields.maxDistance);
  }

  /**
   * The longest time from leaving the depot to the route's end: driving, waiting and service.
   * Infinity is no limit.
   */
  public double maxDuration() {
    return orInfinity(fields.maxDuration);
  }

  /** The most stops on a route. */
  public OptionalInt maxStops() {
    return optional(fields.maxStops);
  }

  /**
   * The start of its shift. A vehicle leaves no earlier than the start and is done no later than
   * the end.
   */
  public double shiftStart() {
    return fields.shift.start();
  }

  /**
   * The end of its shift. A vehicle leaves no earlier than the start and is done no later than the
   * end.
   */
  public double shiftEnd() {
    return fields.shift.end();
  }

  /** What it offers to stops that need skills. */
  public List<String> skills() {
    return fields.skills;
  }

  /**
   * Where a route starts, with the deliveries of its first trip on board. It does not change where
   * the route ends. It is empty unless that is a place of its own.
   */
  public Optional<Place> start() {
    return Optional.ofNullable(fields.start.place);
  }

  /** Where a route ends. It is empty unless that is a place of its own. */
  public Optional<Place> end() {
    return Optional.ofNullable(fields.end.place);
  }

  /** Whether a trip makes all its deliveries before it collects a stop's {@code pickup}. */
  public boolean deliveriesFirst() {
    return fields.deliveriesFirst;
  }

  /** Whether a trip that collects a stop's {@code pickup} must deliver something too. */
  public boolean requiresDelivery() {
    return fields.requiresDelivery;
  }

  /** Its breaks, in the order in which they are taken. */
  public List<Break> breaks() {
    return fields.breaks;
  }

  /** After at most this much driving, a driver needs a rest. Infinity is no limit. */
  public double restAfter() {
    return orInfinity(fields.restAfter);
  }

  /** How long a rest lasts at least; 0 where there is no limit on driving without one. */
  public double restDuration() {
    return fields.restDuration;
  }

  /** Where it may unload its pickups and load for another trip. */
  public List<Place> reloadPlaces() {
    return fields.reloadPlaces;
  }

  /** The most reloads on a route. */
  public OptionalInt maxReloads() {
    return optional(fields.maxReloads);
  }

  /** How long a reload takes. */
  public double loadingTime() {
    return fields.loadingTime;
  }

  /** The city's profile whose matrices it drives by; with none, the city's own serve. */
  public Optional<String> profile() {
    return Optional.ofNullable(fields.profile);
  }

  /** Divides its driving times. The default is 1. */
  public double speedFactor() {
    return fields.speedFactor;
  }

  /** The most driving on a route. Infinity is no limit. */
  public double maxDrivingTime() {
    return orInfinity(fields.maxDrivingTime);
  }

  /** The cost of a unit of driving alone. */
  public double costPerDrivingTime() {
    return fields.costPerDrivingTime;
  }

  /** The cost of a unit of setup and service. */
  public double costPerServiceTime() {
    return fields.costPerServiceTime;
  }

  /** The route duration beyond which overtime is paid. Infinity is no limit. */
  public double overtimeAfter() {
    return orInfinity(fields.overtimeAfter);
  }

  /** What a unit of overtime costs, on top of {@code costPerTime}. */
  public double costPerOvertime() {
    return fields.costPerOvertime;
  }

  /**
   * Its rules on rests, beside {@code restAfter}. One pause serves every rule that it is long
   * enough for.
   */
  public List<Rest> rests() {
    return fields.rests.stream().map(Rest::new).collect(Collectors.toUnmodifiableList());
  }

  /**
   * In place of {@code shift}: several, in order. A vehicle may drive a route in each, whose loads,
   * limits and fixed cost start anew.
   */
  public List<Window> shifts() {
    return fields.shifts;
  }

  /**
   * The most that the durations of one vehicle's routes in all its {@code shifts} may add up to.
   * Infinity is no limit.
   */
  public double maxTotalDuration() {
    return orInfinity(fields.maxTotalDuration);
  }

  /** The most that one vehicle may drive in all its {@code shifts}. Infinity is no limit. */
  public double maxTotalDrivingTime() {
    return orInfinity(fields.maxTotalDrivingTime);
  }

  /**
   * Whether a route begins with its {@code loadingTime}, which then counts towards its duration.
   */
  public boolean loadsAtStart() {
    return fields.loadsAtStart;
  }

  /** The opening hours of its reload places. A place that has none is always open. */
  public List<ReloadWindow> reloadWindows() {
    return fields.reloadWindows.stream().map(ReloadWindow::new).collect(Collectors.toUnmodifiableList());
  }

  /** Whether each of its vehicles has a route, in each of its shifts. It needs a {@code count}. */
  public boolean mustBeUsed() {
    return fields.mustBeUsed;
  }

  /** The fewest stops on a route. A vehicle may still have none, unless it {@code mustBeUsed}. */
  public int minStops() {
    return fields.minStops;
  }

  /**
   * Whether a route whose last trip collected must unload at one of its {@code reloadPlaces} before
   * it ends. That does not count towards {@code maxReloads}.
   */
  public boolean mustUnload() {
    return fields.mustUnload;
  }

  /**
   * How many vehicles can load at its start at once, as their routes begin. Types that have docks
   * and the same start share them. It needs {@code loadsAtStart}.
   */
  public OptionalInt docks() {
    return optional(fields.docks);
  }

  /** Whether a route ends at its last stop. */
  public boolean openRoute() {
    return fields.openRoute || !fields.end.exists;
  }

  /** Whether a route starts anywhere but at its first stop. */
  public boolean hasStart() {
    return fields.start.exists;
  }

  /** Reads what {@code toJson} wrote. */
  public static VehicleType fromJson(String json) {
    return (VehicleType) Json.VEHICLE_TYPE.parse(json);
  }

  /** The same, from UTF-8. */
  public static VehicleType fromJson(byte[] json) {
    return (VehicleType) Json.VEHICLE_TYPE.parse(json);
  }

  /** The same, from the maps and lists that Jackson reads. */
  @JsonCreator
  public static VehicleType fromMap(Map<String, ?> json) {
    return (VehicleType) Json.VEHICLE_TYPE.parse(json);
  }

  @Override
  Json kind() {
    return Json.VEHICLE_TYPE;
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
    return "vehicle type \"" + id() + '"';
  }

  /** Collects the rules of a vehicle type. */
  public static final class Builder {
    private final VehicleTypeFields fields;

    private Builder(VehicleTypeFields fields) {
      this.fields = fields;
    }

    /**
     * How many there are; with no limit, as many as needed. Each drives at most one route in a
     * shift.
     */
    public Builder count(int count) {
      fields.count = notNegative("the count of vehicle type \"" + fields.id + '"', count);
      return this;
    }

    /**
     * What a vehicle holds in each load dimension; infinity is no limit. All types have the same
     * dimensions.
     */
    public Builder capacity(double... loads) {
      fields.capacity = required(loads, "loads").clone();
      return this;
    }

    /** The cost of using a vehicle at all. A high one makes a plan use as few as it can. */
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

    /** The longest time from leaving the depot to the route's end: driving, waiting and service. */
    public Builder maxDuration(double duration) {
      fields.maxDuration = limit(duration);
      return this;
    }

    /** The most stops on a route. */
    public Builder maxStops(int stops) {
      fields.maxStops = notNegative("max stops of vehicle type \"" + fields.id + '"', stops);
      return this;
    }

    /** A vehicle leaves no earlier than the start and is done no later than the end. */
    public Builder shift(double start, double end) {
      fields.shift = Window.of(start, end);
      return this;
    }

    /** What it offers to stops that need skills. */
    public Builder skills(String... skills) {
      fields.skills = List.of(required(skills, "skills"));
      return this;
    }

    /** What it offers to stops that need skills. */
    public Builder skills(List<String> skills) {
      fields.skills = List.copyOf(required(skills, "skills"));
      return this;
    }

    /** Whether a route ends at its last stop, with no way back to the depot. */
    public Builder openRoute(boolean open) {
      fields.openRoute = open;
      return this;
    }

    /**
     * Where a route starts, with the deliveries of its first trip on board. It does not change
     * where the route ends.
     */
    public Builder start(Place place) {
      fields.start = new Terminal(true, required(place, "place"));
      return this;
    }

    /** Where a route ends. */
    public Builder end(Place place) {
      fields.end = new Terminal(true, required(place, "place"));
      return this;
    }

    /** Whether a trip makes all its deliveries before it collects a stop's {@code pickup}. */
    public Builder deliveriesFirst(boolean first) {
      fields.deliveriesFirst = first;
      return this;
    }

    /** Whether a trip that collects a stop's {@code pickup} must deliver something too. */
    public Builder requiresDelivery(boolean required) {
      fields.requiresDelivery = required;
      return this;
    }

    /** Its breaks, in the order in which they are taken. */
    public Builder breaks(Break... breaks) {
      fields.breaks = List.of(required(breaks, "breaks"));
      return this;
    }

    /**
     * {@code driving}: After at most this much driving, a driver needs a rest. {@code duration}:
     * How long a rest lasts at least; 0 where there is no limit on driving without one.
     */
    public Builder rest(double driving, double duration) {
      fields.restAfter = limit(driving);
      fields.restDuration = duration;
      return this;
    }

    /** Where it may unload its pickups and load for another trip. */
    public Builder reloadPlaces(Place... places) {
      fields.reloadPlaces = List.of(required(places, "places"));
      return this;
    }

    /** The most reloads on a route. */
    public Builder maxReloads(int reloads) {
      fields.maxReloads = notNegative("max reloads of vehicle type \"" + fields.id + '"', reloads);
      return this;
    }

    /** How long a reload takes. */
    public Builder loadingTime(double time) {
      fields.loadingTime = time;
      return this;
    }

    /** The city's profile whose matrices it drives by; with none, the city's own serve. */
    public Builder profile(String name) {
      fields.profile = required(name, "name");
      return this;
    }

    /** Divides its driving times. The default is 1. */
    public Builder speedFactor(double factor) {
      fields.speedFactor = factor;
      return this;
    }

    /** The most driving on a route. */
    public Builder maxDrivingTime(double time) {
      fields.maxDrivingTime = limit(time);
      return this;
    }

    /** The cost of a unit of driving alone. */
    public Builder costPerDrivingTime(double cost) {
      fields.costPerDrivingTime = cost;
      return this;
    }

    /** The cost of a unit of setup and service. */
    public Builder costPerServiceTime(double cost) {
      fields.costPerServiceTime = cost;
      return this;
    }

    /**
     * {@code after}: The route duration beyond which overtime is paid. {@code cost}: What a unit of
     * overtime costs, on top of {@code costPerTime}.
     */
    public Builder overtime(double after, double cost) {
      fields.overtimeAfter = limit(after);
      fields.costPerOvertime = cost;
      return this;
    }

    /**
     * Its rules on rests, beside {@code restAfter}. One pause serves every rule that it is long
     * enough for. {@code after}: The most driving or work between two such pauses. {@code counts}:
     * What is counted. Work is driving, service, setup and loading. It is "driving" or "work".
     * {@code duration}: How long the pause lasts at least.
     */
    public Builder addRest(double after, String counts, double duration) {
      RestFields added = new RestFields();
      added.after = after;
      added.counts = required(counts, "counts");
      added.duration = duration;
      fields.rests = new ArrayList<>(fields.rests);
      fields.rests.add(added);
      return this;
    }

    /**
     * In place of {@code shift}: several, in order. A vehicle may drive a route in each, whose
     * loads, limits and fixed cost start anew.
     */
    public Builder shifts(Window... shifts) {
      fields.shifts = List.of(required(shifts, "shifts"));
      return this;
    }

    /**
     * The most that the durations of one vehicle's routes in all its {@code shifts} may add up to.
     */
    public Builder maxTotalDuration(double duration) {
      fields.maxTotalDuration = limit(duration);
      return this;
    }

    /** The most that one vehicle may drive in all its {@code shifts}. */
    public Builder maxTotalDrivingTime(double driving) {
      fields.maxTotalDrivingTime = limit(driving);
      return this;
    }

    /**
     * Whether a route begins with its {@code loadingTime}, which then counts towards its duration.
     */
    public Builder loadsAtStart(boolean loads) {
      fields.loadsAtStart = loads;
      return this;
    }

    /**
     * The opening hours of its reload places. A place that has none is always open. {@code place}:
     * An index into the vehicle type's reload places, counted from 0. {@code start}: When the place
     * opens. {@code end}: When it closes, or infinity.
     */
    public Builder addReloadWindow(int place, double start, double end) {
      ReloadWindowFields added = new ReloadWindowFields();
      added.place = notNegative("place", place);
      added.start = start;
      added.end = end;
      fields.reloadWindows = new ArrayList<>(fields.reloadWindows);
      fields.reloadWindows.add(added);
      return this;
    }

    /**
     * Whether each of its vehicles has a route, in each of its shifts. It needs a {@code count}.
     */
    public Builder mustBeUsed(boolean must) {
      fields.mustBeUsed = must;
      return this;
    }

    /** The fewest stops on a route. A vehicle may still have none, unless it {@code mustBeUsed}. */
    public Builder minStops(int stops) {
      fields.minStops = notNegative("min stops of vehicle type \"" + fields.id + '"', stops);
      return this;
    }

    /**
     * Whether a route whose last trip collected must unload at one of its {@code reloadPlaces}
     * before it ends. That does not count towards {@code maxReloads}.
     */
    public Builder mustUnload(boolean must) {
      fields.mustUnload = must;
      return this;
    }

    /**
     * How many vehicles can load at its start at once, as their routes begin. Types that have docks
     * and the same start share them. It needs {@code loadsAtStart}.
     */
    public Builder docks(int docks) {
      fields.docks = notNegative("docks of vehicle type \"" + fields.id + '"', docks);
      return this;
    }

    /** Each vehicle's own name, which also sets the count. */
    public Builder vehicleIds(List<String> ids) {
      required(ids, "ids");
      fields.vehicleIds = List.copyOf(ids);
      return count(fields.vehicleIds.size());
    }

    /** Starts a route at its first stop. */
    public Builder noStart() {
      fields.start = Terminal.NONE;
      return this;
    }

    /** The type so far. Its values are checked when its day is solved. */
    public VehicleType build() {
      return new VehicleType(fields.copy());
    }
  }
}
