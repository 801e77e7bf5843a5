package ncfrs;

import static ncfrs.Arguments.notNegative;
import static ncfrs.Arguments.optional;
import static ncfrs.Arguments.plus;
import static ncfrs.Arguments.required;

import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import ncfrs.Records.DoneFields;
import ncfrs.Records.LockedStartFields;
import ncfrs.Records.ReplanFields;

/**
 * An earlier plan of a day, what has become of it, and how much of it is to stay. Each method gives
 * a copy that says one thing more. Stops are ids, or indices into the day.
 */
public final class Replan extends Value {
  final ReplanFields fields;

  Replan(ReplanFields fields) {
    this.fields = fields;
  }

  /** From an earlier plan, of which nothing has to stay. */
  public static Replan of(Plan earlier) {
    return of(Draft.of(earlier));
  }

  /** The same, from routes that were read from a file or put together by hand. */
  public static Replan of(Draft earlier) {
    ReplanFields fields = new ReplanFields();
    fields.earlier = required(earlier, "earlier");
    fields.lockedStops = List.of();
    fields.lockedStarts = List.of();
    fields.frozen = List.of();
    fields.done = List.of();
    fields.brokenDown = List.of();
    fields.lockedIds = List.of();
    fields.stopReports = List.of();
    fields.vehicleReports = List.of();
    return new Replan(fields);
  }

  /**
   * Puts prices that suit the day on moving a stop to another vehicle, and on moving its arrival.
   */
  public Replan stable() {
    return with(copy -> copy.stable = true);
  }

  /** What it is worth to keep a stop on its vehicle. It is not part of a plan's cost. */
  public Replan costPerMove(double cost) {
    return with(copy -> copy.costPerMove = cost);
  }

  /** The same for each unit of time by which a stop's arrival moves. */
  public Replan costPerArrivalChange(double cost) {
    return with(copy -> copy.costPerArrivalChange = cost);
  }

  /** Keeps a stop on its vehicle. */
  public Replan lock(int stop) {
    return with(copy -> copy.lockedStops = plus(copy.lockedStops, notNegative("a stop", stop)));
  }

  /** Keeps the stop of this id on its vehicle. */
  public Replan lock(String id) {
    return with(copy -> copy.lockedIds = plus(copy.lockedIds, required(id, "id")));
  }

  /** Keeps a route's first stops as they are. */
  public Replan lockFirst(String vehicle, int count) {
    LockedStartFields start = new LockedStartFields();
    start.vehicle = required(vehicle, "vehicle");
    start.count = notNegative("a count", count);
    return with(copy -> copy.lockedStarts = plus(copy.lockedStarts, start));
  }

  /** Keeps a whole route as it is. */
  public Replan freeze(String vehicle) {
    return with(copy -> copy.frozen = plus(copy.frozen, required(vehicle, "vehicle")));
  }

  /** Vehicles that have left by this time go on from where they are, with what is on board. */
  public Replan now(double time) {
    return with(copy -> copy.now = time);
  }

  /** Each vehicle has kept to the earlier plan until now, or until its first stop that is done. */
  public Replan onSchedule() {
    return with(copy -> copy.onSchedule = true);
  }

  /** A stop is served as planned. */
  public Replan done(int stop) {
    return served(stop, null);
  }

  /** A stop is served, and the vehicle left it at this time. */
  public Replan done(int stop, double leftAt) {
    return served(stop, leftAt);
  }

  /** A vehicle has been at a stop. */
  public Replan report(StopReport report) {
    return with(copy -> copy.stopReports = plus(copy.stopReports, required(report, "report")));
  }

  /** How things stand with a vehicle. */
  public Replan report(VehicleReport report) {
    required(report, "report");
    return with(copy -> copy.vehicleReports = plus(copy.vehicleReports, report));
  }

  /** A vehicle serves nothing more. The goods of its open stops are loaded anew at a depot. */
  public Replan brokenDown(String vehicle) {
    return with(copy -> copy.brokenDown = plus(copy.brokenDown, required(vehicle, "vehicle")));
  }

  /** The plan so far. */
  public Draft earlier() {
    return fields.earlier;
  }

  /** Whether change has its default prices. */
  public boolean isStable() {
    return fields.stable;
  }

  /** The price on moving a stop to another vehicle, if one is set. */
  public OptionalDouble costPerMove() {
    return optional(fields.costPerMove);
  }

  /** The price on moving an arrival, if one is set. */
  public OptionalDouble costPerArrivalChange() {
    return optional(fields.costPerArrivalChange);
  }

  /** The stops that stay on their vehicles. */
  public List<Integer> lockedStops() {
    return List.copyOf(fields.lockedStops);
  }

  /** By vehicle, how many of its first stops stay. */
  public Map<String, Integer> lockedStarts() {
    return fields.lockedStarts.stream().collect(
        Collectors.toUnmodifiableMap(start -> start.vehicle, start -> start.count, Math::max));
  }

  /** The vehicles whose whole routes stay. */
  public List<String> frozen() {
    return List.copyOf(fields.frozen);
  }

  /** The time, if the day is under way. */
  public OptionalDouble now() {
    return optional(fields.now);
  }

  /** Whether vehicles that report nothing have kept to the plan. */
  public boolean isOnSchedule() {
    return fields.onSchedule;
  }

  /** The stops that are served, each with the time at which it was left if that is known. */
  public Map<Integer, OptionalDouble> done() {
    return fields.done.stream().collect(Collectors.toUnmodifiableMap(
        done -> done.stop, done -> optional(done.leftAt), (first, last) -> last));
  }

  /** The vehicles that serve nothing more. */
  public List<String> brokenDown() {
    return List.copyOf(fields.brokenDown);
  }

  /** The ids of more stops that stay on their vehicles. */
  public List<String> lockedIds() {
    return List.copyOf(fields.lockedIds);
  }

  /** More stops that are served, and those that could not be. */
  public List<StopReport> stopReports() {
    return List.copyOf(fields.stopReports);
  }

  /** Where vehicles are, and which are held up. */
  public List<VehicleReport> vehicleReports() {
    return List.copyOf(fields.vehicleReports);
  }

  private Replan served(int stop, Double leftAt) {
    DoneFields done = new DoneFields();
    done.stop = notNegative("a stop", stop);
    done.leftAt = leftAt;
    return with(copy -> copy.done = plus(copy.done, done));
  }

  private Replan with(Consumer<ReplanFields> change) {
    ReplanFields copy = fields.copy();
    change.accept(copy);
    return new Replan(copy);
  }

  @Override
  Object[] values() {
    return fields.values();
  }
}
