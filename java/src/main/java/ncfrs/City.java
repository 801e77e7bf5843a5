package ncfrs;

import static ncfrs.Arguments.required;

import java.nio.file.Path;
import java.util.Iterator;
import java.util.List;
import java.util.OptionalInt;

/**
 * Locations, counted from 0, the ways between them, and the model that routes there. It never
 * changes: load it once, and solve in it from any number of threads.
 *
 * <p>It holds native memory until it is closed or, failing that, collected. Solving, reading and
 * writing in a closed city throw {@link IllegalStateException}.
 */
public final class City implements AutoCloseable {
  private final Handle handle;
  private final int locationCount;
  private final int depot;

  City(WireReader in) {
    handle = new Handle("city", in.getLong(), Native::freeCity);
    locationCount = in.getInt();
    depot = in.getInt();
  }

  /** Loads a city bundle or a file of locations: CSV, TSV, xlsx, JSON, VRPLIB or an OSRM table. */
  public static City load(Path path) {
    return load(path, LoadOptions.DEFAULT);
  }

  /** Loads a city with a choice of model, provider or file options. */
  public static City load(Path path, LoadOptions options) {
    required(path, "path");
    required(options, "options");
    return new City(WireReader.of(Native.loadCity(options.requestFor(path))));
  }

  /** Points in the plane; the first is the depot. Distances are straight lines. */
  public static City fromPoints(double[] x, double[] y) {
    required(x, "x");
    required(y, "y");
    return builder().points(x, y).build();
  }

  /** Points on the Earth, in degrees; the first is the depot. Distances are metres. */
  public static City fromLatLon(double[] latitudes, double[] longitudes) {
    required(latitudes, "latitudes");
    required(longitudes, "longitudes");
    return builder().latLon(latitudes, longitudes).build();
  }

  /** Starts a city with matrices, ids, rounding or another depot. */
  public static CityBuilder builder() {
    return new CityBuilder();
  }

  /** Plans one day with the default options. */
  public Plan solve(Day day) {
    return solve(day, Options.DEFAULT);
  }

  /**
   * Plans one day. Stops that cannot be served are part of the plan, not a failure.
   *
   * <p>{@link Thread#interrupt} ends the solve at once with its best plan so far, whose statistics
   * say {@link StopCause#CANCELLED}; the thread keeps its interrupt status.
   */
  public Plan solve(Day day, Options options) {
    required(day, "day");
    required(options, "options");
    long began = System.nanoTime();
    return handle.use(() -> {
      Run run = new Run(options, reply -> new Plan(reply, handle.number(), day));
      boolean wantsPlans = options.onPlan().isPresent();
      boolean isHeard = wantsPlans || options.onProgress().isPresent();
      WireReader in = run.perform(() -> {
        byte[] request = request(run, options).put(day, Day::write).toBytes();
        return Native.solve(request, System.nanoTime() - began, wantsPlans, isHeard ? run : null);
      });
      return new Plan(in, handle.number(), day);
    });
  }

  /**
   * Plans each day on one of the options' threads, with the time limit to itself. A bad day fails
   * alone. It reports no progress and takes no initial plan; an interrupt cancels all its days.
   */
  public List<BatchResult> solveBatch(List<Day> days, Options options) {
    required(days, "days");
    required(options, "options");
    List<Day> fixed = List.copyOf(days);
    return handle.use(() -> {
      Run run = new Run(options, null);
      WireReader in = run.perform(
          () -> Native.solveBatch(request(run, options).putEach(fixed, Day::write).toBytes()));
      Iterator<Day> each = fixed.iterator();
      return in.getList(same -> new BatchResult(same, handle.number(), each.next()));
    });
  }

  /**
   * Checks a draft against every rule of the day, and works out its loads, times and cost.
   *
   * @throws NcfrsException with {@link Status#INVALID_PLAN} and a list of the faults
   */
  public Plan check(Day day, Draft draft) {
    return new Plan(handle.call(Native::check, request(day, draft)), handle.number(), day);
  }

  /** The schedule of any draft, valid or not, with its violations and its stops' obstacles. */
  public Plan evaluate(Day day, Draft draft) {
    return new Plan(handle.call(Native::evaluate, request(day, draft)), handle.number(), day);
  }

  /** Prepares a draft, which must break no rule, to price new orders. */
  public Quoter quoter(Day day, Draft draft) {
    return new Quoter(
        handle.call(Native::newQuoter, request(day, draft)).getLong(), handle.number());
  }

  /** Reads a day in this city from CSV, TSV, xlsx, JSON, VRPLIB or Solomon's format. */
  public Day readDay(Path path) {
    return readDay(path, LoadOptions.DEFAULT);
  }

