package ncfrs;

import java.util.List;
import java.util.stream.Collectors;

/** One vehicle's day. */
public final class Route {
  private final String vehicle;
  private final int vehicleType;
  private final String vehicleTypeId;
  private final List<Visit> visits;
  private final double[] load;
  private final double cost;
  private final double distance;
  private final double duration;
  private final double departure;
  private final double end;

  Route(WireReader in) {
    vehicle = in.getString();
    vehicleType = in.getInt();
    vehicleTypeId = in.getString();
    visits = in.getList(Visit::new);
    load = in.getDoubles();
    cost = in.getDouble();
    distance = in.getDouble();
    duration = in.getDouble();
    departure = in.getDouble();
    end = in.getDouble();
  }

  void write(WireWriter out) {
    out.putString(vehicle);
    out.putInt(vehicleType);
    out.putString(vehicleTypeId);
    out.putEach(visits, Visit::write);
    out.putDoubles(load);
    out.putDouble(cost);
    out.putDouble(distance);
    out.putDouble(duration);
    out.putDouble(departure);
    out.putDouble(end);
  }

  /** The vehicle's own id, or "3", or "van-3" in a mixed fleet. */
  public String vehicle() {
    return vehicle;
  }

  /** The index of its type in the day. */
  public int vehicleType() {
    return vehicleType;
  }

  /** That type's id, or its number from 1 where it has none. */
  public String vehicleTypeId() {
    return vehicleTypeId;
  }

  /** The stops in driving order, without the depot. */
  public List<Visit> visits() {
    return visits;
  }

  /** What it carries in each load dimension. */
  public double[] load() {
    return load.clone();
  }

  /** Fixed cost, plus the costs of distance and duration. */
  public double cost() {
    return cost;
  }

  /** From the depot to the route's end. */
  public double distance() {
    return distance;
  }

  /** From {@link #departure} to {@link #end}. */
  public double duration() {
    return duration;
  }

  /** When it leaves the depot. */
  public double departure() {
    return departure;
  }

  /** When it is back or, on an open route, done at its last stop. */
  public double end() {
    return end;
  }

  /** The ids of its stops, in driving order. */
  public List<String> stopIds() {
    return visits.stream().map(Visit::id).collect(Collectors.toUnmodifiableList());
  }

  @Override
  public String toString() {
    return vehicle + ": " + stopIds();
  }
}
