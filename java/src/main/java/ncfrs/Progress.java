package ncfrs;

/** The best plan so far. */
public final class Progress {
  private final double seconds;
  private final double fraction;
  private final long iterations;
  private final double cost;
  private final int routeCount;
  private final int unservedCount;

  Progress(WireReader in) {
    seconds = in.getDouble();
    fraction = in.getDouble();
    iterations = in.getLong();
    cost = in.getDouble();
    routeCount = in.getInt();
    unservedCount = in.getInt();
  }

  /** Since the solve began. */
  public double seconds() {
    return seconds;
  }

  /** How much of the time or iteration limit is used, from 0 to 1. */
  public double fraction() {
    return fraction;
  }

  /** Search steps so far. */
  public long iterations() {
    return iterations;
  }

  /** The plan's cost. */
  public double cost() {
    return cost;
  }

  /** Its number of routes. */
  public int routeCount() {
    return routeCount;
  }

  /** The number of stops that it leaves out. */
  public int unservedCount() {
    return unservedCount;
  }

  @Override
  public String toString() {
    return "cost " + cost + " after " + seconds + " s";
  }
}
