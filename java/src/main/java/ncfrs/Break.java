// Generated from crates/fields by `make generate`; do not edit.
// clang-format off
package ncfrs;

import static ncfrs.Arguments.required;

import java.util.List;
import ncfrs.Records.BreakFields;

/** A break that a vehicle takes if it is used: at a stop, or part-way along a leg. */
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

  @Override
  Object[] values() {
    return fields.values();
  }
}
