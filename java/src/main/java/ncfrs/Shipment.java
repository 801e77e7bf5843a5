// Generated from crates/fields by `make generate`; do not edit.
// clang-format off
package ncfrs;

import static ncfrs.Arguments.limit;
import static ncfrs.Arguments.notNegative;
import static ncfrs.Arguments.orInfinity;
import static ncfrs.Arguments.required;

import ncfrs.Records.ShipmentFields;

/** Goods that one vehicle takes from one stop to another. Both stops are served, or neither. */
public final class Shipment extends Value {
  final ShipmentFields fields;

  Shipment(ShipmentFields fields) {
    this.fields = fields;
  }

  /** A shipment between two stops, by their indices in the day. */
  public static Shipment of(int pickup, int delivery, double... load) {
    ShipmentFields fields = new ShipmentFields();
    fields.load = new double[0];
    fields.pickup = notNegative("a shipment's pickup", pickup);
    fields.delivery = notNegative("a shipment's delivery", delivery);
    fields.load = required(load, "load").clone();
    return new Shipment(fields);
  }

  /**
   * This shipment, with another value. The longest time from leaving the pickup to the start of the
   * delivery.
   */
  public Shipment withMaxRide(double time) {
    ShipmentFields fields = this.fields.copy();
    fields.maxRide = limit(time);
    return new Shipment(fields);
  }

  /** The index in the day of the stop where it is collected. */
  public int pickup() {
    return fields.pickup;
  }

  /** The index in the day of the stop where it is delivered. */
  public int delivery() {
    return fields.delivery;
  }

  /** The shipment's load in each dimension. */
  public double[] load() {
    return fields.load.clone();
  }

  /**
   * The longest time from leaving the pickup to the start of the delivery. Infinity is no limit.
   */
  public double maxRide() {
    return orInfinity(fields.maxRide);
  }

  @Override
  Object[] values() {
    return fields.values();
  }
}
