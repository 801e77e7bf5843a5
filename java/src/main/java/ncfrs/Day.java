// Generated from crates/fields by `make generate`; do not edit.
// clang-format off
package ncfrs;

import static ncfrs.Arguments.optional;
import static ncfrs.Arguments.required;

import com.fasterxml.jackson.annotation.JsonCreator;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Collectors;
import ncfrs.Records.DayFields;
import ncfrs.Records.DayFileFields;
import ncfrs.Records.GoodsPairFields;
import ncfrs.Records.PeriodFields;

/** The stops to serve and the vehicles to serve them with. */
public final class Day extends Document {
  private static final long serialVersionUID = 1;

  /** With the warnings and the legend of the file that it came from, if any. */
  private final transient DayFileFields file;

  private final transient DayFields fields;

  private Day(DayFileFields file) {
    this.file = file;
    this.fields = file.day;
  }

  /** Starts a day with no stops and no vehicles. */
  public static Builder builder() {
    DayFields fields = new DayFields();
    fields.stops = List.of();
    fields.fleet = List.of();
    fields.shipments = List.of();
    fields.periods = List.of();
    fields.incompatible = List.of();
    DayFileFields file = new DayFileFields();
    file.day = fields;
    file.warnings = List.of();
    file.legend = "";
    return new Builder(file);
  }

  /** Starts from this day. */
  public Builder toBuilder() {
    return new Builder(file);
  }

  /**
   * A copy without the stop of this id, the other end of its shipment, and the locks and reports
   * that name either. Later stops move up.
   */
  public Day withoutStop(String id) {
    required(id, "id");
    NativeLoader.load();
    byte[] request = new WireWriter().putString(id).put(this, Day::write).toBytes();
    return read(WireReader.of(Native.removeStop(request)));
  }

  /** The stops, those of shipments among them. */
  public List<Stop> stops() {
    return fields.stops;
  }

  /** At least one vehicle type. */
  public List<VehicleType> fleet() {
    return fields.fleet;
  }

  /** Where this day's routes start and end, if not at the city's depot. */
  public Optional<Place> depot() {
    return Optional.ofNullable(fields.depot);
  }

  /**
   * Distance per unit of time, for a city without durations. With none it is 1, except in latitude
   * and longitude, where a day with any rule on time must give it.
   */
  public OptionalDouble speed() {
    return optional(fields.speed);
  }

  /** Pairs of stops. */
  public List<Shipment> shipments() {
    return fields.shipments;
  }

  /** The cost of each unit of standard deviation among the routes' durations. */
  public double costPerUnevenDuration() {
    return fields.costPerUnevenDuration;
  }

  /** The cost of each unit of standard deviation among the routes' numbers of stops. */
  public double costPerUnevenStops() {
    return fields.costPerUnevenStops;
  }

  /**
   * The day's earlier plan, and how much of it holds. A solve starts from that, and lists what
   * changed.
   */
  public Optional<Replan> replan() {
    return Optional.ofNullable(fields.replan);
  }

  /**
   * The day's traffic, in the order of time. It takes the place of the city's periods, but not of a
   * profile's own.
   */
  public List<Period> periods() {
    return fields.periods.stream().map(Period::new).collect(Collectors.toUnmodifiableList());
  }

  /** After how long its periods repeat, such as 24 hours. With none, the last never ends. */
  public OptionalDouble periodsRepeat() {
    return optional(fields.periodsRepeat);
  }

  /** The kinds of {@code goods} that never share a trip, beside those that the city keeps apart. */
  public List<GoodsPair> incompatible() {
    return fields.incompatible.stream().map(GoodsPair::new).collect(Collectors.toUnmodifiableList());
  }

  /** Whether {@code costPerSpread} has a default that suits the day, in place of 0. */
  public boolean compact() {
    return fields.compact;
  }

  /**
   * What it is worth to have a stop a unit of distance nearer to the centre of its route. It keeps
   * routes from interleaving, and is not part of a plan's cost.
   */
  public OptionalDouble costPerSpread() {
    return optional(fields.costPerSpread);
  }

  /**
   * Its date, such as {@code 2026-03-02}. Habits go by it: only earlier days count, and its weekday
   * may count more.
   */
  public Optional<String> date() {
    return Optional.ofNullable(fields.date);
  }

  static Day read(WireReader in) {
    return new Day(DayFileFields.read(in));
  }

  @Override
  void write(WireWriter out) {
    file.write(out);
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
    /** It is never changed: it gives the day its warnings, its legend and its first plan. */
    private final DayFileFields source;

    private final DayFields fields;

    private Builder(DayFileFields source) {
      this.source = source;
      fields = source.day.copy();
      stops(fields.stops).fleet(fields.fleet).shipments(fields.shipments);
    }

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
      fields.stops.add(required(stop, "stop"));
      return this;
    }

