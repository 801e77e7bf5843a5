package ncfrs;

import java.util.List;

/** The checked routes of one day. It holds no native memory; {@link City#write} stores it. */
public final class Plan {
  private final double cost;
  private final double distance;
  private final double duration;
  private final boolean hasTimes;
  private final List<Route> routes;
  private final List<Unserved> unserved;
  private final List<String> warnings;
  private final Stats stats;
  private final long city;
  private final Day day;

  Plan(WireReader in, long city, Day day) {
    cost = in.getDouble();
    distance = in.getDouble();
    duration = in.getDouble();
    hasTimes = in.getBoolean();
    routes = in.getList(Route::new);
    unserved = in.getList(Unserved::new);
    warnings = in.getList(WireReader::getString);
    stats = new Stats(in);
    this.city = city;
    this.day = day;
  }

  void write(WireWriter out) {
    out.putDouble(cost);
    out.putDouble(distance);
    out.putDouble(duration);
    out.putBoolean(hasTimes);
    out.putEach(routes, Route::write);
    out.putEach(unserved, Unserved::write);
    out.putList(warnings, WireWriter::putString);
    stats.write(out);
  }

  /** The sum of the routes' costs. */
  public double cost() {
    return cost;
  }

  /** The sum of the routes' distances. */
  public double distance() {
    return distance;
  }

  /** The sum of the routes' durations. */
  public double duration() {
    return duration;
  }

  /** False in latitude and longitude with neither durations nor a speed: all times are then 0. */
  public boolean hasTimes() {
    return hasTimes;
  }

  /** One for each vehicle used. */
  public List<Route> routes() {
    return routes;
  }

  /** The stops left out, in the day's order. */
  public List<Unserved> unserved() {
    return unserved;
  }

  /** What looks wrong in the input, and what could not be done as asked. */
  public List<String> warnings() {
    return warnings;
  }

  /** What made the plan. */
  public Stats stats() {
    return stats;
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
    return "cost " + cost + ", routes " + routes + ", unserved " + unserved;
  }
}
