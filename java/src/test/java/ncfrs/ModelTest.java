package ncfrs;

import static ncfrs.Fixtures.BRIEF;
import static ncfrs.Fixtures.assertFails;
import static ncfrs.Fixtures.lineDay;
import static ncfrs.Fixtures.lineStops;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.OptionalInt;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

class ModelTest {
  @AutoClose
  private static final City CITY = Fixtures.lineCity();

  private static VehicleType.Builder van() {
    return VehicleType.builder("van", 10);
  }

  @Test
  void aVehicleTypeTellsItsRules() {
    VehicleType.Builder builder = van().fixedCost(1).costPerDistance(2).costPerTime(3);
    builder.maxDistance(4).maxDuration(5).shift(6, 7).maxStops(8).openRoute(true);
    VehicleType type = builder.skills("lift").vehicleIds(List.of("north")).build();
    assertArrayEquals(new double[] {1, 2, 3, 4, 5, 6, 7},
        new double[] {type.fixedCost(), type.costPerDistance(), type.costPerTime(),
            type.maxDistance(), type.maxDuration(), type.shiftStart(), type.shiftEnd()});
    assertEquals(List.of(OptionalInt.of(8), true, List.of("lift"), List.of("north")),
        List.of(type.maxStops(), type.openRoute(), type.skills(), type.vehicleIds()));
    assertEquals(OptionalInt.empty(), van().build().maxStops());
  }

  private static Unserved onlyUnserved(Day.Builder day, VehicleType.Builder type) {
    List<Unserved> unserved = CITY.solve(day.vehicleType(type.build()).build(), BRIEF).unserved();
    assertEquals(1, unserved.size());
    return unserved.get(0);
  }

  @Test
  void aTimedRouteIsReportedInFull() {
    Day day = Day.builder()
                  .speed(2)
                  .vehicleType("bike", 10, 0)
                  .vehicleType(VehicleType.builder("lorry", 10, 8)
                                   .vehicleIds(List.of("Zürich 🚚"))
                                   .skills("crane")
                                   .fixedCost(1000)
                                   .costPerDistance(2)
                                   .costPerTime(10)
                                   .openRoute(true)
                                   .build())
                  .stop(Stop.builder("a", 1).demand(1, 1).window(105, 105).build())
                  .stop(Stop.builder("b\0", 2)
                            .demand(1, 3)
                            .window(120, 121)
                            .serviceTime(3)
                            .skills("crane")
                            .build())
                  .stop(Stop.builder("c", Place.point(30, 0)).demand(1, 1).window(125, 130).build())
                  .build();
    Plan plan = CITY.solve(day, BRIEF);

    Route route = plan.routes().get(0);
    assertEquals(List.of("Zürich 🚚", 1, "lorry"),
        List.of(route.vehicle(), route.vehicleType(), route.vehicleTypeId()));
    assertEquals(List.of("a", "b\0", "c"), route.stopIds());
    assertArrayEquals(new double[] {3, 5}, route.load());
    assertEquals(List.of(100.0, 128.0, 28.0, 30.0),
        List.of(route.departure(), route.end(), route.duration(), route.distance()));
    assertEquals(1000 + 2 * 30 + 10 * 28, route.cost());
    assertEquals(
        List.of(route.cost(), 30.0, 28.0), List.of(plan.cost(), plan.distance(), plan.duration()));
    Visit visit = route.visits().get(1);
    assertEquals(List.of(1, 20.0, 110.0, 10.0, 123.0),
        List.of(
            visit.stop(), visit.distance(), visit.arrival(), visit.waiting(), visit.departure()));
  }

  @Test
  void eachLimitLeavesAStopOutWithItsCause() {
    assertEquals(
        UnservedCause.ROUTE_LIMIT, onlyUnserved(lineStops(), van().maxDistance(45)).cause());
    assertEquals("c", onlyUnserved(lineStops().speed(10), van().maxDuration(5)).id());
    assertEquals(
        UnservedCause.TIME_WINDOW, onlyUnserved(lineStops(), van().shift(100, 145)).cause());
    assertEquals(
        UnservedCause.FLEET_FULL, onlyUnserved(lineStops(), van().count(1).maxStops(2)).cause());
    assertEquals(
        UnservedCause.TOO_HEAVY, onlyUnserved(lineStops().stop("d", 1, 11), van()).cause());
    Stop urgent = Stop.builder("urgent", 3).priority(4_000_000_000L).build();
    assertEquals(0,
        onlyUnserved(Day.builder().stop("a", 1).stop(urgent), van().count(1).maxStops(1)).stop());
  }

