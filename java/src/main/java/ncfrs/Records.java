// Made from src/ffi/java/records.rs; do not edit.
// clang-format off
package ncfrs;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;

/** The fields of each value that crosses to the native library. Null is none; a copy is shallow. */
final class Records {
  private Records() {}

  static final class DayFields extends Value {
    List<Stop> stops;
    List<VehicleType> fleet;
    Place depot;
    Double speed;
    List<Shipment> shipments;
    double costPerUnevenDuration;
    double costPerUnevenStops;
    Replan replan;
    List<PeriodFields> periods;
    Double periodsRepeat;
    List<GoodsPairFields> incompatible;
    boolean compact;
    Double costPerSpread;
    String date;

    static DayFields read(WireReader in) {
      DayFields fields = new DayFields();
      fields.stops = in.getList(in0 -> new Stop(StopFields.read(in)));
      fields.fleet = in.getList(in0 -> new VehicleType(VehicleTypeFields.read(in)));
      fields.depot = in.getOptional(in0 -> Place.read(in));
      fields.speed = in.getOptional(in0 -> in.getDouble());
      fields.shipments = in.getList(in0 -> new Shipment(ShipmentFields.read(in)));
      fields.costPerUnevenDuration = in.getDouble();
      fields.costPerUnevenStops = in.getDouble();
      fields.replan = in.getOptional(in0 -> new Replan(ReplanFields.read(in)));
      fields.periods = in.getList(in0 -> PeriodFields.read(in));
      fields.periodsRepeat = in.getOptional(in0 -> in.getDouble());
      fields.incompatible = in.getList(in0 -> GoodsPairFields.read(in));
      fields.compact = in.getBoolean();
      fields.costPerSpread = in.getOptional(in0 -> in.getDouble());
      fields.date = in.getOptional(in0 -> in.getString());
      return fields;
    }

    void write(WireWriter out) {
      out.putList(stops, (out0, item0) -> item0.fields.write(out));
      out.putList(fleet, (out0, item0) -> item0.fields.write(out));
      out.putOptional(depot, (out0, item0) -> item0.write(out));
      out.putOptional(speed, (out0, item0) -> out.putDouble(item0));
      out.putList(shipments, (out0, item0) -> item0.fields.write(out));
      out.putDouble(costPerUnevenDuration);
      out.putDouble(costPerUnevenStops);
      out.putOptional(replan, (out0, item0) -> item0.fields.write(out));
      out.putList(periods, (out0, item0) -> item0.write(out));
      out.putOptional(periodsRepeat, (out0, item0) -> out.putDouble(item0));
      out.putList(incompatible, (out0, item0) -> item0.write(out));
      out.putBoolean(compact);
      out.putOptional(costPerSpread, (out0, item0) -> out.putDouble(item0));
      out.putOptional(date, (out0, item0) -> out.putString(item0));
    }

    DayFields copy() {
      DayFields fields = new DayFields();
      fields.stops = stops;
      fields.fleet = fleet;
      fields.depot = depot;
      fields.speed = speed;
      fields.shipments = shipments;
      fields.costPerUnevenDuration = costPerUnevenDuration;
      fields.costPerUnevenStops = costPerUnevenStops;
      fields.replan = replan;
      fields.periods = periods;
      fields.periodsRepeat = periodsRepeat;
      fields.incompatible = incompatible;
      fields.compact = compact;
      fields.costPerSpread = costPerSpread;
      fields.date = date;
      return fields;
    }

    @Override
    Object[] values() {
      return new Object[] {stops, fleet, depot, speed, shipments, costPerUnevenDuration, costPerUnevenStops, replan, periods, periodsRepeat, incompatible, compact, costPerSpread, date};
    }
  }

  static final class GoodsPairFields extends Value {
    String first;
    String second;

    static GoodsPairFields read(WireReader in) {
      GoodsPairFields fields = new GoodsPairFields();
      fields.first = in.getString();
      fields.second = in.getString();
      return fields;
    }

    void write(WireWriter out) {
      out.putString(first);
      out.putString(second);
    }

    GoodsPairFields copy() {
      GoodsPairFields fields = new GoodsPairFields();
      fields.first = first;
      fields.second = second;
      return fields;
    }

    @Override
    Object[] values() {
      return new Object[] {first, second};
    }
  }

  static final class PeriodFields extends Value {
    double from;
    double speedFactor;

    static PeriodFields read(WireReader in) {
      PeriodFields fields = new PeriodFields();
      fields.from = in.getDouble();
      fields.speedFactor = in.getDouble();
      return fields;
    }

    void write(WireWriter out) {
      out.putDouble(from);
      out.putDouble(speedFactor);
    }

    PeriodFields copy() {
      PeriodFields fields = new PeriodFields();
      fields.from = from;
      fields.speedFactor = speedFactor;
      return fields;
    }

    @Override
    Object[] values() {
      return new Object[] {from, speedFactor};
    }
  }

  static final class StopFields extends Value {
    String id;
    Place place;
    double[] demand;
    double serviceTime;
    Window window;
    List<String> skills;
    int priority;
    double[] pickup;
    List<Window> windows;
    double maxLateness;
    double costPerLateness;
    double releaseTime;
    double setupTime;
    List<TypeTimesFields> typeTimes;
    Double prize;
    List<String> allowedVehicles;
    String together;
    List<String> after;
    String visit;
    String goods;
    String oneOf;
    boolean split;
    List<String> preferredVehicles;
    double costPerOtherVehicle;

    static StopFields read(WireReader in) {
      StopFields fields = new StopFields();
      fields.id = in.getString();
      fields.place = Place.read(in);
      fields.demand = in.getDoubles();
      fields.serviceTime = in.getDouble();
      fields.window = new Window(WindowFields.read(in));
      fields.skills = in.getList(in0 -> in.getString());
      fields.priority = in.getInt();
      fields.pickup = in.getDoubles();
      fields.windows = in.getList(in0 -> new Window(WindowFields.read(in)));
      fields.maxLateness = in.getDouble();
      fields.costPerLateness = in.getDouble();
      fields.releaseTime = in.getDouble();
      fields.setupTime = in.getDouble();
      fields.typeTimes = in.getList(in0 -> TypeTimesFields.read(in));
      fields.prize = in.getOptional(in0 -> in.getDouble());
      fields.allowedVehicles = in.getList(in0 -> in.getString());
      fields.together = in.getOptional(in0 -> in.getString());
      fields.after = in.getList(in0 -> in.getString());
      fields.visit = in.getOptional(in0 -> in.getString());
      fields.goods = in.getOptional(in0 -> in.getString());
      fields.oneOf = in.getOptional(in0 -> in.getString());
      fields.split = in.getBoolean();
      fields.preferredVehicles = in.getList(in0 -> in.getString());
      fields.costPerOtherVehicle = in.getDouble();
      return fields;
    }

    void write(WireWriter out) {
      out.putString(id);
      place.write(out);
      out.putDoubles(demand);
      out.putDouble(serviceTime);
      window.fields.write(out);
      out.putList(skills, (out0, item0) -> out.putString(item0));
      out.putInt(priority);
      out.putDoubles(pickup);
      out.putList(windows, (out0, item0) -> item0.fields.write(out));
      out.putDouble(maxLateness);
      out.putDouble(costPerLateness);
      out.putDouble(releaseTime);
      out.putDouble(setupTime);
      out.putList(typeTimes, (out0, item0) -> item0.write(out));
      out.putOptional(prize, (out0, item0) -> out.putDouble(item0));
      out.putList(allowedVehicles, (out0, item0) -> out.putString(item0));
      out.putOptional(together, (out0, item0) -> out.putString(item0));
      out.putList(after, (out0, item0) -> out.putString(item0));
      out.putOptional(visit, (out0, item0) -> out.putString(item0));
      out.putOptional(goods, (out0, item0) -> out.putString(item0));
      out.putOptional(oneOf, (out0, item0) -> out.putString(item0));
      out.putBoolean(split);
      out.putList(preferredVehicles, (out0, item0) -> out.putString(item0));
      out.putDouble(costPerOtherVehicle);
    }

