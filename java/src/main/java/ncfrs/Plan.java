package ncfrs;

import static ncfrs.Arguments.optional;

import com.fasterxml.jackson.annotation.JsonCreator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import ncfrs.Records.PlanFields;

/**
 * The checked routes of one day. It holds no native memory, and takes its day along when it
 * travels. Plans are equal if all but their wall times are.
 */
public final class Plan extends Document {
  private static final long serialVersionUID = 1;

  final transient PlanFields fields;
  private final transient long city;
  private final transient Day day;

  Plan(WireReader in, long city, Day day) {
    fields = PlanFields.read(in);
    this.city = city;
    this.day = day;
  }

  /** The sum of the routes' costs, the prizes missed and the cost of imbalance. */
  public double cost() {
    return fields.cost;
  }

  /** The prizes of the optional stops left out. */
  public double missedPrizes() {
    return fields.missedPrizes;
  }

  /** What the unevenness of the routes costs. */
  public double imbalanceCost() {
    return fields.imbalanceCost;
  }

  /** The sum of the routes' distances. */
  public double distance() {
    return fields.distance;
  }

  /** The sum of the routes' durations. */
  public double duration() {
    return fields.duration;
  }

  /** False in latitude and longitude with neither durations nor a speed: all times are then 0. */
  public boolean hasTimes() {
    return fields.hasTimes;
  }

  /** One for each vehicle used. */
  public List<Route> routes() {
    return fields.routes;
  }

  /** The stops left out, in the day's order. */
  public List<Unserved> unserved() {
    return fields.unserved;
  }

  /** The rules that it breaks. Only {@link City#evaluate} gives a plan that has any. */
  public List<Violation> violations() {
    return fields.violations;
  }

  /** How it differs from the day's earlier plan. */
  public List<Change> changes() {
    return fields.changes;
  }

  /** How far it keeps to its city's habits, if it was solved with any. */
  public Optional<Familiarity> familiarity() {
    return Optional.ofNullable(fields.familiarity);
  }

  /** What looks wrong in the input, and what could not be done as asked. */
  public List<String> warnings() {
    return fields.warnings;
  }

  /** What made the plan. */
  public Stats stats() {
    return fields.stats;
  }

  /** The day that it plans. From JSON that holds none, it has no stops. */
  public Day day() {
    return day;
  }

  /** The number of the city that it was made in, or 0 once it has travelled. */
  long city() {
    return city;
  }

  static Plan read(WireReader in) {
    Day day = Day.read(in);
    return new Plan(in, 0, day);
  }

  @Override
  void write(WireWriter out) {
    day.write(out);
    fields.write(out);
  }

  /** Reads a JSON plan of any release. Nothing is checked against its day. */
  public static Plan fromJson(String json) {
    return (Plan) Json.PLAN.parse(json);
  }

  /** The same, from UTF-8. */
  public static Plan fromJson(byte[] json) {
    return (Plan) Json.PLAN.parse(json);
  }

  /** The same, from the maps and lists that Jackson reads. */
  @JsonCreator
  public static Plan fromMap(Map<String, ?> json) {
    return (Plan) Json.PLAN.parse(json);
  }

  @Override
  Json kind() {
    return Json.PLAN;
  }

  @Override
  Object[] values() {
    return fields.values();
  }

  @Override
  public String toString() {
    return "cost " + fields.cost + ", routes " + fields.routes + ", unserved " + fields.unserved;
  }
}
