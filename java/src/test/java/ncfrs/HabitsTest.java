package ncfrs;

import static ncfrs.Fixtures.SAMPLES;
import static ncfrs.Fixtures.assertFails;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Learning a city's habits, and planning by them. */
class HabitsTest {
  private static final Path BAKERY = SAMPLES.resolve("bakery");
  private static final LoadOptions FLEET =
      LoadOptions.builder()
          .fileOption("fleet", BAKERY.resolve("fleet.csv").toString())
          .fileOption("speed", "30km/h")
          .build();

  @Test
  void aFolderOfDriversListsGivesAFamiliarPlanWhichIsThenAdded(@TempDir Path folder) {
    Habits habits = Habits.learn(BAKERY.resolve("march"), FLEET);
    assertTrue(habits.report().contains("shortest routes"), habits.report());
    habits.save(folder.resolve("habits.json"));
    assertEquals(habits, Habits.load(folder.resolve("habits.json")));
    assertEquals(habits, Habits.fromJson(habits.toJson()));

    Path tomorrow = BAKERY.resolve("2026-03-30.csv");
    try (City bare = City.load(tomorrow); City city = bare.withHabits(habits)) {
      Day day = city.readDay(tomorrow, FLEET);
      Options options = Options.builder().iterations(3000).habitWeight(0.8).build();
      assertEquals(options, Options.fromJson(options.toJson()));
      Plan plan = city.solve(day, options);
      Familiarity own = plan.familiarity().orElseThrow();
      assertTrue(own.drivers() > 0.85 && own.regularStops() > own.moved().size(), own.toString());
      assertEquals(StartUsed.HABITS, plan.stats().start());
      assertEquals(plan, Plan.fromJson(plan.toJson()));
      assertEquals(21, city.learn(List.of(day), List.of(Draft.of(plan)), habits).dayCount());
      assertFails(Status.INVALID_INPUT, "1 days, but 0", () -> city.learn(List.of(day), List.of()));
    }
  }
}