    StopFields copy() {
      StopFields fields = new StopFields();
      fields.id = id;
      fields.place = place;
      fields.demand = demand;
      fields.serviceTime = serviceTime;
      fields.window = window;
      fields.skills = skills;
      fields.priority = priority;
      fields.pickup = pickup;
      fields.windows = windows;
      fields.maxLateness = maxLateness;
      fields.costPerLateness = costPerLateness;
      fields.releaseTime = releaseTime;
      fields.setupTime = setupTime;
      fields.typeTimes = typeTimes;
      fields.prize = prize;
      fields.allowedVehicles = allowedVehicles;
      fields.together = together;
      fields.after = after;
      fields.visit = visit;
      fields.goods = goods;
      fields.oneOf = oneOf;
      fields.split = split;
      fields.preferredVehicles = preferredVehicles;
      fields.costPerOtherVehicle = costPerOtherVehicle;
      return fields;
    }

    @Override
    Object[] values() {
      return new Object[] {id, place, demand, serviceTime, window, skills, priority, pickup, windows, maxLateness, costPerLateness, releaseTime, setupTime, typeTimes, prize, allowedVehicles, together, after, visit, goods, oneOf, split, preferredVehicles, costPerOtherVehicle};
    }
  }

  static final class TypeTimesFields extends Value {
    String vehicleType;
    Double serviceTime;
    Double setupTime;

    static TypeTimesFields read(WireReader in) {
      TypeTimesFields fields = new TypeTimesFields();
      fields.vehicleType = in.getString();
      fields.serviceTime = in.getOptional(in0 -> in.getDouble());
      fields.setupTime = in.getOptional(in0 -> in.getDouble());
      return fields;
    }

    void write(WireWriter out) {
      out.putString(vehicleType);
      out.putOptional(serviceTime, (out0, item0) -> out.putDouble(item0));
      out.putOptional(setupTime, (out0, item0) -> out.putDouble(item0));
    }

    TypeTimesFields copy() {
      TypeTimesFields fields = new TypeTimesFields();
      fields.vehicleType = vehicleType;
      fields.serviceTime = serviceTime;
      fields.setupTime = setupTime;
      return fields;
    }

    @Override
    Object[] values() {
      return new Object[] {vehicleType, serviceTime, setupTime};
    }
  }

  static final class OrderFields extends Value {
    Stop stop;
    Stop pickup;
    double[] load;
    Double maxRide;

    static OrderFields read(WireReader in) {
      OrderFields fields = new OrderFields();
      fields.stop = new Stop(StopFields.read(in));
      fields.pickup = in.getOptional(in0 -> new Stop(StopFields.read(in)));
      fields.load = in.getDoubles();
      fields.maxRide = in.getOptional(in0 -> in.getDouble());
      return fields;
    }

    void write(WireWriter out) {
      stop.fields.write(out);
      out.putOptional(pickup, (out0, item0) -> item0.fields.write(out));
      out.putDoubles(load);
      out.putOptional(maxRide, (out0, item0) -> out.putDouble(item0));
    }

    OrderFields copy() {
      OrderFields fields = new OrderFields();
      fields.stop = stop;
      fields.pickup = pickup;
      fields.load = load;
      fields.maxRide = maxRide;
      return fields;
    }

    @Override
    Object[] values() {
      return new Object[] {stop, pickup, load, maxRide};
    }
  }

  static final class ShipmentFields extends Value {
    int pickup;
    int delivery;
    double[] load;
    Double maxRide;

    static ShipmentFields read(WireReader in) {
      ShipmentFields fields = new ShipmentFields();
      fields.pickup = in.getInt();
      fields.delivery = in.getInt();
      fields.load = in.getDoubles();
      fields.maxRide = in.getOptional(in0 -> in.getDouble());
      return fields;
    }

    void write(WireWriter out) {
      out.putInt(pickup);
      out.putInt(delivery);
      out.putDoubles(load);
      out.putOptional(maxRide, (out0, item0) -> out.putDouble(item0));
    }

    ShipmentFields copy() {
      ShipmentFields fields = new ShipmentFields();
      fields.pickup = pickup;
      fields.delivery = delivery;
      fields.load = load;
      fields.maxRide = maxRide;
      return fields;
    }

    @Override
    Object[] values() {
      return new Object[] {pickup, delivery, load, maxRide};
    }
  }

  static final class ReloadWindowFields extends Value {
    int place;
    double start;
    double end;

    static ReloadWindowFields read(WireReader in) {
      ReloadWindowFields fields = new ReloadWindowFields();
      fields.place = in.getInt();
      fields.start = in.getDouble();
      fields.end = in.getDouble();
      return fields;
    }

    void write(WireWriter out) {
      out.putInt(place);
      out.putDouble(start);
      out.putDouble(end);
    }

    ReloadWindowFields copy() {
      ReloadWindowFields fields = new ReloadWindowFields();
      fields.place = place;
      fields.start = start;
      fields.end = end;
      return fields;
    }

    @Override
    Object[] values() {
      return new Object[] {place, start, end};
    }
  }

  static final class RestFields extends Value {
    double after;
    String counts;
    double duration;

    static RestFields read(WireReader in) {
      RestFields fields = new RestFields();
      fields.after = in.getDouble();
      fields.counts = in.getString();
      fields.duration = in.getDouble();
      return fields;
    }

    void write(WireWriter out) {
      out.putDouble(after);
      out.putString(counts);
      out.putDouble(duration);
    }

    RestFields copy() {
      RestFields fields = new RestFields();
      fields.after = after;
      fields.counts = counts;
      fields.duration = duration;
      return fields;
    }

    @Override
    Object[] values() {
      return new Object[] {after, counts, duration};
    }
  }

  static final class VehicleTypeFields extends Value {
    String id;
    Integer count;
    List<String> vehicleIds;
    double[] capacity;
    double fixedCost;
    double costPerDistance;
    double costPerTime;
    Double maxDistance;
    Double maxDuration;
    Integer maxStops;
    Window shift;
    List<String> skills;
    boolean openRoute;
    Terminal start;
    Terminal end;
    boolean deliveriesFirst;
    boolean requiresDelivery;
    List<Break> breaks;
    Double restAfter;
    double restDuration;
    List<Place> reloadPlaces;
    Integer maxReloads;
    double loadingTime;
    String profile;
    double speedFactor;
    Double maxDrivingTime;
    double costPerDrivingTime;
    double costPerServiceTime;
    Double overtimeAfter;
    double costPerOvertime;
    List<RestFields> rests;
    List<Window> shifts;
    Double maxTotalDuration;
    Double maxTotalDrivingTime;
    boolean loadsAtStart;
    List<ReloadWindowFields> reloadWindows;
    boolean mustBeUsed;
    int minStops;
    boolean mustUnload;
    Integer docks;

    static VehicleTypeFields read(WireReader in) {
      VehicleTypeFields fields = new VehicleTypeFields();
      fields.id = in.getString();
      fields.count = in.getOptional(in0 -> in.getInt());
      fields.vehicleIds = in.getList(in0 -> in.getString());
      fields.capacity = in.getDoubles();
      fields.fixedCost = in.getDouble();
      fields.costPerDistance = in.getDouble();
      fields.costPerTime = in.getDouble();
      fields.maxDistance = in.getOptional(in0 -> in.getDouble());
      fields.maxDuration = in.getOptional(in0 -> in.getDouble());
      fields.maxStops = in.getOptional(in0 -> in.getInt());
      fields.shift = new Window(WindowFields.read(in));
      fields.skills = in.getList(in0 -> in.getString());
      fields.openRoute = in.getBoolean();
      fields.start = Terminal.read(in);
      fields.end = Terminal.read(in);
      fields.deliveriesFirst = in.getBoolean();
      fields.requiresDelivery = in.getBoolean();
      fields.breaks = in.getList(in0 -> new Break(BreakFields.read(in)));
      fields.restAfter = in.getOptional(in0 -> in.getDouble());
      fields.restDuration = in.getDouble();
      fields.reloadPlaces = in.getList(in0 -> Place.read(in));
      fields.maxReloads = in.getOptional(in0 -> in.getInt());
      fields.loadingTime = in.getDouble();
      fields.profile = in.getOptional(in0 -> in.getString());
      fields.speedFactor = in.getDouble();
      fields.maxDrivingTime = in.getOptional(in0 -> in.getDouble());
      fields.costPerDrivingTime = in.getDouble();
      fields.costPerServiceTime = in.getDouble();
      fields.overtimeAfter = in.getOptional(in0 -> in.getDouble());
      fields.costPerOvertime = in.getDouble();
      fields.rests = in.getList(in0 -> RestFields.read(in));
      fields.shifts = in.getList(in0 -> new Window(WindowFields.read(in)));
      fields.maxTotalDuration = in.getOptional(in0 -> in.getDouble());
      fields.maxTotalDrivingTime = in.getOptional(in0 -> in.getDouble());
      fields.loadsAtStart = in.getBoolean();
      fields.reloadWindows = in.getList(in0 -> ReloadWindowFields.read(in));
      fields.mustBeUsed = in.getBoolean();
      fields.minStops = in.getInt();
      fields.mustUnload = in.getBoolean();
      fields.docks = in.getOptional(in0 -> in.getInt());
      return fields;
    }

