package ncfrs;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Collectors;

/** Routes by stop ids that nobody has checked yet: a start for a solve, or the input of a check. */
public final class Draft {
  private final List<DraftRoute> routes;
  private final List<DraftStop> unserved;
  private final Double cost;

  private Draft(List<DraftRoute> routes, List<DraftStop> unserved, Double cost) {
    this.routes = List.copyOf(routes);
    this.unserved = List.copyOf(unserved);
    this.cost = cost;
  }

  /** Starts a draft with no routes. */
  public static Builder builder() {
    return new Builder();
  }

  /** A plan's routes. */
  public static Draft of(Plan plan) {
    return new Draft(map(plan.routes(), DraftRoute::of),
        map(plan.unserved(), left -> new DraftStop(left.id(), left.stop())), plan.cost());
  }

  /** Reads a plan for {@code day} that was written as JSON, CSV or .sol. */
  public static Draft read(Day day, Path path) {
    NativeLoader.load();
    return of(Native.readDraft(new WireWriter().putPath(path).put(day, Day::write).toBytes()));
  }

  /** Reads such a plan from a string. */
  public static Draft parse(Day day, String text) {
    NativeLoader.load();
    return of(Native.parseDraft(new WireWriter().putString(text).put(day, Day::write).toBytes()));
  }

  private static Draft of(byte[] reply) {
    WireReader in = WireReader.of(reply);
    return new Draft(in.getList(DraftRoute::read), in.getList(DraftStop::read),
        in.getOptional(WireReader::getDouble));
  }

  void write(WireWriter out) {
    out.putEach(routes, DraftRoute::write).putEach(unserved, DraftStop::write);
    out.putOptional(cost, WireWriter::putDouble);
  }

  private static <T, R> List<R> map(List<T> items, Function<T, R> convert) {
    return items.stream().map(convert).collect(Collectors.toList());
  }

  /** Collects a draft. Stops that share an id are taken in the day's order. */
  public static final class Builder {
    private final List<DraftRoute> routes = new ArrayList<>();
    private final List<DraftStop> unserved = new ArrayList<>();
    private Double cost;

    private Builder() {}

    /** Adds a route, for a day with one vehicle type. */
    public Builder route(List<String> stopIds) {
      return route(null, null, stopIds);
    }

    /** Adds a route. Either name may be null, but in a mixed fleet one must tell the type. */
    public Builder route(String vehicle, String vehicleTypeId, List<String> stopIds) {
      routes.add(
          new DraftRoute(vehicle, vehicleTypeId, map(stopIds, id -> new DraftStop(id, null))));
      return this;
    }

    /** Admits to leaving a stop out. */
    public Builder unserved(String id) {
      unserved.add(new DraftStop(id, null));
      return this;
    }

    /** Claims a cost, for {@link City#check} to verify. */
    public Builder cost(double cost) {
      this.cost = cost;
      return this;
    }

    /** The draft so far. */
    public Draft build() {
      return new Draft(routes, unserved, cost);
    }
  }

  private static final class DraftRoute {
    private final String vehicle;
    private final String vehicleTypeId;
    private final List<DraftStop> stops;

    DraftRoute(String vehicle, String vehicleTypeId, List<DraftStop> stops) {
      this.vehicle = vehicle;
      this.vehicleTypeId = vehicleTypeId;
      this.stops = stops;
    }

    static DraftRoute of(Route route) {
      List<DraftStop> stops = map(route.visits(), visit -> new DraftStop(visit.id(), visit.stop()));
      return new DraftRoute(route.vehicle(), route.vehicleTypeId(), stops);
    }

    static DraftRoute read(WireReader in) {
      String vehicle = in.getOptional(WireReader::getString);
      return new DraftRoute(
          vehicle, in.getOptional(WireReader::getString), in.getList(DraftStop::read));
    }

    void write(WireWriter out) {
      out.putOptional(vehicle, WireWriter::putString);
      out.putOptional(vehicleTypeId, WireWriter::putString).putEach(stops, DraftStop::write);
    }
  }

  private static final class DraftStop {
    private final String id;
    private final Integer index;

    DraftStop(String id, Integer index) {
      this.id = Objects.requireNonNull(id, "id");
      this.index = index;
    }

    static DraftStop read(WireReader in) {
      return new DraftStop(in.getString(), in.getOptional(WireReader::getInt));
    }

    void write(WireWriter out) {
      out.putString(id).putOptional(index, WireWriter::putInt);
    }
  }
}
