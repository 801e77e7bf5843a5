package ncfrs;

import static ncfrs.Arguments.optional;

import java.util.Optional;
import java.util.OptionalInt;
import ncfrs.Records.QuoteFields;

/** A place for an order that breaks no rule. Positions count a route's stops and reloads. */
public final class Quote extends Value {
  final QuoteFields fields;

  Quote(QuoteFields fields) {
    this.fields = fields;
  }

  /** The vehicle, which may be unused so far. */
  public String vehicle() {
    return fields.vehicle;
  }

  /** An index into the shifts of its type, if that has any. */
  public OptionalInt shift() {
    return optional(fields.shift);
  }

  /** What the plan would cost more. */
  public double extraCost() {
    return fields.extraCost;
  }

  /** When the vehicle would be at the order's stop, or at a shipment's delivery. */
  public double arrival() {
    return fields.arrival;
  }

  /** How long it would wait there. */
  public double waiting() {
    return fields.waiting;
  }

  /** The candidate window that it is for. */
  public Optional<Window> window() {
    return Optional.ofNullable(fields.window);
  }

  /** How many would come before that stop. */
  public int position() {
    return fields.position;
  }

  /** How many would come before a shipment's pickup. */
  public OptionalInt pickupPosition() {
    return optional(fields.pickupPosition);
  }

  /** The place of a reload that it needs, just before the order's first stop. */
  public OptionalInt reload() {
    return optional(fields.reload);
  }

  @Override
  Object[] values() {
    return fields.values();
  }

  @Override
  public String toString() {
    return fields.extraCost + " more with " + fields.vehicle;
  }
}