    void write(WireWriter out) {
      out.putString(id);
      out.putOptional(count, (out0, item0) -> out.putInt(item0));
      out.putList(vehicleIds, (out0, item0) -> out.putString(item0));
      out.putDoubles(capacity);
      out.putDouble(fixedCost);
      out.putDouble(costPerDistance);
      out.putDouble(costPerTime);
      out.putOptional(maxDistance, (out0, item0) -> out.putDouble(item0));
      out.putOptional(maxDuration, (out0, item0) -> out.putDouble(item0));
      out.putOptional(maxStops, (out0, item0) -> out.putInt(item0));
      shift.fields.write(out);
      out.putList(skills, (out0, item0) -> out.putString(item0));
      out.putBoolean(openRoute);
      start.write(out);
      end.write(out);
      out.putBoolean(deliveriesFirst);
      out.putBoolean(requiresDelivery);
      out.putList(breaks, (out0, item0) -> item0.fields.write(out));
      out.putOptional(restAfter, (out0, item0) -> out.putDouble(item0));
      out.putDouble(restDuration);
      out.putList(reloadPlaces, (out0, item0) -> item0.write(out));
      out.putOptional(maxReloads, (out0, item0) -> out.putInt(item0));
      out.putDouble(loadingTime);
      out.putOptional(profile, (out0, item0) -> out.putString(item0));
      out.putDouble(speedFactor);
      out.putOptional(maxDrivingTime, (out0, item0) -> out.putDouble(item0));
      out.putDouble(costPerDrivingTime);
      out.putDouble(costPerServiceTime);
      out.putOptional(overtimeAfter, (out0, item0) -> out.putDouble(item0));
      out.putDouble(costPerOvertime);
      out.putList(rests, (out0, item0) -> item0.write(out));
      out.putList(shifts, (out0, item0) -> item0.fields.write(out));
      out.putOptional(maxTotalDuration, (out0, item0) -> out.putDouble(item0));
      out.putOptional(maxTotalDrivingTime, (out0, item0) -> out.putDouble(item0));
      out.putBoolean(loadsAtStart);
      out.putList(reloadWindows, (out0, item0) -> item0.write(out));
      out.putBoolean(mustBeUsed);
      out.putInt(minStops);
      out.putBoolean(mustUnload);
      out.putOptional(docks, (out0, item0) -> out.putInt(item0));
    }

    VehicleTypeFields copy() {
      VehicleTypeFields fields = new VehicleTypeFields();
      fields.id = id;
      fields.count = count;
      fields.vehicleIds = vehicleIds;
      fields.capacity = capacity;
      fields.fixedCost = fixedCost;
      fields.costPerDistance = costPerDistance;
      fields.costPerTime = costPerTime;
      fields.maxDistance = maxDistance;
      fields.maxDuration = maxDuration;
      fields.maxStops = maxStops;
      fields.shift = shift;
      fields.skills = skills;
      fields.openRoute = openRoute;
      fields.start = start;
      fields.end = end;
      fields.deliveriesFirst = deliveriesFirst;
      fields.requiresDelivery = requiresDelivery;
      fields.breaks = breaks;
      fields.restAfter = restAfter;
      fields.restDuration = restDuration;
      fields.reloadPlaces = reloadPlaces;
      fields.maxReloads = maxReloads;
      fields.loadingTime = loadingTime;
      fields.profile = profile;
      fields.speedFactor = speedFactor;
      fields.maxDrivingTime = maxDrivingTime;
      fields.costPerDrivingTime = costPerDrivingTime;
      fields.costPerServiceTime = costPerServiceTime;
      fields.overtimeAfter = overtimeAfter;
      fields.costPerOvertime = costPerOvertime;
      fields.rests = rests;
      fields.shifts = shifts;
      fields.maxTotalDuration = maxTotalDuration;
      fields.maxTotalDrivingTime = maxTotalDrivingTime;
      fields.loadsAtStart = loadsAtStart;
      fields.reloadWindows = reloadWindows;
      fields.mustBeUsed = mustBeUsed;
      fields.minStops = minStops;
      fields.mustUnload = mustUnload;
      fields.docks = docks;
      return fields;
    }

    @Override
    Object[] values() {
      return new Object[] {id, count, vehicleIds, capacity, fixedCost, costPerDistance, costPerTime, maxDistance, maxDuration, maxStops, shift, skills, openRoute, start, end, deliveriesFirst, requiresDelivery, breaks, restAfter, restDuration, reloadPlaces, maxReloads, loadingTime, profile, speedFactor, maxDrivingTime, costPerDrivingTime, costPerServiceTime, overtimeAfter, costPerOvertime, rests, shifts, maxTotalDuration, maxTotalDrivingTime, loadsAtStart, reloadWindows, mustBeUsed, minStops, mustUnload, docks};
    }
  }

  static final class BreakFields extends Value {
    String id;
    List<Window> windows;
    double duration;
    double[] maxLoad;
    boolean onlyIfOut;
    Place place;

    static BreakFields read(WireReader in) {
      BreakFields fields = new BreakFields();
      fields.id = in.getString();
      fields.windows = in.getList(in0 -> new Window(WindowFields.read(in)));
      fields.duration = in.getDouble();
      fields.maxLoad = in.getDoubles();
      fields.onlyIfOut = in.getBoolean();
      fields.place = in.getOptional(in0 -> Place.read(in));
      return fields;
    }

    void write(WireWriter out) {
      out.putString(id);
      out.putList(windows, (out0, item0) -> item0.fields.write(out));
      out.putDouble(duration);
      out.putDoubles(maxLoad);
      out.putBoolean(onlyIfOut);
      out.putOptional(place, (out0, item0) -> item0.write(out));
    }

    BreakFields copy() {
      BreakFields fields = new BreakFields();
      fields.id = id;
      fields.windows = windows;
      fields.duration = duration;
      fields.maxLoad = maxLoad;
      fields.onlyIfOut = onlyIfOut;
      fields.place = place;
      return fields;
    }

    @Override
    Object[] values() {
      return new Object[] {id, windows, duration, maxLoad, onlyIfOut, place};
    }
  }

  static final class StepFields extends Value {
    StepKind kind;
    Integer index;
    Integer location;
    PointFields point;
    double distance;
    double drivingTime;
    double arrival;
    double waiting;
    double lateness;
    double setupTime;
    double departure;
    double[] load;
    boolean carried;
    double share;

    static StepFields read(WireReader in) {
      StepFields fields = new StepFields();
      fields.kind = in.getEnum(StepKind.values());
      fields.index = in.getOptional(in0 -> in.getInt());
      fields.location = in.getOptional(in0 -> in.getInt());
      fields.point = in.getOptional(in0 -> PointFields.read(in));
      fields.distance = in.getDouble();
      fields.drivingTime = in.getDouble();
      fields.arrival = in.getDouble();
      fields.waiting = in.getDouble();
      fields.lateness = in.getDouble();
      fields.setupTime = in.getDouble();
      fields.departure = in.getDouble();
      fields.load = in.getDoubles();
      fields.carried = in.getBoolean();
      fields.share = in.getDouble();
      return fields;
    }

    void write(WireWriter out) {
      out.putEnum(kind);
      out.putOptional(index, (out0, item0) -> out.putInt(item0));
      out.putOptional(location, (out0, item0) -> out.putInt(item0));
      out.putOptional(point, (out0, item0) -> item0.write(out));
      out.putDouble(distance);
      out.putDouble(drivingTime);
      out.putDouble(arrival);
      out.putDouble(waiting);
      out.putDouble(lateness);
      out.putDouble(setupTime);
      out.putDouble(departure);
      out.putDoubles(load);
      out.putBoolean(carried);
      out.putDouble(share);
    }

