// Generated from crates/fields by `make generate`; do not edit.
// clang-format off
package ncfrs;

import ncfrs.Records.GoodsPairFields;

/** Two kinds of goods that never share a trip. */
public final class GoodsPair extends Value {
  private final GoodsPairFields fields;

  GoodsPair(GoodsPairFields fields) {
    this.fields = fields;
  }

  /** One kind. */
  public String first() {
    return fields.first;
  }

  /** The other kind. */
  public String second() {
    return fields.second;
  }

  @Override
  Object[] values() {
    return fields.values();
  }
}
