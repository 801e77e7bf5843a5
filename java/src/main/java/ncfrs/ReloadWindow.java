// Generated from crates/fields by `make generate`; do not edit.
// clang-format off
package ncfrs;

import ncfrs.Records.ReloadWindowFields;

/** A span of time in which a reload may start at one place. */
public final class ReloadWindow extends Value {
  private final ReloadWindowFields fields;

  ReloadWindow(ReloadWindowFields fields) {
    this.fields = fields;
  }

  /** An index into the vehicle type's reload places, counted from 0. */
  public int place() {
    return fields.place;
  }

  /** When the place opens. */
  public double start() {
    return fields.start;
  }

  /** When it closes, or infinity. */
  public double end() {
    return fields.end;
  }

  @Override
  Object[] values() {
    return fields.values();
  }
}