    StepFields copy() {
      StepFields fields = new StepFields();
      fields.kind = kind;
      fields.index = index;
      fields.location = location;
      fields.point = point;
      fields.distance = distance;
      fields.drivingTime = drivingTime;
      fields.arrival = arrival;
      fields.waiting = waiting;
      fields.lateness = lateness;
      fields.setupTime = setupTime;
      fields.departure = departure;
      fields.load = load;
      fields.carried = carried;
      fields.share = share;
      return fields;
    }

    @Override
    Object[] values() {
      return new Object[] {kind, index, location, point, distance, drivingTime, arrival, waiting, lateness, setupTime, departure, load, carried, share};
    }
  }

  static final class PointFields extends Value {
    double x;
    double y;

    static PointFields read(WireReader in) {
      PointFields fields = new PointFields();
      fields.x = in.getDouble();
      fields.y = in.getDouble();
      return fields;
    }

    void write(WireWriter out) {
      out.putDouble(x);
      out.putDouble(y);
    }

    PointFields copy() {
      PointFields fields = new PointFields();
      fields.x = x;
      fields.y = y;
      return fields;
    }

    @Override
    Object[] values() {
      return new Object[] {x, y};
    }
  }

  static final class WindowFields extends Value {
    double start;
    double end;

    static WindowFields read(WireReader in) {
      WindowFields fields = new WindowFields();
      fields.start = in.getDouble();
      fields.end = in.getDouble();
      return fields;
    }

    void write(WireWriter out) {
      out.putDouble(start);
      out.putDouble(end);
    }

    WindowFields copy() {
      WindowFields fields = new WindowFields();
      fields.start = start;
      fields.end = end;
      return fields;
    }

    @Override
    Object[] values() {
      return new Object[] {start, end};
    }
  }

  static final class LockedStartFields extends Value {
    String vehicle;
    int count;

    static LockedStartFields read(WireReader in) {
      LockedStartFields fields = new LockedStartFields();
      fields.vehicle = in.getString();
      fields.count = in.getInt();
      return fields;
    }

    void write(WireWriter out) {
      out.putString(vehicle);
      out.putInt(count);
    }

    LockedStartFields copy() {
      LockedStartFields fields = new LockedStartFields();
      fields.vehicle = vehicle;
      fields.count = count;
      return fields;
    }

    @Override
    Object[] values() {
      return new Object[] {vehicle, count};
    }
  }

  static final class DoneFields extends Value {
    int stop;
    Double leftAt;

    static DoneFields read(WireReader in) {
      DoneFields fields = new DoneFields();
      fields.stop = in.getInt();
      fields.leftAt = in.getOptional(in0 -> in.getDouble());
      return fields;
    }

    void write(WireWriter out) {
      out.putInt(stop);
      out.putOptional(leftAt, (out0, item0) -> out.putDouble(item0));
    }

    DoneFields copy() {
      DoneFields fields = new DoneFields();
      fields.stop = stop;
      fields.leftAt = leftAt;
      return fields;
    }

    @Override
    Object[] values() {
      return new Object[] {stop, leftAt};
    }
  }

  static final class ReplanFields extends Value {
    Draft earlier;
    List<Integer> lockedStops;
    List<LockedStartFields> lockedStarts;
    List<String> frozen;
    Double now;
    List<DoneFields> done;
    boolean onSchedule;
    List<String> brokenDown;
    boolean stable;
    Double costPerMove;
    Double costPerArrivalChange;
    List<String> lockedIds;
    List<StopReport> stopReports;
    List<VehicleReport> vehicleReports;

    static ReplanFields read(WireReader in) {
      ReplanFields fields = new ReplanFields();
      fields.earlier = new Draft(DraftFields.read(in));
      fields.lockedStops = in.getList(in0 -> in.getInt());
      fields.lockedStarts = in.getList(in0 -> LockedStartFields.read(in));
      fields.frozen = in.getList(in0 -> in.getString());
      fields.now = in.getOptional(in0 -> in.getDouble());
      fields.done = in.getList(in0 -> DoneFields.read(in));
      fields.onSchedule = in.getBoolean();
      fields.brokenDown = in.getList(in0 -> in.getString());
      fields.stable = in.getBoolean();
      fields.costPerMove = in.getOptional(in0 -> in.getDouble());
      fields.costPerArrivalChange = in.getOptional(in0 -> in.getDouble());
      fields.lockedIds = in.getList(in0 -> in.getString());
      fields.stopReports = in.getList(in0 -> new StopReport(StopReportFields.read(in)));
      fields.vehicleReports = in.getList(in0 -> new VehicleReport(VehicleReportFields.read(in)));
      return fields;
    }

    void write(WireWriter out) {
      earlier.fields.write(out);
      out.putList(lockedStops, (out0, item0) -> out.putInt(item0));
      out.putList(lockedStarts, (out0, item0) -> item0.write(out));
      out.putList(frozen, (out0, item0) -> out.putString(item0));
      out.putOptional(now, (out0, item0) -> out.putDouble(item0));
      out.putList(done, (out0, item0) -> item0.write(out));
      out.putBoolean(onSchedule);
      out.putList(brokenDown, (out0, item0) -> out.putString(item0));
      out.putBoolean(stable);
      out.putOptional(costPerMove, (out0, item0) -> out.putDouble(item0));
      out.putOptional(costPerArrivalChange, (out0, item0) -> out.putDouble(item0));
      out.putList(lockedIds, (out0, item0) -> out.putString(item0));
      out.putList(stopReports, (out0, item0) -> item0.fields.write(out));
      out.putList(vehicleReports, (out0, item0) -> item0.fields.write(out));
    }

    ReplanFields copy() {
      ReplanFields fields = new ReplanFields();
      fields.earlier = earlier;
      fields.lockedStops = lockedStops;
      fields.lockedStarts = lockedStarts;
      fields.frozen = frozen;
      fields.now = now;
      fields.done = done;
      fields.onSchedule = onSchedule;
      fields.brokenDown = brokenDown;
      fields.stable = stable;
      fields.costPerMove = costPerMove;
      fields.costPerArrivalChange = costPerArrivalChange;
      fields.lockedIds = lockedIds;
      fields.stopReports = stopReports;
      fields.vehicleReports = vehicleReports;
      return fields;
    }

    @Override
    Object[] values() {
      return new Object[] {earlier, lockedStops, lockedStarts, frozen, now, done, onSchedule, brokenDown, stable, costPerMove, costPerArrivalChange, lockedIds, stopReports, vehicleReports};
    }
  }

  static final class StopReportFields extends Value {
    String id;
    Double leftAt;
    String vehicle;
    boolean failed;

    static StopReportFields read(WireReader in) {
      StopReportFields fields = new StopReportFields();
      fields.id = in.getString();
      fields.leftAt = in.getOptional(in0 -> in.getDouble());
      fields.vehicle = in.getOptional(in0 -> in.getString());
      fields.failed = in.getBoolean();
      return fields;
    }

    void write(WireWriter out) {
      out.putString(id);
      out.putOptional(leftAt, (out0, item0) -> out.putDouble(item0));
      out.putOptional(vehicle, (out0, item0) -> out.putString(item0));
      out.putBoolean(failed);
    }

    StopReportFields copy() {
      StopReportFields fields = new StopReportFields();
      fields.id = id;
      fields.leftAt = leftAt;
      fields.vehicle = vehicle;
      fields.failed = failed;
      return fields;
    }

    @Override
    Object[] values() {
      return new Object[] {id, leftAt, vehicle, failed};
    }
  }

  static final class VehicleReportFields extends Value {
    String vehicle;
    Place position;
    double[] distances;
    double[] durations;
    boolean notLeft;
    Double delayedUntil;

    static VehicleReportFields read(WireReader in) {
      VehicleReportFields fields = new VehicleReportFields();
      fields.vehicle = in.getString();
      fields.position = in.getOptional(in0 -> Place.read(in));
      fields.distances = in.getDoubles();
      fields.durations = in.getDoubles();
      fields.notLeft = in.getBoolean();
      fields.delayedUntil = in.getOptional(in0 -> in.getDouble());
      return fields;
    }