  @Test
  void citiesHaveMatricesIdsAndADepot() {
    CityBuilder roads = City.builder()
                            .ids(List.of("mill", "yard"))
                            .depot(1)
                            .rounding(Rounding.UP)
                            .distances(new double[][] {{0, 1.2}, {4, 0}})
                            .durations(new double[][] {{0, 10}, {30, 0}});
    try (City city = roads.build()) {
      assertEquals(List.of(2, 1), List.of(city.locationCount(), city.depot()));
      assertEquals(OptionalInt.of(0), city.findLocation("mill"));
      assertEquals(OptionalInt.empty(), city.findLocation("moon"));
      Day day = Day.builder()
                    .vehicleType(van().openRoute(true).build())
                    .stop("flour", Place.locationId("mill"), 1)
                    .build();
      assertEquals(30, city.solve(day, BRIEF).duration());
      Day back = day.toBuilder().depot(Place.location(0)).stop("empties", 1).build();
      assertEquals(2, city.solve(back, BRIEF).distance());
    }
  }

  @Test
  void latitudeAndLongitudeAreNotSwapped() {
    try (City city = City.fromLatLon(new double[] {60}, new double[] {10})) {
      Plan plan = city.solve(
          Day.builder().vehicleType("van", 1).stop("east", Place.latLon(60, 11)).build(), BRIEF);
      assertEquals(111_194, plan.cost(), 2);
      assertFalse(plan.hasTimes());
    }
  }

  @Test
  void whatIsBuiltNeverChanges() {
    double[] demand = {1};
    Stop.Builder builder = Stop.builder("a", 1).demand(demand);
    Stop stop = builder.build();
    demand[0] = 5;
    builder.demand(6);
    stop.demand()[0] = 7;
    Plan plan = CITY.solve(Day.builder().vehicleType("van", 10).stop(stop).build(), BRIEF);
    plan.routes().get(0).load()[0] = 8;
    assertEquals(1, plan.routes().get(0).load()[0]);
    assertThrows(UnsupportedOperationException.class, () -> plan.routes().clear());
  }

  @Test
  void badInputIsNamed() {
    Status invalid = Status.INVALID_INPUT;
    assertFails(invalid, "\"d\": demand is NaN",
        () -> CITY.solve(lineDay().toBuilder().stop("d", 1, Double.NaN).build()));
    assertFails(
        invalid, "\"d\": location 9", () -> CITY.solve(lineDay().toBuilder().stop("d", 9).build()));
    assertFails(
        invalid, "surrogate", () -> CITY.solve(lineDay().toBuilder().stop("\uD83D", 1).build()));
    assertFails(invalid, "stop \"d\" is -1", () -> Day.builder().stop("d", -1));
    assertFails(invalid, "time limit is -1",
        () -> CITY.solve(lineDay(), Options.builder().timeLimit(Duration.ofSeconds(-1)).build()));
    assertFails(invalid, "1 and 2", () -> City.fromPoints(new double[1], new double[2]));
    assertFails(invalid, "distances: row 1 has 1 entries",
        () -> City.builder().distances(new double[][] {{0, 1}, {0}}).build());
    assertFails(
        invalid, "matrix holds null", () -> City.builder().distances(new double[1][]).build());
    assertFails(Status.IO, "no-such.csv", () -> City.load(Path.of("no-such.csv")));
  }

  @Test
  void whatCannotStartFailsTheLoad() {
    CityBuilder builder = City.builder().points(new double[1], new double[1]);
    LoadOptions gpu = LoadOptions.builder()
                          .provider(Provider.CUDA)
                          .device(1)
                          .engineCache(Path.of("target"))
                          .build();
    assertFails(Status.RUNTIME, "cuda", () -> builder.build(gpu));
    LoadOptions missing =
        LoadOptions.builder().runtimeLibrary(Path.of("no-such.so")).lazy(true).build();
    assertFails(Status.RUNTIME, "no-such.so", () -> builder.build(missing));
  }
}
