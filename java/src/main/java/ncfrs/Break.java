// Generated from crates/fields by `make generate`; do not edit.
// clang-format off
package ncfrs;

import static ncfrs.Arguments.required;

import java.util.List;
import java.util.Optional;
import ncfrs.Records.BreakFields;

/** A break that a route takes: at a stop, part-way along a leg, or at a place of its own. */
public final class Break extends Value {
  final BreakFields fields;

  Break(BreakFields fields) {
    this.fields = fields;
  }

  /** A break that starts in one of these windows or, with none, at any time. */
  public static Break of(String id, double duration, Window... windows) {
    BreakFields fields = new BreakFields();
    fields.id = "";
    fields.windows = List.of();
    fields.maxLoad = new double[0];
    fields.id = required(id, "id");
    fields.duration = duration;
    fields.windows = List.of(required(windows, "windows"));
    return new Break(fields);
  }

  /**
   * This break, with another value. The most that may be on board during the break; dimensions left
   * off the end have no limit.
   */
  public Break withMaxLoad(double... loads) {
    BreakFields fields = this.fields.copy();
    fields.maxLoad = required(loads, "loads").clone();
    return new Break(fields);
  }

  /**
   * This break, with another value. Whether only a route that is out for all of its windows takes
   * it: one that leaves before the first opens, and ends after the last closes.
   */
  public Break withOnlyIfOut(boolean onlyIfOut) {
    BreakFields fields = this.fields.copy();
    fields.onlyIfOut = onlyIfOut;
    return new Break(fields);
  }

  /**
   * This break, with another value. Where it is taken; with none, wherever the vehicle is. A route
   * has at most one such break.
   */
  public Break withPlace(Place place) {
    BreakFields fields = this.fields.copy();
    fields.place = required(place, "place");
    return new Break(fields);
  }

  /** A name, which the plan repeats. */
  public String id() {
    return fields.id;
  }

  /** The break starts in one of these or, with none, at any time. */
  public List<Window> windows() {
    return fields.windows;
  }

  /** How long it lasts. */
  public double duration() {
    return fields.duration;
  }

  /** The most that may be on board during the break; dimensions left off the end have no limit. */
  public double[] maxLoad() {
    return fields.maxLoad.clone();
  }

  /**
   * Whether only a route that is out for all of its windows takes it: one that leaves before the
   * first opens, and ends after the last closes.
   */
  public boolean onlyIfOut() {
    return fields.onlyIfOut;
  }

  /** Where it is taken; with none, wherever the vehicle is. A route has at most one such break. */
  public Optional<Place> place() {
    return Optional.ofNullable(fields.place);
  }

  @Override
  Object[] values() {
    return fields.values();
  }
}
