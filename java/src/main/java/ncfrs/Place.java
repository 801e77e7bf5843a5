package ncfrs;

import static ncfrs.Arguments.notNegative;
import static ncfrs.Arguments.required;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;

/** Where a stop or the depot is. */
public final class Place {
  private enum Kind { LOCATION, LOCATION_ID, POINT }

  private final Kind kind;
  private final int location;
  private final String id;
  private final double x;
  private final double y;

  private Place(Kind kind, int location, String id, double x, double y) {
    this.kind = kind;
    this.location = location;
    this.id = id;
    this.x = x;
    this.y = y;
  }

  /** A location of the city, counted from 0. */
  public static Place location(int location) {
    return new Place(Kind.LOCATION, notNegative("location", location), "", 0, 0);
  }

  /** The location of the city that has this id. */
  public static Place locationId(String id) {
    return new Place(Kind.LOCATION_ID, 0, required(id, "id"), 0, 0);
  }

  /** A position in the plane. In a city with a matrix it must be that of a location. */
  public static Place point(double x, double y) {
    return new Place(Kind.POINT, 0, "", x, y);
  }

  /** A position on the Earth, in degrees. In a city with a matrix it must be that of a location. */
  public static Place latLon(double latitude, double longitude) {
    return point(longitude, latitude);
  }

  /** Its location's number, if it is named by that. */
  public OptionalInt location() {
    return kind == Kind.LOCATION ? OptionalInt.of(location) : OptionalInt.empty();
  }

  /** Its location's id, if it is named by that. */
  public Optional<String> locationId() {
    return kind == Kind.LOCATION_ID ? Optional.of(id) : Optional.empty();
  }

  /** Its x or its longitude, if it is a position. */
  public OptionalDouble x() {
    return kind == Kind.POINT ? OptionalDouble.of(x) : OptionalDouble.empty();
  }

  /** Its y or its latitude, if it is a position. */
  public OptionalDouble y() {
    return kind == Kind.POINT ? OptionalDouble.of(y) : OptionalDouble.empty();
  }

  static Place read(WireReader in) {
    Kind kind = in.getEnum(Kind.values());
    if (kind == Kind.POINT) {
      return point(in.getDouble(), in.getDouble());
    }
    return kind == Kind.LOCATION ? location(in.getInt()) : locationId(in.getString());
  }

  void write(WireWriter out) {
    out.putEnum(kind);
    if (kind == Kind.POINT) {
      out.putDouble(x).putDouble(y);
    } else if (kind == Kind.LOCATION) {
      out.putInt(location);
    } else {
      out.putString(id);
    }
  }

  private List<Object> parts() {
    return List.of(kind, location, id, x, y);
  }

  @Override
  public boolean equals(Object other) {
    return other instanceof Place && parts().equals(((Place) other).parts());
  }

  @Override
  public int hashCode() {
    return parts().hashCode();
  }

  @Override
  public String toString() {
    if (kind == Kind.POINT) {
      return "(" + x + ", " + y + ")";
    }
    return "location " + (kind == Kind.LOCATION ? location : '"' + id + '"');
  }
}