    void write(WireWriter out) {
      out.putString(vehicle);
      out.putOptional(position, (out0, item0) -> item0.write(out));
      out.putDoubles(distances);
      out.putDoubles(durations);
      out.putBoolean(notLeft);
      out.putOptional(delayedUntil, (out0, item0) -> out.putDouble(item0));
    }

    VehicleReportFields copy() {
      VehicleReportFields fields = new VehicleReportFields();
      fields.vehicle = vehicle;
      fields.position = position;
      fields.distances = distances;
      fields.durations = durations;
      fields.notLeft = notLeft;
      fields.delayedUntil = delayedUntil;
      return fields;
    }

    @Override
    Object[] values() {
      return new Object[] {vehicle, position, distances, durations, notLeft, delayedUntil};
    }
  }

  static final class NewLegsFields extends Value {
    String profile;
    MatrixKind kind;
    Integer period;
    double[] outward;
    double[] inward;

    static NewLegsFields read(WireReader in) {
      NewLegsFields fields = new NewLegsFields();
      fields.profile = in.getOptional(in0 -> in.getString());
      fields.kind = in.getEnum(MatrixKind.values());
      fields.period = in.getOptional(in0 -> in.getInt());
      fields.outward = in.getDoubles();
      fields.inward = in.getDoubles();
      return fields;
    }

    void write(WireWriter out) {
      out.putOptional(profile, (out0, item0) -> out.putString(item0));
      out.putEnum(kind);
      out.putOptional(period, (out0, item0) -> out.putInt(item0));
      out.putDoubles(outward);
      out.putDoubles(inward);
    }

    NewLegsFields copy() {
      NewLegsFields fields = new NewLegsFields();
      fields.profile = profile;
      fields.kind = kind;
      fields.period = period;
      fields.outward = outward;
      fields.inward = inward;
      return fields;
    }

    @Override
    Object[] values() {
      return new Object[] {profile, kind, period, outward, inward};
    }
  }

  static final class NewLocationFields extends Value {
    String id;
    PointFields point;
    List<NewLegsFields> legs;

    static NewLocationFields read(WireReader in) {
      NewLocationFields fields = new NewLocationFields();
      fields.id = in.getOptional(in0 -> in.getString());
      fields.point = in.getOptional(in0 -> PointFields.read(in));
      fields.legs = in.getList(in0 -> NewLegsFields.read(in));
      return fields;
    }

    void write(WireWriter out) {
      out.putOptional(id, (out0, item0) -> out.putString(item0));
      out.putOptional(point, (out0, item0) -> item0.write(out));
      out.putList(legs, (out0, item0) -> item0.write(out));
    }

    NewLocationFields copy() {
      NewLocationFields fields = new NewLocationFields();
      fields.id = id;
      fields.point = point;
      fields.legs = legs;
      return fields;
    }

    @Override
    Object[] values() {
      return new Object[] {id, point, legs};
    }
  }

  static final class QuoteFields extends Value {
    String vehicle;
    double extraCost;
    double arrival;
    double waiting;
    Window window;
    int position;
    Integer pickupPosition;
    Integer reload;
    int routeStops;
    Integer shift;

    static QuoteFields read(WireReader in) {
      QuoteFields fields = new QuoteFields();
      fields.vehicle = in.getString();
      fields.extraCost = in.getDouble();
      fields.arrival = in.getDouble();
      fields.waiting = in.getDouble();
      fields.window = in.getOptional(in0 -> new Window(WindowFields.read(in)));
      fields.position = in.getInt();
      fields.pickupPosition = in.getOptional(in0 -> in.getInt());
      fields.reload = in.getOptional(in0 -> in.getInt());
      fields.routeStops = in.getInt();
      fields.shift = in.getOptional(in0 -> in.getInt());
      return fields;
    }

    void write(WireWriter out) {
      out.putString(vehicle);
      out.putDouble(extraCost);
      out.putDouble(arrival);
      out.putDouble(waiting);
      out.putOptional(window, (out0, item0) -> item0.fields.write(out));
      out.putInt(position);
      out.putOptional(pickupPosition, (out0, item0) -> out.putInt(item0));
      out.putOptional(reload, (out0, item0) -> out.putInt(item0));
      out.putInt(routeStops);
      out.putOptional(shift, (out0, item0) -> out.putInt(item0));
    }

    QuoteFields copy() {
      QuoteFields fields = new QuoteFields();
      fields.vehicle = vehicle;
      fields.extraCost = extraCost;
      fields.arrival = arrival;
      fields.waiting = waiting;
      fields.window = window;
      fields.position = position;
      fields.pickupPosition = pickupPosition;
      fields.reload = reload;
      fields.routeStops = routeStops;
      fields.shift = shift;
      return fields;
    }

    @Override
    Object[] values() {
      return new Object[] {vehicle, extraCost, arrival, waiting, window, position, pickupPosition, reload, routeStops, shift};
    }
  }

  static final class DayFileFields extends Value {
    DayFields day;
    List<String> warnings;
    String legend;
    Draft initial;

    static DayFileFields read(WireReader in) {
      DayFileFields fields = new DayFileFields();
      fields.day = DayFields.read(in);
      fields.warnings = in.getList(in0 -> in.getString());
      fields.legend = in.getString();
      fields.initial = in.getOptional(in0 -> new Draft(DraftFields.read(in)));
      return fields;
    }

    void write(WireWriter out) {
      day.write(out);
      out.putList(warnings, (out0, item0) -> out.putString(item0));
      out.putString(legend);
      out.putOptional(initial, (out0, item0) -> item0.fields.write(out));
    }

    DayFileFields copy() {
      DayFileFields fields = new DayFileFields();
      fields.day = day;
      fields.warnings = warnings;
      fields.legend = legend;
      fields.initial = initial;
      return fields;
    }

    @Override
    Object[] values() {
      return new Object[] {day, warnings, legend, initial};
    }
  }

  static final class DraftStopFields extends Value {
    String id;
    Integer index;

    static DraftStopFields read(WireReader in) {
      DraftStopFields fields = new DraftStopFields();
      fields.id = in.getString();
      fields.index = in.getOptional(in0 -> in.getInt());
      return fields;
    }

    void write(WireWriter out) {
      out.putString(id);
      out.putOptional(index, (out0, item0) -> out.putInt(item0));
    }

    DraftStopFields copy() {
      DraftStopFields fields = new DraftStopFields();
      fields.id = id;
      fields.index = index;
      return fields;
    }

    @Override
    Object[] values() {
      return new Object[] {id, index};
    }
  }

  static final class ReloadFields extends Value {
    int after;
    int place;

    static ReloadFields read(WireReader in) {
      ReloadFields fields = new ReloadFields();
      fields.after = in.getInt();
      fields.place = in.getInt();
      return fields;
    }

    void write(WireWriter out) {
      out.putInt(after);
      out.putInt(place);
    }

    ReloadFields copy() {
      ReloadFields fields = new ReloadFields();
      fields.after = after;
      fields.place = place;
      return fields;
    }

    @Override
    Object[] values() {
      return new Object[] {after, place};
    }
  }

  static final class DraftRouteFields extends Value {
    String vehicle;
    String vehicleType;
    List<DraftStopFields> stops;
    List<ReloadFields> reloads;
    Integer shift;
    List<Step> steps;

    static DraftRouteFields read(WireReader in) {
      DraftRouteFields fields = new DraftRouteFields();
      fields.vehicle = in.getOptional(in0 -> in.getString());
      fields.vehicleType = in.getOptional(in0 -> in.getString());
      fields.stops = in.getList(in0 -> DraftStopFields.read(in));
      fields.reloads = in.getList(in0 -> ReloadFields.read(in));
      fields.shift = in.getOptional(in0 -> in.getInt());
      fields.steps = in.getList(in0 -> new Step(StepFields.read(in)));
      return fields;
    }

    void write(WireWriter out) {
      out.putOptional(vehicle, (out0, item0) -> out.putString(item0));
      out.putOptional(vehicleType, (out0, item0) -> out.putString(item0));
      out.putList(stops, (out0, item0) -> item0.write(out));
      out.putList(reloads, (out0, item0) -> item0.write(out));
      out.putOptional(shift, (out0, item0) -> out.putInt(item0));
      out.putList(steps, (out0, item0) -> item0.fields.write(out));
    }

