package ncfrs;

import static ncfrs.Arguments.optional;
import static ncfrs.Arguments.required;

import com.fasterxml.jackson.annotation.JsonCreator;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import ncfrs.Records.DayFields;
import ncfrs.Records.DayFileFields;

/** The stops to serve and the vehicles to serve them with. */
public final class Day extends Document {
  private static final long serialVersionUID = 1;

  /** With the warnings and the legend of the file that it came from, if any. */
  private final transient DayFileFields file;

  private Day(DayFileFields file) {
    this.file = file;
  }

  /** Starts a day with no stops and no vehicles. */
  public static Builder builder() {
    return new Builder();
  }

  /** Starts from this day. */
  public Builder toBuilder() {
    Builder builder = builder().stops(stops()).fleet(fleet()).shipments(shipments());
    builder.balance(file.day.costPerUnevenDuration, file.day.costPerUnevenStops);
    builder.initial = file.initial;
    builder.replan = file.day.replan;
    builder.depot = file.day.depot;
    builder.speed = file.day.speed;
    builder.fileWarnings = file.warnings;
    builder.legend = file.legend;
    return builder;
  }

  /** The stops, those of shipments among them. */
  public List<Stop> stops() {
    return file.day.stops;
  }

  /** The vehicle types. */
  public List<VehicleType> fleet() {
    return file.day.fleet;
  }

  /** The pairs of stops. */
  public List<Shipment> shipments() {
    return file.day.shipments;
  }

  static Day read(WireReader in) {
    return new Day(DayFileFields.read(in));
  }

  @Override
  void write(WireWriter out) {
    file.write(out);
  }

  /** Where routes start and end, if not at the city's depot. */
  public Optional<Place> depot() {
    return Optional.ofNullable(file.day.depot);
  }

  /** Distance per unit of time, if it is set. */
  public OptionalDouble speed() {
    return optional(file.day.speed);
  }

  /** The cost of the standard deviation of the routes' durations. */
  public double costPerUnevenDuration() {
    return file.day.costPerUnevenDuration;
  }

  /** The same for their numbers of stops. */
  public double costPerUnevenStops() {
    return file.day.costPerUnevenStops;
  }

  /** Its earlier plan, and how much of that holds. */
  public Optional<Replan> replan() {
    return Optional.ofNullable(file.day.replan);
  }

  /** Reads what {@code toJson} wrote, or a JSON day with no matrix or rounding of its own. */
  public static Day fromJson(String json) {
    return (Day) Json.DAY.parse(json);
  }

  /** The same, from UTF-8. */
  public static Day fromJson(byte[] json) {
    return (Day) Json.DAY.parse(json);
  }

  /** The same, from the maps and lists that Jackson reads. */
  @JsonCreator
  public static Day fromMap(Map<String, ?> json) {
    return (Day) Json.DAY.parse(json);
  }

  @Override
  Json kind() {
    return Json.DAY;
  }

  @Override
  Object[] values() {
    return file.values();
  }

  @Override
  public String toString() {
    return stops().size() + " stops and " + fleet().size() + " vehicle types";
  }

  /** Collects a day. */
  public static final class Builder {
    private List<Stop> stops = new ArrayList<>();
    private List<VehicleType> fleet = new ArrayList<>();
    private List<Shipment> shipments = new ArrayList<>();
    private double costPerUnevenDuration;
    private double costPerUnevenStops;
    private Draft initial;
    private Replan replan;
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
      stops.add(required(stop, "stop"));
      return this;
    }

    /** Replaces all deliveries. */
    public Builder stops(List<Stop> all) {
      stops = new ArrayList<>(required(all, "all"));
      return this;
    }

    /** Adds as many vehicles as needed, with no other rule. */
    public Builder vehicleType(String id, double... capacity) {
      return vehicleType(VehicleType.builder(id, capacity).build());
    }

    /** Adds a type of vehicle; a day needs at least one. */
    public Builder vehicleType(VehicleType type) {
      fleet.add(required(type, "type"));
      return this;
    }

    /** Replaces all vehicle types. */
    public Builder fleet(List<VehicleType> all) {
      fleet = new ArrayList<>(required(all, "all"));
      return this;
    }

    /** Adds two stops, and a shipment from the first to the second. */
    public Builder shipment(Stop pickup, Stop delivery, double... load) {
      Shipment both = Shipment.of(stops.size(), stops.size() + 1, load);
      stops.addAll(List.of(required(pickup, "pickup"), required(delivery, "delivery")));
      shipments.add(both);
      return this;
    }

    /** Adds a shipment between two stops that are added on their own. */
    public Builder shipment(Shipment shipment) {
      shipments.add(required(shipment, "shipment"));
      return this;
    }

    /** Replaces all shipments. */
    public Builder shipments(List<Shipment> all) {
      shipments = new ArrayList<>(required(all, "all"));
      return this;
    }

    /** The costs of the standard deviations of the routes' durations and numbers of stops. */
    public Builder balance(double costPerUnevenDuration, double costPerUnevenStops) {
      this.costPerUnevenDuration = costPerUnevenDuration;
      this.costPerUnevenStops = costPerUnevenStops;
      return this;
    }

    /** Starts and ends this day's routes somewhere other than at the city's depot. */
    public Builder depot(Place place) {
      depot = required(place, "place");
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

    /** Gives the day its earlier plan: a solve starts from that, and lists what changed. */
    public Builder replan(Replan replan) {
      this.replan = required(replan, "replan");
      return this;
    }

    /** The day so far. Its values are checked when it is solved. */
    public Day build() {
      DayFileFields file = new DayFileFields();
      file.day = new DayFields();
      file.day.stops = List.copyOf(stops);
      file.day.fleet = List.copyOf(fleet);
      file.day.depot = depot;
      file.day.speed = speed;
      file.day.shipments = List.copyOf(shipments);
      file.day.costPerUnevenDuration = costPerUnevenDuration;
      file.day.costPerUnevenStops = costPerUnevenStops;
      file.day.replan = replan;
      file.initial = initial;
      file.warnings = fileWarnings;
      file.legend = legend;
      return new Day(file);
    }
  }
}
