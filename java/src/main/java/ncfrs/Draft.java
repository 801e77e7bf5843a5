package ncfrs;

import static ncfrs.Arguments.notNegative;
import static ncfrs.Arguments.optional;
import static ncfrs.Arguments.required;

import com.fasterxml.jackson.annotation.JsonCreator;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.function.Function;
import java.util.stream.Collectors;
import ncfrs.Records.DraftFields;
import ncfrs.Records.DraftRouteFields;
import ncfrs.Records.DraftStopFields;
import ncfrs.Records.ReloadFields;
import ncfrs.Records.TimingFields;

/** Routes by stop ids that nobody has checked yet: a start for a solve, or the input of a check. */
public final class Draft extends Document {
  private static final long serialVersionUID = 1;

  final transient DraftFields fields;

  Draft(DraftFields fields) {
    this.fields = fields;
  }

  private Draft(List<DraftRouteFields> routes, List<DraftStopFields> unserved, Double cost,
      List<TimingFields> times) {
    fields = new DraftFields();
    fields.routes = List.copyOf(routes);
    fields.unserved = List.copyOf(unserved);
    fields.cost = cost;
    fields.times = times;
  }

  /** Starts a draft with no routes. */
  public static Builder builder() {
    return new Builder();
  }

  /** A plan's routes. */
  public static Draft of(Plan plan) {
    required(plan, "plan");
    return new Draft(map(plan.routes(), route -> draftRoute(route, plan.hasTimes())),
        map(plan.unserved(), left -> draftStop(left.id(), left.stop())), plan.cost(), times(plan));
  }

  /** Reads a plan for {@code day} that was written as JSON, CSV or .sol. */
  public static Draft read(Day day, Path path) {
    required(day, "day");
    required(path, "path");
    NativeLoader.load();
    return of(Native.readDraft(new WireWriter().putPath(path).put(day, Day::write).toBytes()));
  }

  /** Reads such a plan from a string. */
  public static Draft parse(Day day, String text) {
    required(day, "day");
    required(text, "text");
    NativeLoader.load();
    return of(Native.parseDraft(new WireWriter().putString(text).put(day, Day::write).toBytes()));
  }

  /** Each route's stop ids, in driving order. */
  public List<List<String>> routes() {
    return map(fields.routes, route -> map(route.stops, stop -> stop.id));
  }

  /** Each route's vehicle, where it names one. */
  public List<Optional<String>> vehicles() {
    return map(fields.routes, route -> Optional.ofNullable(route.vehicle));
  }

  /** The id of each route's vehicle type, where it names one. */
  public List<Optional<String>> vehicleTypeIds() {
    return map(fields.routes, route -> Optional.ofNullable(route.vehicleType));
  }

  /** The index of each route's shift, where it names one. */
  public List<OptionalInt> shifts() {
    return map(fields.routes, route -> optional(route.shift));
  }

  /** Each route's reloads: the number of stops before one, and the index of its place. */
  public List<List<Map.Entry<Integer, Integer>>> reloads() {
    return map(
        fields.routes, route -> map(route.reloads, each -> Map.entry(each.after, each.place)));
  }

  /** The ids of the stops that it admits to leaving out. */
  public List<String> unserved() {
    return map(fields.unserved, stop -> stop.id);
  }

  /** The cost that it claims. */
  public OptionalDouble cost() {
    return optional(fields.cost);
  }

  private static Draft of(byte[] reply) {
    return new Draft(DraftFields.read(WireReader.of(reply)));
  }

  private static <T, R> List<R> map(List<T> items, Function<T, R> convert) {
    return items.stream().map(convert).collect(Collectors.toList());
  }

  /** Reads what {@code toJson} wrote, or the routes of a JSON plan. */
  public static Draft fromJson(String json) {
    return (Draft) Json.DRAFT.parse(json);
  }

  /** The same, from UTF-8. */
  public static Draft fromJson(byte[] json) {
    return (Draft) Json.DRAFT.parse(json);
  }

  /** The same, from the maps and lists that Jackson reads. */
  @JsonCreator
  public static Draft fromMap(Map<String, ?> json) {
    return (Draft) Json.DRAFT.parse(json);
  }

  @Override
  Json kind() {
    return Json.DRAFT;
  }

  @Override
  void write(WireWriter out) {
    fields.write(out);
  }

  @Override
  Object[] values() {
    return fields.values();
  }

