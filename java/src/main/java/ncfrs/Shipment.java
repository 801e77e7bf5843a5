package ncfrs;

import static ncfrs.Arguments.limit;
import static ncfrs.Arguments.notNegative;
import static ncfrs.Arguments.orInfinity;
import static ncfrs.Arguments.required;

import ncfrs.Records.ShipmentFields;

/** Goods that one vehicle takes from one stop to another. Both are served, or neither. */
public final class Shipment extends Value {
  final ShipmentFields fields;

  Shipment(ShipmentFields fields) {
    this.fields = fields;
  }

  /** A shipment between two stops, by their indices in the day. */
  public static Shipment of(int pickup, int delivery, double... load) {
    ShipmentFields fields = new ShipmentFields();
    fields.pickup = notNegative("a shipment's pickup", pickup);
    fields.delivery = notNegative("a shipment's delivery", delivery);
    fields.load = required(load, "load").clone();
    return new Shipment(fields);
  }

  /** This shipment, with a limit on the time from leaving its pickup to its delivery. */
  public Shipment withMaxRide(double time) {
    ShipmentFields copy = fields.copy();
    copy.maxRide = limit(time);
    return new Shipment(copy);
  }

  /** The index of the stop where it is collected. */
  public int pickup() {
    return fields.pickup;
  }

  /** The index of the stop where it is delivered. */
  public int delivery() {
    return fields.delivery;
  }

  /** Its load in each dimension. */
  public double[] load() {
    return fields.load.clone();
  }

  /** The longest ride, or infinity. */
  public double maxRide() {
    return orInfinity(fields.maxRide);
  }

  @Override
  Object[] values() {
    return fields.values();
  }
}
