package ncfrs;

import static ncfrs.Arguments.notNegative;
import static ncfrs.Arguments.optional;
import static ncfrs.Arguments.required;

import com.fasterxml.jackson.annotation.JsonCreator;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.stream.Collectors;
import ncfrs.Records.StopFields;
import ncfrs.Records.TypeTimesFields;

/** One visit: a delivery, a pickup, both, or one end of a {@link Shipment}. */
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
    fields.id = required(id, "id");
    fields.place = required(place, "place");
    fields.typeTimes = List.of();
    Builder builder = new Builder(fields).demand(0).pickup().skills().allowedVehicles();
    return builder.window(0, Double.POSITIVE_INFINITY);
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

  /** The caller's name for it. */
  public String id() {
    return fields.id;
  }

  /** Where it is. */
  public Place place() {
    return fields.place;
  }

  /** Its load in each dimension. */
  public double[] demand() {
    return fields.demand.clone();
  }

  /** How long the vehicle stays. */
  public double serviceTime() {
    return fields.serviceTime;
  }

  /** The earliest start of service. */
  public double windowStart() {
    return windows().stream().mapToDouble(Window::start).min().orElse(0);
  }

  /** The latest start of service, or infinity. */
  public double windowEnd() {
    return windows().stream().mapToDouble(Window::end).max().orElse(0);
  }

  /** What its vehicle must have. */
  public List<String> skills() {
    return fields.skills;
  }

  /** How much it counts when not all stops fit. */
  public long priority() {
    return Integer.toUnsignedLong(fields.priority);
  }

  /** Its one window, or its several. */
  public List<Window> windows() {
    return fields.windows.isEmpty() ? List.of(fields.window) : fields.windows;
  }

  /** What it hands over, in each dimension. */
  public double[] pickup() {
    return fields.pickup.clone();
  }

  /** How long after its last window service may still start. */
  public double maxLateness() {
    return fields.maxLateness;
  }

  /** The cost of each unit of that time. */
  public double costPerLateness() {
    return fields.costPerLateness;
  }

  /** When its goods are ready. */
  public double releaseTime() {
    return fields.releaseTime;
  }

  /** Time before service, if the vehicle comes from another location. */
  public double setupTime() {
    return fields.setupTime;
  }

  /** What leaving it out costs, if it is optional. */
  public OptionalDouble prize() {
    return optional(fields.prize);
  }

  /** The vehicles and vehicle types that may serve it; empty is all. */
  public List<String> allowedVehicles() {
    return fields.allowedVehicles;
  }

  /** Other service and setup times for some vehicle types. */
  public List<TypeTimes> typeTimes() {
    return fields.typeTimes.stream().map(TypeTimes::new).collect(Collectors.toUnmodifiableList());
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

    /** Its load in each dimension; those left off the end are 0. */
    public Builder demand(double... loads) {
      fields.demand = required(loads, "loads").clone();
      return this;
    }

    /** How long the vehicle stays. */
    public Builder serviceTime(double time) {
      fields.serviceTime = time;
      return this;
    }

    /** When service may start, both ends included. An early vehicle waits. */
    public Builder window(double start, double end) {
      fields.window = Window.of(start, end);
      fields.windows = List.of();
      return this;
    }

    /** What its vehicle must have, all of them. */
    public Builder skills(String... skills) {
      required(skills, "skills");
      return skills(List.of(skills));
    }

    /** What its vehicle must have, all of them. */
    public Builder skills(List<String> skills) {
      required(skills, "skills");
      fields.skills = List.copyOf(skills);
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

    /** Several windows, in place of one. Service starts in one of them. */
    public Builder windows(Window... windows) {
      window(0, Double.POSITIVE_INFINITY);
      fields.windows = List.of(required(windows, "windows"));
      return this;
    }

    /** What it hands over, to be carried to the next reload or the route's end. */
    public Builder pickup(double... loads) {
      fields.pickup = required(loads, "loads").clone();
      return this;
    }

    /** Lets service start up to {@code most} late, at a cost for each unit of time. */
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

    /** Time before service, if the vehicle comes from another location. */
    public Builder setupTime(double time) {
      fields.setupTime = time;
      return this;
    }

    /** Other times for the vehicle type of this id; NaN leaves the stop's own. */
    public Builder typeTimes(String vehicleTypeId, double serviceTime, double setupTime) {
      TypeTimesFields times = new TypeTimesFields();
      times.vehicleType = required(vehicleTypeId, "vehicleTypeId");
      times.serviceTime = Double.isNaN(serviceTime) ? null : Double.valueOf(serviceTime);
      times.setupTime = Double.isNaN(setupTime) ? null : Double.valueOf(setupTime);
      fields.typeTimes = new ArrayList<>(fields.typeTimes);
      fields.typeTimes.removeIf(own -> own.vehicleType.equals(vehicleTypeId));
      fields.typeTimes.add(times);
      return this;
    }

    /** Makes it optional: a plan that leaves it out costs this much more. */
    public Builder prize(double prize) {
      fields.prize = prize;
      return this;
    }

    /** The vehicles and vehicle types that may serve it, by name; none is all. */
    public Builder allowedVehicles(String... names) {
      fields.allowedVehicles = List.of(required(names, "names"));
      return this;
    }

    /** The stop so far. Its values are checked when its day is solved. */
    public Stop build() {
      return new Stop(fields.copy());
    }
  }
}
