package ncfrs;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;

/** The stops to serve and the vehicles to serve them with. */
public final class Day {
  private final List<Stop> stops;
  private final List<VehicleType> fleet;
  private final Place depot;
  private final Double speed;
  private final List<String> fileWarnings;
  /** The title, clock and labels of the day's file, which only native code reads. */
  private final String legend;

  private Day(Builder from) {
    stops = List.copyOf(from.stops);
    fleet = List.copyOf(from.fleet);
    depot = from.depot;
    speed = from.speed;
    fileWarnings = from.fileWarnings;
    legend = from.legend;
  }

  /** Starts a day with no stops and no vehicles. */
  public static Builder builder() {
    return new Builder();
  }

  /** Starts from this day. */
  public Builder toBuilder() {
    Builder builder = builder().stops(stops).fleet(fleet);
    builder.depot = depot;
    builder.speed = speed;
    builder.fileWarnings = fileWarnings;
    builder.legend = legend;
    return builder;
  }

  /** The deliveries. */
  public List<Stop> stops() {
    return stops;
  }

  /** The vehicle types. */
  public List<VehicleType> fleet() {
    return fleet;
  }

  static Day read(WireReader in) {
    Builder builder = builder().stops(in.getList(Stop::read)).fleet(in.getList(VehicleType::read));
    builder.depot = in.getOptional(Place::read);
    builder.speed = in.getOptional(WireReader::getDouble);
    builder.fileWarnings = in.getList(WireReader::getString);
    builder.legend = in.getString();
    return builder.build();
  }

  void write(WireWriter out) {
    out.putEach(stops, Stop::write).putEach(fleet, VehicleType::write);
    out.putOptional(depot, (same, place) -> place.write(same));
    out.putOptional(speed, WireWriter::putDouble);
    out.putList(fileWarnings, WireWriter::putString).putString(legend);
  }

  @Override
  public String toString() {
    return stops.size() + " stops and " + fleet.size() + " vehicle types";
  }

  /** Collects a day. */
  public static final class Builder {
    private List<Stop> stops = new ArrayList<>();
    private List<VehicleType> fleet = new ArrayList<>();
    private Place depot;
    private Double speed;
    private List<String> fileWarnings = List.of();
    private String legend = "";

    private Builder() {}

    /** Adds a delivery with no other rule to a location of the city, counted from 0. */
    public Builder stop(String id, int location, double... demand) {
      return stop(Stop.builder(id, location).demand(demand).build());
    }

    /** Adds a delivery with no other rule. */
    public Builder stop(String id, Place place, double... demand) {
      return stop(Stop.builder(id, place).demand(demand).build());
    }

    /** Adds a delivery. */
    public Builder stop(Stop stop) {
      stops.add(Objects.requireNonNull(stop, "stop"));
      return this;
    }

    /** Replaces all deliveries. */
    public Builder stops(List<Stop> all) {
      stops = new ArrayList<>(all);
      return this;
    }

    /** Adds as many vehicles as needed, with no other rule. */
    public Builder vehicleType(String id, double... capacity) {
      return vehicleType(VehicleType.builder(id, capacity).build());
    }

    /** Adds a type of vehicle; a day needs at least one. */
    public Builder vehicleType(VehicleType type) {
      fleet.add(Objects.requireNonNull(type, "type"));
      return this;
    }

    /** Replaces all vehicle types. */
    public Builder fleet(List<VehicleType> all) {
      fleet = new ArrayList<>(all);
      return this;
    }

    /** Starts and ends this day's routes somewhere other than at the city's depot. */
    public Builder depot(Place place) {
      depot = Objects.requireNonNull(place, "place");
      return this;
    }

    /**
     * Distance per unit of time, for a city without durations. The default is 1, except in latitude
     * and longitude, where a day with any rule on time must give it.
     */
    public Builder speed(double speed) {
      this.speed = speed;
      return this;
    }

    /** The day so far. Its values are checked when it is solved. */
    public Day build() {
      return new Day(this);
    }
  }
}
