package ncfrs;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import java.util.OptionalInt;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;

/** Depots, shipments, breaks, reloads and profiles cross to the library and back. */
class RulesTest {
  private static final Options QUICK = Options.builder().iterations(500).build();
  private static final double[] X = {0, 10, 20, 30};

  private static List<String> timeline(Plan plan) {
    return plan.routes()
        .get(0)
        .steps()
        .stream()
        .map(step -> step.kind() + " " + step.departure() + " " + step.load()[0])
        .collect(Collectors.toList());
  }

  @Test
  void aRouteHasItsOwnEndsABreakAndASecondTrip() {
    VehicleType van = VehicleType.builder("van", 5)
                          .count(1)
                          .start(Place.location(3))
                          .breaks(Break.of("tea", 4, Window.of(5, 5)))
                          .reloadPlaces(Place.location(0))
                          .loadingTime(2)
                          .build();
    Day day =
        Day.builder()
            .vehicleType(van)
            .stop(Stop.builder("a", 2).demand(5).pickup(1).build())
            .stop(
                Stop.builder("b", 1).demand(4).windows(Window.of(0, 1), Window.of(40, 99)).build())
            .stop(Stop.builder("c", 3).demand(5).prize(7).build())
            .build();
    try (City city = City.fromPoints(X, new double[4])) {
      Plan plan = city.solve(day.toBuilder().build(), QUICK);
      assertEquals(List.of("START 0.0 5.0", "BREAK 9.0 5.0", "STOP 14.0 1.0", "RELOAD 36.0 4.0",
                       "STOP 46.0 0.0", "END 56.0 0.0"),
          timeline(plan));
      assertEquals(List.of(57.0, 7.0), List.of(plan.cost(), plan.missedPrizes()));
      assertEquals(UnservedCause.OPTIONAL, plan.unserved().get(0).cause());
      assertEquals(57, city.check(day, Draft.of(plan)).cost());
      assertEquals(57,
          city.check(day, Draft.builder().route(List.of("a")).trip(0, List.of("b")).build())
              .cost());
    }
  }

  @Test
  void aRouteKeepsItsShiftAndItsRests() {
    VehicleType van = VehicleType.builder("van", 5)
                          .shifts(Window.of(0, 100), Window.of(200, 300))
                          .addRest(15, "driving", 3)
                          .build();
    Day day = Day.builder().vehicleType(van).stop(Stop.builder("a", 1).build()).build();
    try (City city = City.fromPoints(X, new double[4])) {
      Plan plan = city.check(day, Draft.builder().route(List.of("a")).shift(1).build());
      assertEquals(List.of(OptionalInt.of(1)), Draft.of(plan).shifts());
      assertEquals(223, plan.routes().get(0).end());
    }
  }

  @Test
  void aLegTakesAsLongAsItsPeriodsSay() {
    double[][] none = {{0}};
    double[] ten = {10};
    double[] thirty = {30};
    CityBuilder roads = City.builder().distances(none).period(0, none).period(15, 0.5);
    NewLocation shop = NewLocation.unnamed().legs(MatrixKind.DISTANCES, ten, ten);
    try (City first = roads.profilePeriod("bike", 0, 1).periodsRepeat(1000).build();
         City city = first.withLocations(List.of(shop.periodLegs(0, thirty, thirty)))) {
      VehicleType van = VehicleType.builder("van", 5).shift(0, 45).build();
      Stop stop = Stop.builder("a", 1).window(0, 25).build();
      Day.Builder day = Day.builder().stop(stop).vehicleType(van);
      assertEquals(45, city.solve(day.build(), QUICK).routes().get(0).end(), 1e-9);
      assertEquals(10, city.solve(day.addPeriod(0, 2).build(), QUICK).duration(), 1e-9);
    }
  }

  @Test
  void aShipmentDrivesByItsProfile() {
    double[][] tolls = {{0, 1, 1, 1}, {1, 0, 1, 1}, {1, 1, 0, 1}, {1, 1, 1, 0}};
    Day day =
        Day.builder()
            .vehicleType(
                VehicleType.builder("lorry", 5).profile("toll").speedFactor(2).noStart().build())
            .shipment(Stop.builder("from", 3).build(), Stop.builder("to", 1).build(), 3)
            .build();
    try (City city = City.builder().points(X, new double[4]).profileCosts("toll", tolls).build()) {
      Plan plan = city.solve(day, QUICK);
      assertEquals(List.of("START 0.0 0.0", "STOP 0.0 3.0", "STOP 10.0 0.0", "END 15.0 0.0"),
          timeline(plan));
      assertEquals(2, plan.cost());
    }
  }
}
