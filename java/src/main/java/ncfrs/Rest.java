// Generated from crates/fields by `make generate`; do not edit.
// clang-format off
package ncfrs;

import ncfrs.Records.RestFields;

/** A pause that a driver needs after at most so much driving or work. */
public final class Rest extends Value {
  private final RestFields fields;

  Rest(RestFields fields) {
    this.fields = fields;
  }

  /** The most driving or work between two such pauses. */
  public double after() {
    return fields.after;
  }

  /** What is counted. Work is driving, service, setup and loading. It is "driving" or "work". */
  public String counts() {
    return fields.counts;
  }

  /** How long the pause lasts at least. */
  public double duration() {
    return fields.duration;
  }

  @Override
  Object[] values() {
    return fields.values();
  }
}