  /**
   * Reads a day with file options. Stops are matched to locations by position, or by id where they
   * have none. Warnings about the file appear in the day's plans.
   */
  public Day readDay(Path path, LoadOptions options) {
    required(path, "path");
    required(options, "options");
    return Day.read(handle.call(
        Native::readDay, handle.request().putPath(path).put(options, LoadOptions::write)));
  }

  /** Reads a day in this city from the bytes of such a file, or of its own JSON. */
  public Day parseDay(byte[] content) {
    return parseDay(content, LoadOptions.DEFAULT);
  }

  /** The same, with file options. */
  public Day parseDay(byte[] content, LoadOptions options) {
    required(content, "content");
    required(options, "options");
    return Day.read(handle.call(
        Native::parseDay, handle.request().putBytes(content).put(options, LoadOptions::write)));
  }

  /** Writes a plan of this city, whole or not at all: .json, .csv, .geojson, .sol or .html. */
  public void write(Plan plan, Path path) {
    required(plan, "plan");
    required(path, "path");
    handle.call(Native::writePlan, request(plan).putPath(path));
  }

  /** What {@link #write} would write. */
  public String toText(Plan plan, Format format) {
    required(plan, "plan");
    required(format, "format");
    return handle.call(Native::planToText, request(plan).putEnum(format)).getString();
  }

  /**
   * A city with more locations after these. It shares this one's matrices and model, and this one
   * stays as it is, so other threads may go on solving in it. Each must be closed.
   */
  public City withLocations(List<NewLocation> locations) {
    required(locations, "locations");
    return new City(handle.call(Native::withLocations,
        handle.request().putEach(locations, (each, out) -> each.fields.write(out))));
  }

  /**
   * The same city under a rule of your own, in place of any that this one has. The two share their
   * matrices and model. Each must be closed: until then the new one holds on to the rule.
   */
  public City withRule(Rule rule) {
    RuleCall call = new RuleCall(required(rule, "rule"));
    return new City(handle.call(request -> Native.withRule(request, call), handle.request()));
  }

  /**
   * Learns from past days of this city, each with its date and with the plan that was driven on it.
   * A plan may break any rule, and may repeat or lack stops.
   */
  public Habits learn(List<Day> days, List<Draft> plans) {
    return learnAfter(null, days, plans);
  }

  /** The same, added to earlier habits in place of any days of these dates. */
  public Habits learn(List<Day> days, List<Draft> plans, Habits earlier) {
    return learnAfter(required(earlier, "earlier"), days, plans);
  }

  /**
   * The same city with these habits, in place of any that this one has. The two share their
   * matrices and model. Each must be closed.
   */
  public City withHabits(Habits habits) {
    required(habits, "habits");
    return new City(handle.call(Native::withHabits, handle.request().put(habits, Habits::write)));
  }

  /** The number of locations, the depot among them. */
  public int locationCount() {
    return locationCount;
  }

  /** The location where routes start and end, unless a day names another. */
  public int depot() {
    return depot;
  }

  /** The location that has this id. */
  public OptionalInt findLocation(String id) {
    required(id, "id");
    WireReader in = handle.call(Native::findLocation, handle.request().putString(id));
    return in.getBoolean() ? OptionalInt.of(in.getInt()) : OptionalInt.empty();
  }

  /**
   * Refuses new calls, waits for those that are running, and frees the city. A second close does
   * nothing.
   *
   * @throws IllegalStateException if called by a progress listener of this city
   */
  @Override
  public void close() {
    handle.close();
  }

  private Habits learnAfter(Habits earlier, List<Day> days, List<Draft> plans) {
    if (required(days, "days").size() != required(plans, "plans").size()) {
      throw new NcfrsException(Status.INVALID_INPUT,
          "there are " + days.size() + " days, but " + plans.size() + " plans");
    }
    WireWriter request = handle.request().putEach(days, Day::write);
    request.putEach(plans, (plan, out) -> plan.fields.write(out));
    request.putOptional(earlier, (out, habits) -> habits.write(out));
    return new Habits(handle.call(Native::learn, request));
  }

  private WireWriter request(Day day, Draft draft) {
    required(day, "day");
    required(draft, "draft");
    return handle.request().put(day, Day::write).put(draft.fields, Records.DraftFields::write);
  }

  private WireWriter request(Run run, Options options) {
    return handle.request().putLong(run.token()).put(options, Options::write);
  }

  private WireWriter request(Plan plan) {
    if (plan.city() != 0 && plan.city() != handle.number()) {
      throw new NcfrsException(Status.INVALID_INPUT, "the plan was made in another city");
    }
    return handle.request().put(plan, Plan::write);
  }
}