    /** Replaces all deliveries. */
    public Builder stops(List<Stop> all) {
      fields.stops = new ArrayList<>(required(all, "all"));
      return this;
    }

    /** Adds as many vehicles as needed, with no other rule. */
    public Builder vehicleType(String id, double... capacity) {
      return vehicleType(VehicleType.builder(id, capacity).build());
    }

    /** Adds a type of vehicle; a day needs at least one. */
    public Builder vehicleType(VehicleType type) {
      fields.fleet.add(required(type, "type"));
      return this;
    }

    /** Replaces all vehicle types. */
    public Builder fleet(List<VehicleType> all) {
      fields.fleet = new ArrayList<>(required(all, "all"));
      return this;
    }

    /** Adds two stops, and a shipment from the first to the second. */
    public Builder shipment(Stop pickup, Stop delivery, double... load) {
      Shipment both = Shipment.of(fields.stops.size(), fields.stops.size() + 1, load);
      fields.stops.addAll(List.of(required(pickup, "pickup"), required(delivery, "delivery")));
      fields.shipments.add(both);
      return this;
    }

    /** Adds a shipment between two stops that are added on their own. */
    public Builder shipment(Shipment shipment) {
      fields.shipments.add(required(shipment, "shipment"));
      return this;
    }

    /** Replaces all shipments. */
    public Builder shipments(List<Shipment> all) {
      fields.shipments = new ArrayList<>(required(all, "all"));
      return this;
    }

    /** Where this day's routes start and end, if not at the city's depot. */
    public Builder depot(Place place) {
      fields.depot = required(place, "place");
      return this;
    }

    /**
     * Distance per unit of time, for a city without durations. With none it is 1, except in
     * latitude and longitude, where a day with any rule on time must give it.
     */
    public Builder speed(double speed) {
      fields.speed = speed;
      return this;
    }

    /**
     * {@code costPerUnevenDuration}: The cost of each unit of standard deviation among the routes'
     * durations. {@code costPerUnevenStops}: The cost of each unit of standard deviation among the
     * routes' numbers of stops.
     */
    public Builder balance(double costPerUnevenDuration, double costPerUnevenStops) {
      fields.costPerUnevenDuration = costPerUnevenDuration;
      fields.costPerUnevenStops = costPerUnevenStops;
      return this;
    }

    /**
     * The day's earlier plan, and how much of it holds. A solve starts from that, and lists what
     * changed.
     */
    public Builder replan(Replan replan) {
      fields.replan = required(replan, "replan");
      return this;
    }

    /**
     * The day's traffic, in the order of time. It takes the place of the city's periods, but not of
     * a profile's own. {@code from}: When it begins. {@code speedFactor}: The share of their usual
     * speed at which vehicles drive: at 0.5, a leg takes twice as long. The default is 1.
     */
    public Builder addPeriod(double from, double speedFactor) {
      PeriodFields added = new PeriodFields();
      added.from = from;
      added.speedFactor = speedFactor;
      fields.periods = new ArrayList<>(fields.periods);
      fields.periods.add(added);
      return this;
    }

    /** After how long its periods repeat, such as 24 hours. With none, the last never ends. */
    public Builder periodsRepeat(double time) {
      fields.periodsRepeat = time;
      return this;
    }

    /**
     * The kinds of {@code goods} that never share a trip, beside those that the city keeps apart.
     * {@code first}: One kind. {@code second}: The other kind.
     */
    public Builder addIncompatible(String first, String second) {
      GoodsPairFields added = new GoodsPairFields();
      added.first = required(first, "first");
      added.second = required(second, "second");
      fields.incompatible = new ArrayList<>(fields.incompatible);
      fields.incompatible.add(added);
      return this;
    }

    /** Whether {@code costPerSpread} has a default that suits the day, in place of 0. */
    public Builder compact(boolean compact) {
      fields.compact = compact;
      return this;
    }

    /**
     * What it is worth to have a stop a unit of distance nearer to the centre of its route. It
     * keeps routes from interleaving, and is not part of a plan's cost.
     */
    public Builder costPerSpread(double cost) {
      fields.costPerSpread = cost;
      return this;
    }

    /**
     * Its date, such as {@code 2026-03-02}. Habits go by it: only earlier days count, and its
     * weekday may count more.
     */
    public Builder date(String date) {
      fields.date = required(date, "date");
      return this;
    }

    /** The day so far. Its values are checked when it is solved. */
    public Day build() {
      DayFileFields file = source.copy();
      file.day = fields.copy();
      file.day.stops = List.copyOf(fields.stops);
      file.day.fleet = List.copyOf(fields.fleet);
      file.day.shipments = List.copyOf(fields.shipments);
      return new Day(file);
    }
  }
}
