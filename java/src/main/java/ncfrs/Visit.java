package ncfrs;

/** A stop on a route. */
public final class Visit {
  private final int stop;
  private final String id;
  private final double distance;
  private final double arrival;
  private final double waiting;
  private final double departure;

  Visit(WireReader in) {
    stop = in.getInt();
    id = in.getString();
    distance = in.getDouble();
    arrival = in.getDouble();
    waiting = in.getDouble();
    departure = in.getDouble();
  }

  void write(WireWriter out) {
    out.putInt(stop);
    out.putString(id);
    out.putDouble(distance);
    out.putDouble(arrival);
    out.putDouble(waiting);
    out.putDouble(departure);
  }

  /** The stop's index in the day. */
  public int stop() {
    return stop;
  }

  /** The stop's id. */
  public String id() {
    return id;
  }

  /** The distance driven since the depot. */
  public double distance() {
    return distance;
  }

  /** When the vehicle gets there. */
  public double arrival() {
    return arrival;
  }

  /** How long it waits for the window to open. */
  public double waiting() {
    return waiting;
  }

  /** When it leaves again. */
  public double departure() {
    return departure;
  }

  @Override
  public String toString() {
    return id + " at " + arrival;
  }
}
