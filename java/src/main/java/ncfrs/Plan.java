package ncfrs;

import java.util.List;
import ncfrs.Records.PlanFields;

/** The checked routes of one day. It holds no native memory; {@link City#write} stores it. */
public final class Plan {
  final PlanFields fields;
  private final long city;
  private final Day day;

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

  /** What looks wrong in the input, and what could not be done as asked. */
  public List<String> warnings() {
    return fields.warnings;
  }

  /** What made the plan. */
  public Stats stats() {
    return fields.stats;
  }

  /** The day that it plans. */
  public Day day() {
    return day;
  }

  /** The number of the city that it was made in. */
  long city() {
    return city;
  }

  @Override
  public String toString() {
    return "cost " + fields.cost + ", routes " + fields.routes + ", unserved " + fields.unserved;
  }
}
