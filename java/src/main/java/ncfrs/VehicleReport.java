package ncfrs;

import static ncfrs.Arguments.optional;
import static ncfrs.Arguments.required;

import java.util.Optional;
import java.util.OptionalDouble;
import ncfrs.Records.VehicleReportFields;

/** How things stand with a vehicle now. Several reports of one vehicle add up. */
public final class VehicleReport extends Value {
  final VehicleReportFields fields;

  VehicleReport(VehicleReportFields fields) {
    this.fields = fields;
  }

  /**
   * It is at this place, from where it may be sent anywhere. In a city with a matrix, the legs from
   * a point that is no location are estimated, with a warning.
   */
  public static VehicleReport at(String vehicle, Place position) {
    return at(vehicle, position, new double[0], new double[0]);
  }

  /** The same, with the legs from there to each location. Those that are empty are estimated. */
  public static VehicleReport at(
      String vehicle, Place position, double[] distances, double[] durations) {
    VehicleReportFields fields = of(vehicle);
    fields.position = required(position, "position");
    fields.distances = required(distances, "distances").clone();
    fields.durations = required(durations, "durations").clone();
    return new VehicleReport(fields);
  }

  /** It is still at its start, whatever was planned. */
  public static VehicleReport notLeft(String vehicle) {
    VehicleReportFields fields = of(vehicle);
    fields.notLeft = true;
    return new VehicleReport(fields);
  }

  /** It cannot go on before this time. */
  public static VehicleReport delayed(String vehicle, double until) {
    VehicleReportFields fields = of(vehicle);
    fields.delayedUntil = until;
    return new VehicleReport(fields);
  }

  /** The vehicle's name. */
  public String vehicle() {
    return fields.vehicle;
  }

  /** Where it is. */
  public Optional<Place> position() {
    return Optional.ofNullable(fields.position);
  }

  /** The distances from there, if they are given. */
  public double[] distances() {
    return fields.distances.clone();
  }

  /** The driving times from there, if they are given. */
  public double[] durations() {
    return fields.durations.clone();
  }

  /** Whether it is still at its start. */
  public boolean hasNotLeft() {
    return fields.notLeft;
  }

  /** The time before which it cannot go on. */
  public OptionalDouble delayedUntil() {
    return optional(fields.delayedUntil);
  }

  private static VehicleReportFields of(String vehicle) {
    VehicleReportFields fields = new VehicleReportFields();
    fields.vehicle = required(vehicle, "vehicle");
    fields.distances = new double[0];
    fields.durations = new double[0];
    return fields;
  }

  @Override
  Object[] values() {
    return fields.values();
  }
}
