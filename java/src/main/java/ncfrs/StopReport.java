package ncfrs;

import static ncfrs.Arguments.optional;
import static ncfrs.Arguments.required;

import java.util.Optional;
import java.util.OptionalDouble;
import ncfrs.Records.StopReportFields;

/** A vehicle has been at a stop. Each method that sets something gives a copy. */
public final class StopReport extends Value {
  final StopReportFields fields;

  StopReport(StopReportFields fields) {
    this.fields = fields;
  }

  /** The stop of this id is served, as planned. */
  public static StopReport done(String id) {
    StopReportFields fields = new StopReportFields();
    fields.id = required(id, "id");
    return new StopReport(fields);
  }

  /**
   * The stop could not be served. Its goods stay on board, and it is tried again only if it has a
   * window that opens later.
   */
  public static StopReport failed(String id) {
    StopReport report = done(id);
    report.fields.failed = true;
    return report;
  }

  /** The vehicle left it at this time. */
  public StopReport leftAt(double time) {
    StopReportFields copy = fields.copy();
    copy.leftAt = time;
    return new StopReport(copy);
  }

  /** It was this vehicle, and not the one that was planned. */
  public StopReport by(String vehicle) {
    StopReportFields copy = fields.copy();
    copy.vehicle = required(vehicle, "vehicle");
    return new StopReport(copy);
  }

  /** The stop's id. */
  public String id() {
    return fields.id;
  }

  /** When the vehicle left it, if not as planned. */
  public OptionalDouble leftAt() {
    return optional(fields.leftAt);
  }

  /** The vehicle, if it is not the one that was planned. */
  public Optional<String> vehicle() {
    return Optional.ofNullable(fields.vehicle);
  }

  /** Whether the stop could not be served. */
  public boolean hasFailed() {
    return fields.failed;
  }

  @Override
  Object[] values() {
    return fields.values();
  }
}
