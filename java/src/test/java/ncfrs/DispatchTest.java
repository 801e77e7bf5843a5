package ncfrs;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;

/** Violations, re-plans and quotes cross to the library and back. */
class DispatchTest {
  private static final Draft IN_ORDER = Draft.builder().route(List.of("a", "b", "c")).build();

  @Test
  void violationsAndObstaclesAreData() {
    try (City city = Fixtures.lineCity()) {
      Day day = Fixtures.lineStops().vehicleType("van", 2).build();
      Violation fault = city.evaluate(day, IN_ORDER).violations().get(0);
      assertEquals(List.of(ViolationKind.CAPACITY, Optional.of("1"), 1.0),
          List.of(fault.kind(), fault.vehicle(), fault.amount()));
      Draft full = Draft.builder().route(List.of("a", "b")).unserved("c").build();
      assertEquals(1, city.evaluate(day, full).unserved().get(0).obstacles().size());
    }
  }

  @Test
  void aBrokenDownVanHandsOverItsOpenStops() {
    try (City city = Fixtures.lineCity()) {
      Day day = Fixtures.lineDay().toBuilder().speed(1).build();
      Replan replan =
          Replan.of(city.check(day, IN_ORDER)).now(25).done(0).done(1, 22).brokenDown("1").stable();
      Plan plan = city.solve(day.toBuilder().replan(replan).build(), Fixtures.BRIEF);
      Change last = plan.changes().get(plan.changes().size() - 1);
      assertEquals(List.of("c", ChangeKind.MOVED, Optional.of("2"), 25.0),
          List.of(last.id(), last.kind(), last.to(), last.delay()));
      assertEquals(22, plan.routes().get(0).end());
    }
  }

  @Test
  void vehiclesReportByIdAndAStopIsRemoved() {
    try (City city = Fixtures.lineCity()) {
      Day day = Fixtures.lineDay().toBuilder().speed(1).build();
      Replan replan = Replan.of(city.check(day, IN_ORDER))
                          .now(15)
                          .lock("b")
                          .report(StopReport.failed("a").leftAt(10).by("1"))
                          .report(VehicleReport.at("1", Place.point(12, 0)))
                          .report(VehicleReport.delayed("1", 30));
      Day later = day.toBuilder().replan(replan).build().withoutStop("b");
      assertEquals(later, Day.fromJson(later.toJson()));
      Plan plan = city.solve(later, Fixtures.BRIEF);
      assertEquals(UnservedCause.FAILED, plan.unserved().get(0).cause());
      assertEquals(StepKind.POSITION, plan.routes().get(0).steps().get(2).kind());
      assertEquals(48, plan.routes().get(0).visits().get(0).arrival());
    }
  }

  @Test
  void aCityGrowsAndOutlivesTheOldOne() {
    NewLocation far = NewLocation.unnamed().legs(
        MatrixKind.DISTANCES, new double[] {30, 5}, new double[] {50, 7});
    City grown;
    try (City city = City.builder().distances(new double[][] {{0, 10}, {10, 0}}).build()) {
      grown = city.withLocations(List.of(far));
    }
    try (grown) {
      Day day = Day.builder().vehicleType("van", 9).stop("a", 1, 1).stop("b", 2, 1).build();
      assertEquals(47, grown.solve(day, Fixtures.BRIEF).cost());
    }
  }

  @Test
  void aQuoterOutlivesItsCityAndTakesAnOrderOnce() {
    Quoter quoter;
    try (City city = Fixtures.lineCity()) {
      quoter = city.quoter(Fixtures.lineDay(), IN_ORDER);
    }
    Order order = Order.of(Stop.builder("d", Place.point(35, 0)).demand(1).build());
    List<Optional<Quote>> slots =
        quoter.quoteWindows(order, List.of(Window.of(0, 30), Window.of(40, 50)));
    assertTrue(slots.get(0).isEmpty());
    assertEquals(10, quoter.quote(order, 1).get(0).extraCost());
    quoter.accept(order, slots.get(1).orElseThrow());
    Fixtures.assertFails(
        Status.INVALID_PLAN, "lapsed", () -> quoter.accept(order, slots.get(1).orElseThrow()));
    assertEquals(70, quoter.plan().cost());
    assertEquals("d", quoter.plan().day().stops().get(3).id());
    quoter.close();
    assertThrows(IllegalStateException.class, () -> quoter.quote(order, 1));
  }
}
