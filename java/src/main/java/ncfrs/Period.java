// Generated from crates/fields by `make generate`; do not edit.
// clang-format off
package ncfrs;

import ncfrs.Records.PeriodFields;

/** A time of day at which roads are slower or quicker than usual. It lasts until the next. */
public final class Period extends Value {
  private final PeriodFields fields;

  Period(PeriodFields fields) {
    this.fields = fields;
  }

  /** When it begins. */
  public double from() {
    return fields.from;
  }

  /**
   * The share of their usual speed at which vehicles drive: at 0.5, a leg takes twice as long. The
   * default is 1.
   */
  public double speedFactor() {
    return fields.speedFactor;
  }

  @Override
  Object[] values() {
    return fields.values();
  }
}