    DraftRouteFields copy() {
      DraftRouteFields fields = new DraftRouteFields();
      fields.vehicle = vehicle;
      fields.vehicleType = vehicleType;
      fields.stops = stops;
      fields.reloads = reloads;
      fields.shift = shift;
      fields.steps = steps;
      return fields;
    }

    @Override
    Object[] values() {
      return new Object[] {vehicle, vehicleType, stops, reloads, shift, steps};
    }
  }

  static final class TimingFields extends Value {
    DraftStopFields stop;
    double loaded;
    double arrival;
    double start;
    double departure;

    static TimingFields read(WireReader in) {
      TimingFields fields = new TimingFields();
      fields.stop = DraftStopFields.read(in);
      fields.loaded = in.getDouble();
      fields.arrival = in.getDouble();
      fields.start = in.getDouble();
      fields.departure = in.getDouble();
      return fields;
    }

    void write(WireWriter out) {
      stop.write(out);
      out.putDouble(loaded);
      out.putDouble(arrival);
      out.putDouble(start);
      out.putDouble(departure);
    }

    TimingFields copy() {
      TimingFields fields = new TimingFields();
      fields.stop = stop;
      fields.loaded = loaded;
      fields.arrival = arrival;
      fields.start = start;
      fields.departure = departure;
      return fields;
    }

    @Override
    Object[] values() {
      return new Object[] {stop, loaded, arrival, start, departure};
    }
  }

  static final class DraftFields extends Value {
    List<DraftRouteFields> routes;
    List<DraftStopFields> unserved;
    Double cost;
    List<TimingFields> times;

    static DraftFields read(WireReader in) {
      DraftFields fields = new DraftFields();
      fields.routes = in.getList(in0 -> DraftRouteFields.read(in));
      fields.unserved = in.getList(in0 -> DraftStopFields.read(in));
      fields.cost = in.getOptional(in0 -> in.getDouble());
      fields.times = in.getList(in0 -> TimingFields.read(in));
      return fields;
    }

    void write(WireWriter out) {
      out.putList(routes, (out0, item0) -> item0.write(out));
      out.putList(unserved, (out0, item0) -> item0.write(out));
      out.putOptional(cost, (out0, item0) -> out.putDouble(item0));
      out.putList(times, (out0, item0) -> item0.write(out));
    }

    DraftFields copy() {
      DraftFields fields = new DraftFields();
      fields.routes = routes;
      fields.unserved = unserved;
      fields.cost = cost;
      fields.times = times;
      return fields;
    }

    @Override
    Object[] values() {
      return new Object[] {routes, unserved, cost, times};
    }
  }

  static final class VisitFields extends Value {
    int stop;
    String id;
    double distance;
    double arrival;
    double waiting;
    double departure;

    static VisitFields read(WireReader in) {
      VisitFields fields = new VisitFields();
      fields.stop = in.getInt();
      fields.id = in.getString();
      fields.distance = in.getDouble();
      fields.arrival = in.getDouble();
      fields.waiting = in.getDouble();
      fields.departure = in.getDouble();
      return fields;
    }

    void write(WireWriter out) {
      out.putInt(stop);
      out.putString(id);
      out.putDouble(distance);
      out.putDouble(arrival);
      out.putDouble(waiting);
      out.putDouble(departure);
    }

    VisitFields copy() {
      VisitFields fields = new VisitFields();
      fields.stop = stop;
      fields.id = id;
      fields.distance = distance;
      fields.arrival = arrival;
      fields.waiting = waiting;
      fields.departure = departure;
      return fields;
    }

    @Override
    Object[] values() {
      return new Object[] {stop, id, distance, arrival, waiting, departure};
    }
  }

  static final class RouteFields extends Value {
    String vehicle;
    int vehicleType;
    String vehicleTypeId;
    List<Visit> visits;
    List<Step> steps;
    double[] load;
    double cost;
    double distance;
    double duration;
    double departure;
    double end;
    Integer shift;

    static RouteFields read(WireReader in) {
      RouteFields fields = new RouteFields();
      fields.vehicle = in.getString();
      fields.vehicleType = in.getInt();
      fields.vehicleTypeId = in.getString();
      fields.visits = in.getList(in0 -> new Visit(VisitFields.read(in)));
      fields.steps = in.getList(in0 -> new Step(StepFields.read(in)));
      fields.load = in.getDoubles();
      fields.cost = in.getDouble();
      fields.distance = in.getDouble();
      fields.duration = in.getDouble();
      fields.departure = in.getDouble();
      fields.end = in.getDouble();
      fields.shift = in.getOptional(in0 -> in.getInt());
      return fields;
    }

    void write(WireWriter out) {
      out.putString(vehicle);
      out.putInt(vehicleType);
      out.putString(vehicleTypeId);
      out.putList(visits, (out0, item0) -> item0.fields.write(out));
      out.putList(steps, (out0, item0) -> item0.fields.write(out));
      out.putDoubles(load);
      out.putDouble(cost);
      out.putDouble(distance);
      out.putDouble(duration);
      out.putDouble(departure);
      out.putDouble(end);
      out.putOptional(shift, (out0, item0) -> out.putInt(item0));
    }

    RouteFields copy() {
      RouteFields fields = new RouteFields();
      fields.vehicle = vehicle;
      fields.vehicleType = vehicleType;
      fields.vehicleTypeId = vehicleTypeId;
      fields.visits = visits;
      fields.steps = steps;
      fields.load = load;
      fields.cost = cost;
      fields.distance = distance;
      fields.duration = duration;
      fields.departure = departure;
      fields.end = end;
      fields.shift = shift;
      return fields;
    }

    @Override
    Object[] values() {
      return new Object[] {vehicle, vehicleType, vehicleTypeId, visits, steps, load, cost, distance, duration, departure, end, shift};
    }
  }

  static final class ViolationFields extends Value {
    ViolationKind kind;
    String vehicle;
    Integer stop;
    String stopId;
    Integer dimension;
    double amount;
    String message;

    static ViolationFields read(WireReader in) {
      ViolationFields fields = new ViolationFields();
      fields.kind = in.getEnum(ViolationKind.values());
      fields.vehicle = in.getOptional(in0 -> in.getString());
      fields.stop = in.getOptional(in0 -> in.getInt());
      fields.stopId = in.getOptional(in0 -> in.getString());
      fields.dimension = in.getOptional(in0 -> in.getInt());
      fields.amount = in.getDouble();
      fields.message = in.getString();
      return fields;
    }

    void write(WireWriter out) {
      out.putEnum(kind);
      out.putOptional(vehicle, (out0, item0) -> out.putString(item0));
      out.putOptional(stop, (out0, item0) -> out.putInt(item0));
      out.putOptional(stopId, (out0, item0) -> out.putString(item0));
      out.putOptional(dimension, (out0, item0) -> out.putInt(item0));
      out.putDouble(amount);
      out.putString(message);
    }

    ViolationFields copy() {
      ViolationFields fields = new ViolationFields();
      fields.kind = kind;
      fields.vehicle = vehicle;
      fields.stop = stop;
      fields.stopId = stopId;
      fields.dimension = dimension;
      fields.amount = amount;
      fields.message = message;
      return fields;
    }

    @Override
    Object[] values() {
      return new Object[] {kind, vehicle, stop, stopId, dimension, amount, message};
    }
  }

  static final class ChangeFields extends Value {
    ChangeKind kind;
    Integer stop;
    String id;
    String from;
    String to;
    double delay;

    static ChangeFields read(WireReader in) {
      ChangeFields fields = new ChangeFields();
      fields.kind = in.getEnum(ChangeKind.values());
      fields.stop = in.getOptional(in0 -> in.getInt());
      fields.id = in.getString();
      fields.from = in.getOptional(in0 -> in.getString());
      fields.to = in.getOptional(in0 -> in.getString());
      fields.delay = in.getDouble();
      return fields;
    }

    void write(WireWriter out) {
      out.putEnum(kind);
      out.putOptional(stop, (out0, item0) -> out.putInt(item0));
      out.putString(id);
      out.putOptional(from, (out0, item0) -> out.putString(item0));
      out.putOptional(to, (out0, item0) -> out.putString(item0));
      out.putDouble(delay);
    }

    ChangeFields copy() {
      ChangeFields fields = new ChangeFields();
      fields.kind = kind;
      fields.stop = stop;
      fields.id = id;
      fields.from = from;
      fields.to = to;
      fields.delay = delay;
      return fields;
    }

