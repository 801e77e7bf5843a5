package ncfrs;

import ncfrs.Records.VisitFields;

/** A stop on a route. */
public final class Visit extends Value {
  final VisitFields fields;

  Visit(VisitFields fields) {
    this.fields = fields;
  }

  /** The stop's index in the day. */
  public int stop() {
    return fields.stop;
  }

  /** The stop's id. */
  public String id() {
    return fields.id;
  }

  /** The distance driven since the depot. */
  public double distance() {
    return fields.distance;
  }

  /** When the vehicle gets there. */
  public double arrival() {
    return fields.arrival;
  }

  /** How long it waits for the window to open. */
  public double waiting() {
    return fields.waiting;
  }

  /** When it leaves again. */
  public double departure() {
    return fields.departure;
  }

  @Override
  Object[] values() {
    return fields.values();
  }

  @Override
  public String toString() {
    return fields.id + " at " + fields.arrival;
  }
}
