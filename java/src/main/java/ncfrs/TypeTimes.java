// Generated from crates/fields by `make generate`; do not edit.
// clang-format off
package ncfrs;

import static ncfrs.Arguments.optional;

import java.util.OptionalDouble;
import ncfrs.Records.TypeTimesFields;

/** How long one vehicle type stays at a stop, where that differs from the others. */
public final class TypeTimes extends Value {
  private final TypeTimesFields fields;

  TypeTimes(TypeTimesFields fields) {
    this.fields = fields;
  }

  /** The type's id. */
  public String vehicleTypeId() {
    return fields.vehicleType;
  }

  /** In place of the stop's service time. */
  public OptionalDouble serviceTime() {
    return optional(fields.serviceTime);
  }

  /** In place of the stop's setup time. */
  public OptionalDouble setupTime() {
    return optional(fields.setupTime);
  }

  @Override
  Object[] values() {
    return fields.values();
  }
}