    @Override
    Object[] values() {
      return new Object[] {kind, stop, id, from, to, delay};
    }
  }

  static final class FamiliarityFields extends Value {
    boolean byNetwork;
    int regularStops;
    double drivers;
    double legs;
    List<Change> moved;

    static FamiliarityFields read(WireReader in) {
      FamiliarityFields fields = new FamiliarityFields();
      fields.byNetwork = in.getBoolean();
      fields.regularStops = in.getInt();
      fields.drivers = in.getDouble();
      fields.legs = in.getDouble();
      fields.moved = in.getList(in0 -> new Change(ChangeFields.read(in)));
      return fields;
    }

    void write(WireWriter out) {
      out.putBoolean(byNetwork);
      out.putInt(regularStops);
      out.putDouble(drivers);
      out.putDouble(legs);
      out.putList(moved, (out0, item0) -> item0.fields.write(out));
    }

    FamiliarityFields copy() {
      FamiliarityFields fields = new FamiliarityFields();
      fields.byNetwork = byNetwork;
      fields.regularStops = regularStops;
      fields.drivers = drivers;
      fields.legs = legs;
      fields.moved = moved;
      return fields;
    }

    @Override
    Object[] values() {
      return new Object[] {byNetwork, regularStops, drivers, legs, moved};
    }
  }

  static final class UnservedFields extends Value {
    int stop;
    String id;
    UnservedCause cause;
    String reason;
    List<Violation> obstacles;

    static UnservedFields read(WireReader in) {
      UnservedFields fields = new UnservedFields();
      fields.stop = in.getInt();
      fields.id = in.getString();
      fields.cause = in.getEnum(UnservedCause.values());
      fields.reason = in.getString();
      fields.obstacles = in.getList(in0 -> new Violation(ViolationFields.read(in)));
      return fields;
    }

    void write(WireWriter out) {
      out.putInt(stop);
      out.putString(id);
      out.putEnum(cause);
      out.putString(reason);
      out.putList(obstacles, (out0, item0) -> item0.fields.write(out));
    }

    UnservedFields copy() {
      UnservedFields fields = new UnservedFields();
      fields.stop = stop;
      fields.id = id;
      fields.cause = cause;
      fields.reason = reason;
      fields.obstacles = obstacles;
      return fields;
    }

    @Override
    Object[] values() {
      return new Object[] {stop, id, cause, reason, obstacles};
    }
  }

  static final class StatsFields extends Value {
    Mode mode;
    StartUsed start;
    String startReason;
    Decoder decoder;
    Provider provider;
    String model;
    double firstCost;
    long iterations;
    int threads;
    SearchUsed search;
    StopCause stoppedBy;
    double totalSeconds;
    List<Map.Entry<String, Double>> stageSeconds;

    static StatsFields read(WireReader in) {
      StatsFields fields = new StatsFields();
      fields.mode = in.getEnum(Mode.values());
      fields.start = in.getEnum(StartUsed.values());
      fields.startReason = in.getOptional(in0 -> in.getString());
      fields.decoder = in.getOptional(in0 -> in.getEnum(Decoder.values()));
      fields.provider = in.getEnum(Provider.values());
      fields.model = in.getOptional(in0 -> in.getString());
      fields.firstCost = in.getDouble();
      fields.iterations = in.getLong();
      fields.threads = in.getInt();
      fields.search = in.getEnum(SearchUsed.values());
      fields.stoppedBy = in.getEnum(StopCause.values());
      fields.totalSeconds = in.getDouble();
      fields.stageSeconds = in.getList(in0 -> Map.entry(in.getString(), in.getDouble()));
      return fields;
    }

    void write(WireWriter out) {
      out.putEnum(mode);
      out.putEnum(start);
      out.putOptional(startReason, (out0, item0) -> out.putString(item0));
      out.putOptional(decoder, (out0, item0) -> out.putEnum(item0));
      out.putEnum(provider);
      out.putOptional(model, (out0, item0) -> out.putString(item0));
      out.putDouble(firstCost);
      out.putLong(iterations);
      out.putInt(threads);
      out.putEnum(search);
      out.putEnum(stoppedBy);
      out.putDouble(totalSeconds);
      out.putList(stageSeconds, (out0, item0) -> { out.putString(item0.getKey()); out.putDouble(item0.getValue()); });
    }

    StatsFields copy() {
      StatsFields fields = new StatsFields();
      fields.mode = mode;
      fields.start = start;
      fields.startReason = startReason;
      fields.decoder = decoder;
      fields.provider = provider;
      fields.model = model;
      fields.firstCost = firstCost;
      fields.iterations = iterations;
      fields.threads = threads;
      fields.search = search;
      fields.stoppedBy = stoppedBy;
      fields.totalSeconds = totalSeconds;
      fields.stageSeconds = stageSeconds;
      return fields;
    }

    @Override
    Object[] values() {
      return new Object[] {mode, start, startReason, decoder, provider, model, firstCost, iterations, threads, search, stoppedBy, totalSeconds, stageSeconds};
    }
  }

  static final class PlanFields extends Value {
    double cost;
    double missedPrizes;
    double imbalanceCost;
    double distance;
    double duration;
    boolean hasTimes;
    List<Route> routes;
    List<Unserved> unserved;
    List<Violation> violations;
    List<Change> changes;
    Familiarity familiarity;
    List<String> warnings;
    Stats stats;

    static PlanFields read(WireReader in) {
      PlanFields fields = new PlanFields();
      fields.cost = in.getDouble();
      fields.missedPrizes = in.getDouble();
      fields.imbalanceCost = in.getDouble();
      fields.distance = in.getDouble();
      fields.duration = in.getDouble();
      fields.hasTimes = in.getBoolean();
      fields.routes = in.getList(in0 -> new Route(RouteFields.read(in)));
      fields.unserved = in.getList(in0 -> new Unserved(UnservedFields.read(in)));
      fields.violations = in.getList(in0 -> new Violation(ViolationFields.read(in)));
      fields.changes = in.getList(in0 -> new Change(ChangeFields.read(in)));
      fields.familiarity = in.getOptional(in0 -> new Familiarity(FamiliarityFields.read(in)));
      fields.warnings = in.getList(in0 -> in.getString());
      fields.stats = new Stats(StatsFields.read(in));
      return fields;
    }

    void write(WireWriter out) {
      out.putDouble(cost);
      out.putDouble(missedPrizes);
      out.putDouble(imbalanceCost);
      out.putDouble(distance);
      out.putDouble(duration);
      out.putBoolean(hasTimes);
      out.putList(routes, (out0, item0) -> item0.fields.write(out));
      out.putList(unserved, (out0, item0) -> item0.fields.write(out));
      out.putList(violations, (out0, item0) -> item0.fields.write(out));
      out.putList(changes, (out0, item0) -> item0.fields.write(out));
      out.putOptional(familiarity, (out0, item0) -> item0.fields.write(out));
      out.putList(warnings, (out0, item0) -> out.putString(item0));
      stats.fields.write(out);
    }

    PlanFields copy() {
      PlanFields fields = new PlanFields();
      fields.cost = cost;
      fields.missedPrizes = missedPrizes;
      fields.imbalanceCost = imbalanceCost;
      fields.distance = distance;
      fields.duration = duration;
      fields.hasTimes = hasTimes;
      fields.routes = routes;
      fields.unserved = unserved;
      fields.violations = violations;
      fields.changes = changes;
      fields.familiarity = familiarity;
      fields.warnings = warnings;
      fields.stats = stats;
      return fields;
    }

    @Override
    Object[] values() {
      return new Object[] {cost, missedPrizes, imbalanceCost, distance, duration, hasTimes, routes, unserved, violations, changes, familiarity, warnings, stats};
    }
  }

  static final class ProgressFields extends Value {
    double seconds;
    double fraction;
    long iterations;
    double cost;
    int routes;
    int unserved;

    static ProgressFields read(WireReader in) {
      ProgressFields fields = new ProgressFields();
      fields.seconds = in.getDouble();
      fields.fraction = in.getDouble();
      fields.iterations = in.getLong();
      fields.cost = in.getDouble();
      fields.routes = in.getInt();
      fields.unserved = in.getInt();
      return fields;
    }

    void write(WireWriter out) {
      out.putDouble(seconds);
      out.putDouble(fraction);
      out.putLong(iterations);
      out.putDouble(cost);
      out.putInt(routes);
      out.putInt(unserved);
    }

