package ncfrs;

import static ncfrs.Arguments.notNegative;
import static ncfrs.Arguments.required;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import ncfrs.Records.CityPartsFields;
import ncfrs.Records.CityPeriodFields;
import ncfrs.Records.GoodsPairFields;
import ncfrs.Records.PointFields;

/**
 * The parts of a city: coordinates, a distance matrix or both, and more if need be. Arrays may be
 * large, so they are copied only by {@link #build}.
 */
public final class CityBuilder {
  private double[] x;
  private double[] y;
  private boolean geographic;
  private double[][] distances;
  private double[][] durations;
  private double[][] costs;
  /** The distances, durations and costs of each. */
  private final Map<String, double[][][]> profiles = new LinkedHashMap<>();
  private final List<CityPeriodFields> periods = new ArrayList<>();
  /** Those of the periods that have one. */
  private final List<double[][]> periodMatrices = new ArrayList<>();
  private Double periodsRepeat;
  private final List<GoodsPairFields> incompatible = new ArrayList<>();
  private List<String> ids;
  private int depot;
  private Rounding rounding = Rounding.NONE;

  CityBuilder() {}

  /** Each location's position in the plane. */
  public CityBuilder points(double[] x, double[] y) {
    required(x, "x");
    required(y, "y");
    if (x.length != y.length) {
      throw new NcfrsException(Status.INVALID_INPUT,
          "the arrays of coordinates differ in length: " + x.length + " and " + y.length);
    }
    this.x = x;
    this.y = y;
    geographic = false;
    return this;
  }

  /** Each location's position on the Earth, in degrees. */
  public CityBuilder latLon(double[] latitudes, double[] longitudes) {
    required(latitudes, "latitudes");
    required(longitudes, "longitudes");
    points(longitudes, latitudes);
    geographic = true;
    return this;
  }

  /**
   * Road distances, in place of those between the positions: {@code matrix[from][to]}. They may be
   * asymmetric. Infinity and {@link Integer#MAX_VALUE} mean that there is no road.
   */
  public CityBuilder distances(double[][] matrix) {
    distances = required(matrix, "matrix");
    return this;
  }

  /** Driving times. Without them a leg takes its distance divided by the day's speed. */
  public CityBuilder durations(double[][] matrix) {
    durations = required(matrix, "matrix");
    return this;
  }

  /** What a vehicle's cost per distance multiplies, in place of the distances. */
  public CityBuilder costs(double[][] matrix) {
    costs = required(matrix, "matrix");
    return this;
  }

  /** Road distances for the vehicle types that name this profile, in place of the city's own. */
  public CityBuilder profileDistances(String profile, double[][] matrix) {
    return ofProfile(profile, 0, matrix);
  }

  /** Driving times for the vehicle types that name this profile, in place of the city's own. */
  public CityBuilder profileDurations(String profile, double[][] matrix) {
    return ofProfile(profile, 1, matrix);
  }

  /** Costs for the vehicle types that name this profile, in place of the city's own. */
  public CityBuilder profileCosts(String profile, double[][] matrix) {
    return ofProfile(profile, 2, matrix);
  }

  private CityBuilder ofProfile(String profile, int which, double[][] matrix) {
    required(matrix, "matrix");
    profiles.computeIfAbsent(required(profile, "profile"), name -> new double[3][][])[which] =
        matrix;
    return this;
  }

  /**
   * Adds a period of traffic, in which vehicles drive at this share of their usual speed. It lasts
   * from {@code from} until the next that is added.
   */
  public CityBuilder period(double from, double speedFactor) {
    return addPeriod(null, from, speedFactor);
  }

  /** Adds a period of traffic with driving times of its own. */
  public CityBuilder period(double from, double[][] durations) {
    periodMatrices.add(required(durations, "durations"));
    return addPeriod(null, from, null);
  }

  /** Adds a period for the vehicle types that name this profile, in place of the city's own. */
  public CityBuilder profilePeriod(String profile, double from, double speedFactor) {
    return addPeriod(required(profile, "profile"), from, speedFactor);
  }

  /** The same with driving times of its own. */
  public CityBuilder profilePeriod(String profile, double from, double[][] durations) {
    required(profile, "profile");
    periodMatrices.add(required(durations, "durations"));
    return addPeriod(profile, from, null);
  }

  /** After how long all periods repeat, such as 86400 seconds. By default the last never ends. */
  public CityBuilder periodsRepeat(double repeat) {
    periodsRepeat = repeat;
    return this;
  }

  /** Adds two kinds of goods that never share a trip, on any day. */
  public CityBuilder incompatible(String first, String second) {
    GoodsPairFields pair = new GoodsPairFields();
    pair.first = required(first, "first");
    pair.second = required(second, "second");
    incompatible.add(pair);
    return this;
  }

  private CityBuilder addPeriod(String profile, double from, Double speedFactor) {
    CityPeriodFields period = new CityPeriodFields();
    period.profile = profile;
    period.from = from;
    period.speedFactor = speedFactor;
    periods.add(period);
    return this;
  }

  /** A distinct name for each location. */
  public CityBuilder ids(List<String> ids) {
    required(ids, "ids");
    this.ids = List.copyOf(ids);
    return this;
  }

  /** The location where routes start and end. The default is 0. */
  public CityBuilder depot(int location) {
    depot = notNegative("the depot's location", location);
    return this;
  }

  /** How each leg's distance is rounded. The default is not at all. */
  public CityBuilder rounding(Rounding rounding) {
    this.rounding = required(rounding, "rounding");
    return this;
  }

  /** Makes the city, with the general model on the CPU. */
  public City build() {
    return build(LoadOptions.DEFAULT);
  }

  /** Makes the city, with a choice of model or provider. */
  public City build(LoadOptions options) {
    required(options, "options");
    NativeLoader.loadFor(options);
    CityPartsFields parts = new CityPartsFields();
    parts.points = x == null
        ? null
        : IntStream.range(0, x.length).mapToObj(this::point).collect(Collectors.toList());
    parts.geographic = geographic;
    parts.ids = ids;
    parts.depot = depot;
    parts.rounding = rounding;
    parts.profiles = List.copyOf(profiles.keySet());
    List<double[][]> matrices = new ArrayList<>(Arrays.asList(distances, durations, costs));
    profiles.values().forEach(three -> matrices.addAll(Arrays.asList(three)));
    parts.periods = periods;
    parts.periodsRepeat = periodsRepeat;
    parts.incompatible = incompatible;
    matrices.addAll(periodMatrices);
    WireWriter out =
        new WireWriter().put(parts, CityPartsFields::write).put(options, LoadOptions::write);
    return new City(
        WireReader.of(Native.buildCity(out.toBytes(), matrices.toArray(new double[0][][]))));
  }

  private PointFields point(int location) {
    PointFields point = new PointFields();
    point.x = x[location];
    point.y = y[location];
    return point;
  }
}
