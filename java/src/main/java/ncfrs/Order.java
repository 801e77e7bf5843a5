// Generated from crates/fields by `make generate`; do not edit.
// clang-format off
package ncfrs;

import static ncfrs.Arguments.limit;
import static ncfrs.Arguments.orInfinity;
import static ncfrs.Arguments.required;

import java.util.Optional;
import ncfrs.Records.OrderFields;

/** What a customer asks a {@link Quoter} for: one stop, or a shipment's two. */
public final class Order extends Value {
  final OrderFields fields;

  Order(OrderFields fields) {
    this.fields = fields;
  }

  /** One stop. */
  public static Order of(Stop stop) {
    OrderFields fields = new OrderFields();
    fields.load = new double[0];
    fields.stop = required(stop, "stop");
    return new Order(fields);
  }

  /** Goods to be taken from one stop to another. */
  public static Order shipment(Stop pickup, Stop delivery, double... load) {
    OrderFields fields = new OrderFields();
    fields.load = new double[0];
    fields.pickup = required(pickup, "pickup");
    fields.stop = required(delivery, "delivery");
    fields.load = required(load, "load").clone();
    return new Order(fields);
  }

  /**
   * This order, with another value. The longest time from leaving the pickup to the start of the
   * delivery.
   */
  public Order withMaxRide(double time) {
    OrderFields fields = this.fields.copy();
    fields.maxRide = limit(time);
    return new Order(fields);
  }

  /** The stop; of a shipment, its delivery. */
  public Stop stop() {
    return fields.stop;
  }

  /** Where a shipment is collected. */
  public Optional<Stop> pickup() {
    return Optional.ofNullable(fields.pickup);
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