    ProgressFields copy() {
      ProgressFields fields = new ProgressFields();
      fields.seconds = seconds;
      fields.fraction = fraction;
      fields.iterations = iterations;
      fields.cost = cost;
      fields.routes = routes;
      fields.unserved = unserved;
      return fields;
    }

    @Override
    Object[] values() {
      return new Object[] {seconds, fraction, iterations, cost, routes, unserved};
    }
  }

  static final class RuntimeOptionsFields extends Value {
    Path library;
    Provider provider;
    int device;
    Path engineCache;

    static RuntimeOptionsFields read(WireReader in) {
      RuntimeOptionsFields fields = new RuntimeOptionsFields();
      fields.library = in.getOptional(in0 -> in.getPath());
      fields.provider = in.getEnum(Provider.values());
      fields.device = in.getInt();
      fields.engineCache = in.getOptional(in0 -> in.getPath());
      return fields;
    }

    void write(WireWriter out) {
      out.putOptional(library, (out0, item0) -> out.putPath(item0));
      out.putEnum(provider);
      out.putInt(device);
      out.putOptional(engineCache, (out0, item0) -> out.putPath(item0));
    }

    RuntimeOptionsFields copy() {
      RuntimeOptionsFields fields = new RuntimeOptionsFields();
      fields.library = library;
      fields.provider = provider;
      fields.device = device;
      fields.engineCache = engineCache;
      return fields;
    }

    @Override
    Object[] values() {
      return new Object[] {library, provider, device, engineCache};
    }
  }

  static final class CityPartsFields extends Value {
    List<PointFields> points;
    boolean geographic;
    List<String> ids;
    int depot;
    Rounding rounding;
    List<String> profiles;
    List<CityPeriodFields> periods;
    Double periodsRepeat;
    List<GoodsPairFields> incompatible;

    static CityPartsFields read(WireReader in) {
      CityPartsFields fields = new CityPartsFields();
      fields.points = in.getOptional(in1 -> in.getList(in0 -> PointFields.read(in)));
      fields.geographic = in.getBoolean();
      fields.ids = in.getOptional(in1 -> in.getList(in0 -> in.getString()));
      fields.depot = in.getInt();
      fields.rounding = in.getEnum(Rounding.values());
      fields.profiles = in.getList(in0 -> in.getString());
      fields.periods = in.getList(in0 -> CityPeriodFields.read(in));
      fields.periodsRepeat = in.getOptional(in0 -> in.getDouble());
      fields.incompatible = in.getList(in0 -> GoodsPairFields.read(in));
      return fields;
    }

    void write(WireWriter out) {
      out.putOptional(points, (out1, item1) -> out.putList(item1, (out0, item0) -> item0.write(out)));
      out.putBoolean(geographic);
      out.putOptional(ids, (out1, item1) -> out.putList(item1, (out0, item0) -> out.putString(item0)));
      out.putInt(depot);
      out.putEnum(rounding);
      out.putList(profiles, (out0, item0) -> out.putString(item0));
      out.putList(periods, (out0, item0) -> item0.write(out));
      out.putOptional(periodsRepeat, (out0, item0) -> out.putDouble(item0));
      out.putList(incompatible, (out0, item0) -> item0.write(out));
    }

    CityPartsFields copy() {
      CityPartsFields fields = new CityPartsFields();
      fields.points = points;
      fields.geographic = geographic;
      fields.ids = ids;
      fields.depot = depot;
      fields.rounding = rounding;
      fields.profiles = profiles;
      fields.periods = periods;
      fields.periodsRepeat = periodsRepeat;
      fields.incompatible = incompatible;
      return fields;
    }

    @Override
    Object[] values() {
      return new Object[] {points, geographic, ids, depot, rounding, profiles, periods, periodsRepeat, incompatible};
    }
  }

  static final class CityPeriodFields extends Value {
    String profile;
    double from;
    Double speedFactor;

    static CityPeriodFields read(WireReader in) {
      CityPeriodFields fields = new CityPeriodFields();
      fields.profile = in.getOptional(in0 -> in.getString());
      fields.from = in.getDouble();
      fields.speedFactor = in.getOptional(in0 -> in.getDouble());
      return fields;
    }

    void write(WireWriter out) {
      out.putOptional(profile, (out0, item0) -> out.putString(item0));
      out.putDouble(from);
      out.putOptional(speedFactor, (out0, item0) -> out.putDouble(item0));
    }

    CityPeriodFields copy() {
      CityPeriodFields fields = new CityPeriodFields();
      fields.profile = profile;
      fields.from = from;
      fields.speedFactor = speedFactor;
      return fields;
    }

    @Override
    Object[] values() {
      return new Object[] {profile, from, speedFactor};
    }
  }

  static final class LoadRequestFields extends Value {
    Path model;
    RuntimeOptionsFields runtime;
    boolean lazy;
    List<Map.Entry<String, String>> fileOptions;

    static LoadRequestFields read(WireReader in) {
      LoadRequestFields fields = new LoadRequestFields();
      fields.model = in.getOptional(in0 -> in.getPath());
      fields.runtime = RuntimeOptionsFields.read(in);
      fields.lazy = in.getBoolean();
      fields.fileOptions = in.getList(in0 -> Map.entry(in.getString(), in.getString()));
      return fields;
    }

    void write(WireWriter out) {
      out.putOptional(model, (out0, item0) -> out.putPath(item0));
      runtime.write(out);
      out.putBoolean(lazy);
      out.putList(fileOptions, (out0, item0) -> { out.putString(item0.getKey()); out.putString(item0.getValue()); });
    }

    LoadRequestFields copy() {
      LoadRequestFields fields = new LoadRequestFields();
      fields.model = model;
      fields.runtime = runtime;
      fields.lazy = lazy;
      fields.fileOptions = fileOptions;
      return fields;
    }

    @Override
    Object[] values() {
      return new Object[] {model, runtime, lazy, fileOptions};
    }
  }

  static final class SolveRequestFields extends Value {
    Mode mode;
    Start start;
    Decoder decoder;
    int samples;
    boolean singleDecode;
    Draft initial;
    Double timeLimit;
    Long iterations;
    Double patience;
    int threads;
    long seed;
    double habitWeight;

    static SolveRequestFields read(WireReader in) {
      SolveRequestFields fields = new SolveRequestFields();
      fields.mode = in.getEnum(Mode.values());
      fields.start = in.getEnum(Start.values());
      fields.decoder = in.getEnum(Decoder.values());
      fields.samples = in.getInt();
      fields.singleDecode = in.getBoolean();
      fields.initial = in.getOptional(in0 -> new Draft(DraftFields.read(in)));
      fields.timeLimit = in.getOptional(in0 -> in.getDouble());
      fields.iterations = in.getOptional(in0 -> in.getLong());
      fields.patience = in.getOptional(in0 -> in.getDouble());
      fields.threads = in.getInt();
      fields.seed = in.getLong();
      fields.habitWeight = in.getDouble();
      return fields;
    }

    void write(WireWriter out) {
      out.putEnum(mode);
      out.putEnum(start);
      out.putEnum(decoder);
      out.putInt(samples);
      out.putBoolean(singleDecode);
      out.putOptional(initial, (out0, item0) -> item0.fields.write(out));
      out.putOptional(timeLimit, (out0, item0) -> out.putDouble(item0));
      out.putOptional(iterations, (out0, item0) -> out.putLong(item0));
      out.putOptional(patience, (out0, item0) -> out.putDouble(item0));
      out.putInt(threads);
      out.putLong(seed);
      out.putDouble(habitWeight);
    }

    SolveRequestFields copy() {
      SolveRequestFields fields = new SolveRequestFields();
      fields.mode = mode;
      fields.start = start;
      fields.decoder = decoder;
      fields.samples = samples;
      fields.singleDecode = singleDecode;
      fields.initial = initial;
      fields.timeLimit = timeLimit;
      fields.iterations = iterations;
      fields.patience = patience;
      fields.threads = threads;
      fields.seed = seed;
      fields.habitWeight = habitWeight;
      return fields;
    }

    @Override
    Object[] values() {
      return new Object[] {mode, start, decoder, samples, singleDecode, initial, timeLimit, iterations, patience, threads, seed, habitWeight};
    }
  }
}
