package ncfrs;

import ncfrs.Records.ProgressFields;

/** The best plan so far. */
public final class Progress {
  private final ProgressFields fields;

  Progress(ProgressFields fields) {
    this.fields = fields;
  }

  /** Since the solve began. */
  public double seconds() {
    return fields.seconds;
  }

  /** How much of the time or iteration limit is used, from 0 to 1. */
  public double fraction() {
    return fields.fraction;
  }

  /** Search steps so far. */
  public long iterations() {
    return fields.iterations;
  }

  /** The plan's cost. */
  public double cost() {
    return fields.cost;
  }

  /** Its number of routes. */
  public int routeCount() {
    return fields.routes;
  }

  /** The number of stops that it leaves out. */
  public int unservedCount() {
    return fields.unserved;
  }

  @Override
  public String toString() {
    return "cost " + fields.cost + " after " + fields.seconds + " s";
  }
}
