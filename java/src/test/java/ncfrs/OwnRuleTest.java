package ncfrs;

import static ncfrs.Fixtures.BRIEF;
import static ncfrs.Fixtures.assertFails;
import static ncfrs.Fixtures.lineCity;
import static ncfrs.Fixtures.lineDay;
import static ncfrs.Fixtures.scatteredDay;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import org.junit.jupiter.api.Test;

/** A city's incompatible goods, and a rule of the host's own. */
class OwnRuleTest {
  @Test
  void aRuleForbidsRoutesAndAddsToTheirCost() {
    try (City city = lineCity();
         City ruled = city.withRule(route -> route.distance() > 50 ? Rule.FORBIDDEN : 7)) {
      Plan plan = ruled.solve(lineDay(), BRIEF);
      assertEquals(47, plan.cost());
      assertEquals(UnservedCause.USER_RULE, plan.unserved().get(0).cause());
      Plan usual = ruled.evaluate(lineDay(), Draft.of(city.solve(lineDay(), BRIEF)));
      assertEquals(ViolationKind.USER_RULE, usual.violations().get(0).kind());
    }
  }

  @Test
  void severalThreadsAskIt() {
    Rule brief = route -> route.visits().size() > 3 ? Rule.FORBIDDEN : Rule.ALLOWED;
    try (City city = lineCity(); City ruled = city.withRule(brief)) {
      Plan plan = ruled.solve(
          scatteredDay(200, 1, "s"), BRIEF.toBuilder().iterations(5000).threads(2).build());
      assertEquals(List.of(), plan.unserved());
      assertTrue(plan.routes().stream().allMatch(route -> route.visits().size() <= 3));
    }
  }

  @Test
  void whatItThrowsEndsTheCall() {
    Rule broken = route -> {
      throw new IllegalStateException("no tariff");
    };
    try (City city = lineCity(); City ruled = city.withRule(broken)) {
      assertFails(Status.INVALID_INPUT, "no tariff", () -> ruled.solve(lineDay(), BRIEF));
    }
  }

  @Test
  void aCityKeepsGoodsApart() {
    Day day = Day.builder()
                  .vehicleType("van", 9)
                  .stop(Stop.builder("a", 1).goods("food").build())
                  .stop(Stop.builder("b", 1).goods("soap").build())
                  .build();
    CityBuilder builder = City.builder().points(new double[] {0, 10}, new double[2]);
    try (City city = builder.incompatible("food", "soap").build()) {
      assertEquals(2, city.solve(day, BRIEF).routes().size());
    }
  }
}
