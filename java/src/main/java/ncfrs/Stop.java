package ncfrs;

import java.util.List;
import java.util.Objects;

/** One delivery. */
public final class Stop {
  /** A copy that nobody else can reach. */
  private final Builder values;

  private Stop(Builder values) {
    this.values = values;
  }

  /** Starts a stop with no load and no rule. Several stops may share a place, or an id. */
  public static Builder builder(String id, Place place) {
    return new Builder(id, place);
  }

  /** Starts a stop at a location of the city, counted from 0. */
  public static Builder builder(String id, int location) {
    NcfrsException.requireNotNegative("the location of stop \"" + id + '"', location);
    return builder(id, Place.location(location));
  }

  /** Starts from this stop. */
  public Builder toBuilder() {
    return values.copy();
  }

  /** The caller's name for it. */
  public String id() {
    return values.id;
  }

  /** Where it is. */
  public Place place() {
    return values.place;
  }

  /** Its load in each dimension. */
  public double[] demand() {
    return values.demand.clone();
  }

  /** How long the vehicle stays. */
  public double serviceTime() {
    return values.serviceTime;
  }

  /** The earliest start of service. */
  public double windowStart() {
    return values.windowStart;
  }

  /** The latest start of service, or infinity. */
  public double windowEnd() {
    return values.windowEnd;
  }

  /** What its vehicle must have. */
  public List<String> skills() {
    return values.skills;
  }

  /** How much it counts when not all stops fit. */
  public long priority() {
    return values.priority;
  }

  static Stop read(WireReader in) {
    return builder(in.getString(), Place.read(in))
        .demand(in.getDoubles())
        .serviceTime(in.getDouble())
        .window(in.getDouble(), in.getDouble())
        .skills(in.getList(WireReader::getString))
        .priority(Integer.toUnsignedLong(in.getInt()))
        .build();
  }

  void write(WireWriter out) {
    out.putString(id()).put(place(), Place::write).putDoubles(values.demand);
    out.putDouble(serviceTime()).putDouble(windowStart()).putDouble(windowEnd());
    out.putList(skills(), WireWriter::putString).putInt((int) priority());
  }

  @Override
  public String toString() {
    return id() + " at " + place();
  }

  /** Collects the rules of a stop. */
  public static final class Builder {
    private static final long MAX_PRIORITY = 0xFFFF_FFFFL;

    private final String id;
    private final Place place;
    private double[] demand = {0};
    private double serviceTime;
    private double windowStart;
    private double windowEnd = Double.POSITIVE_INFINITY;
    private List<String> skills = List.of();
    private long priority;

    private Builder(String id, Place place) {
      this.id = Objects.requireNonNull(id, "id");
      this.place = Objects.requireNonNull(place, "place");
    }

    private Builder copy() {
      return new Builder(id, place)
          .demand(demand)
          .serviceTime(serviceTime)
          .window(windowStart, windowEnd)
          .skills(skills)
          .priority(priority);
    }

    /** Its load in each dimension; those left off the end are 0. */
    public Builder demand(double... loads) {
      demand = loads.clone();
      return this;
    }

    /** How long the vehicle stays. */
    public Builder serviceTime(double time) {
      serviceTime = time;
      return this;
    }

    /** When service may start, both ends included. An early vehicle waits. */
    public Builder window(double start, double end) {
      windowStart = start;
      windowEnd = end;
      return this;
    }

    /** What its vehicle must have, all of them. */
    public Builder skills(String... skills) {
      return skills(List.of(skills));
    }

    /** What its vehicle must have, all of them. */
    public Builder skills(List<String> skills) {
      this.skills = List.copyOf(skills);
      return this;
    }

    /**
     * When not all stops fit, the plan serves the highest sum of priorities, then the most stops.
     */
    public Builder priority(long priority) {
      if (priority < 0 || priority > MAX_PRIORITY) {
        throw new NcfrsException(Status.INVALID_INPUT,
            "stop \"" + id + "\": priority is " + priority + "; it must be from 0 to "
                + MAX_PRIORITY);
      }
      this.priority = priority;
      return this;
    }

    /** The stop so far. Its values are checked when its day is solved. */
    public Stop build() {
      return new Stop(copy());
    }
  }
}
