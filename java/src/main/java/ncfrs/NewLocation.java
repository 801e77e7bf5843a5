package ncfrs;

import static ncfrs.Arguments.notNegative;
import static ncfrs.Arguments.plus;
import static ncfrs.Arguments.required;

import java.util.List;
import ncfrs.Records.NewLegsFields;
import ncfrs.Records.NewLocationFields;
import ncfrs.Records.PointFields;

/**
 * A location for {@link City#withLocations}. It needs whatever the city's own have: an id, a
 * position, and its legs in every matrix. Each method gives a copy that says one thing more.
 */
public final class NewLocation extends Value {
  final NewLocationFields fields;

  NewLocation(NewLocationFields fields) {
    this.fields = fields;
  }

  /** One for a city that has no ids. */
  public static NewLocation unnamed() {
    NewLocationFields fields = new NewLocationFields();
    fields.legs = List.of();
    return new NewLocation(fields);
  }

  /** One with an id. */
  public static NewLocation named(String id) {
    NewLocation location = unnamed();
    location.fields.id = required(id, "id");
    return location;
  }

  /** Its position in the plane. */
  public NewLocation point(double x, double y) {
    NewLocationFields copy = fields.copy();
    copy.point = new PointFields();
    copy.point.x = x;
    copy.point.y = y;
    return new NewLocation(copy);
  }

  /** Its position on the Earth, in degrees. */
  public NewLocation latLon(double latitude, double longitude) {
    return point(longitude, latitude);
  }

  /** The legs from it and to it in one of the city's matrices, one for each location before it. */
  public NewLocation legs(MatrixKind kind, double[] outward, double[] inward) {
    return with(null, kind, null, outward, inward);
  }

  /** The same in a matrix of a profile. */
  public NewLocation legs(String profile, MatrixKind kind, double[] outward, double[] inward) {
    return with(required(profile, "profile"), kind, null, outward, inward);
  }

  /** The same in the matrix of one of the city's periods, counted from 0. */
  public NewLocation periodLegs(int period, double[] outward, double[] inward) {
    return with(null, MatrixKind.DURATIONS, notNegative("the period", period), outward, inward);
  }

  /** The same in the matrix of a period of a profile. */
  public NewLocation periodLegs(String profile, int period, double[] outward, double[] inward) {
    return with(required(profile, "profile"), MatrixKind.DURATIONS,
        notNegative("the period", period), outward, inward);
  }

  private NewLocation with(
      String profile, MatrixKind kind, Integer period, double[] outward, double[] inward) {
    NewLegsFields legs = new NewLegsFields();
    legs.profile = profile;
    legs.kind = required(kind, "kind");
    legs.period = period;
    legs.outward = required(outward, "outward").clone();
    legs.inward = required(inward, "inward").clone();
    NewLocationFields copy = fields.copy();
    copy.legs = plus(copy.legs, legs);
    return new NewLocation(copy);
  }

  @Override
  Object[] values() {
    return fields.values();
  }
}
