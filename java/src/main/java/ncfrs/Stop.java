package ncfrs;

import static ncfrs.Arguments.notNegative;
import static ncfrs.Arguments.required;

import java.util.List;
import ncfrs.Records.StopFields;
import ncfrs.Records.WindowFields;

/** One delivery. */
public final class Stop {
  /** A copy that nobody else can reach. */
  final StopFields fields;

  Stop(StopFields fields) {
    this.fields = fields;
  }

  /** Starts a stop with no load and no rule. Several stops may share a place, or an id. */
  public static Builder builder(String id, Place place) {
    StopFields fields = new StopFields();
    fields.id = required(id, "id");
    fields.place = required(place, "place");
    return new Builder(fields).demand(0).window(0, Double.POSITIVE_INFINITY).skills();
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
    return fields.window.start;
  }

  /** The latest start of service, or infinity. */
  public double windowEnd() {
    return fields.window.end;
  }

  /** What its vehicle must have. */
  public List<String> skills() {
    return fields.skills;
  }

  /** How much it counts when not all stops fit. */
  public long priority() {
    return Integer.toUnsignedLong(fields.priority);
  }

  static WindowFields span(double start, double end) {
    WindowFields window = new WindowFields();
    window.start = start;
    window.end = end;
    return window;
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
      fields.window = span(start, end);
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

    /** The stop so far. Its values are checked when its day is solved. */
    public Stop build() {
      return new Stop(fields.copy());
    }
  }
}