  /** Collects a draft. Stops that share an id are taken in the day's order. */
  public static final class Builder {
    private final List<DraftRouteFields> routes = new ArrayList<>();
    private final List<DraftStopFields> unserved = new ArrayList<>();
    private Double cost;

    private Builder() {}

    /** Adds a route, for a day with one vehicle type. */
    public Builder route(List<String> stopIds) {
      return route(null, null, stopIds);
    }

    /** Adds a route. Either name may be null, but in a mixed fleet one must tell the type. */
    public Builder route(String vehicle, String vehicleTypeId, List<String> stopIds) {
      required(stopIds, "stopIds");
      routes.add(draftRoute(vehicle, vehicleTypeId, map(stopIds, id -> draftStop(id, null))));
      return this;
    }

    /**
     * Appends a reload at its type's reload place of this index, and more stops, to the last
     * route.
     */
    public Builder trip(int place, List<String> stopIds) {
      required(stopIds, "stopIds");
      DraftRouteFields route = renewLast("a further trip");
      route.reloads = new ArrayList<>(route.reloads);
      route.reloads.add(reload(route.stops.size(), notNegative("a reload place", place)));
      route.stops = new ArrayList<>(route.stops);
      route.stops.addAll(map(stopIds, id -> draftStop(id, null)));
      return this;
    }

    /**
     * Puts the last route in its type's shift of this index, in place of the free one that suits it
     * best.
     */
    public Builder shift(int shift) {
      renewLast("a shift").shift = notNegative("a shift", shift);
      return this;
    }

    /** Puts a copy in place of the last route, which a draft that was built may share. */
    private DraftRouteFields renewLast(String what) {
      if (routes.isEmpty()) {
        throw new NcfrsException(Status.INVALID_INPUT, what + " needs a route before it");
      }
      DraftRouteFields route = routes.get(routes.size() - 1).copy();
      routes.set(routes.size() - 1, route);
      return route;
    }

    /** Admits to leaving a stop out. */
    public Builder unserved(String id) {
      required(id, "id");
      unserved.add(draftStop(id, null));
      return this;
    }

    /** Claims a cost, for {@link City#check} to verify. */
    public Builder cost(double cost) {
      this.cost = cost;
      return this;
    }

    /** The draft so far. */
    public Draft build() {
      return new Draft(routes, unserved, cost, List.of());
    }
  }

  private static DraftRouteFields draftRoute(Route route, boolean hasTimes) {
    List<DraftStopFields> stops = map(route.visits(), visit -> draftStop(visit.id(), visit.stop()));
    DraftRouteFields draft = draftRoute(route.vehicle(), route.vehicleTypeId(), stops);
    draft.shift = route.fields.shift;
    draft.steps = hasTimes ? route.steps() : List.of();
    int served = 0;
    for (Step step : route.steps()) {
      if (step.kind() == StepKind.STOP) {
        served++;
      } else if (step.kind() == StepKind.RELOAD) {
        draft.reloads.add(reload(served, step.index().getAsInt()));
      }
    }
    return draft;
  }

  private static List<TimingFields> times(Plan plan) {
    List<TimingFields> times = new ArrayList<>();
    for (Route route : plan.hasTimes() ? plan.routes() : List.<Route>of()) {
      double loaded = route.departure();
      Iterator<Visit> visits = route.visits().iterator();
      for (Step step : route.steps()) {
        if (step.kind() == StepKind.RELOAD) {
          loaded = step.arrival() + step.waiting();
        } else if (step.kind() == StepKind.STOP) {
          Visit visit = visits.next();
          TimingFields timing = new TimingFields();
          timing.stop = draftStop(visit.id(), visit.stop());
          timing.loaded = loaded;
          timing.arrival = step.arrival();
          timing.start = step.arrival() + step.waiting();
          timing.departure = step.departure();
          times.add(timing);
        }
      }
    }
    return times;
  }

  private static ReloadFields reload(int after, int place) {
    ReloadFields reload = new ReloadFields();
    reload.after = after;
    reload.place = place;
    return reload;
  }

  private static DraftRouteFields draftRoute(
      String vehicle, String vehicleTypeId, List<DraftStopFields> stops) {
    DraftRouteFields route = new DraftRouteFields();
    route.vehicle = vehicle;
    route.vehicleType = vehicleTypeId;
    route.stops = stops;
    route.reloads = new ArrayList<>();
    route.steps = List.of();
    return route;
  }

  private static DraftStopFields draftStop(String id, Integer index) {
    DraftStopFields stop = new DraftStopFields();
    stop.id = required(id, "id");
    stop.index = index;
    return stop;
  }
}
