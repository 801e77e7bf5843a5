package ncfrs;

import static ncfrs.Fixtures.BRIEF;
import static ncfrs.Fixtures.SAMPLES;
import static ncfrs.Fixtures.assertFails;
import static ncfrs.Fixtures.lineDay;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class FilesTest {
  @Test
  void aDayWithEveryRuleIsReadSolvedWrittenAndChecked(@TempDir Path folder) throws IOException {
    try (Problem problem = Problem.read(SAMPLES.resolve("timed.json"))) {
      City city = problem.city();
      Day day = problem.day();
      assertEquals("reefer", day.fleet().get(1).id());
      Plan plan = city.solve(day, BRIEF);

      Path file = folder.resolve("plan.json");
      city.write(plan, file);
      assertEquals(city.toText(plan, Format.JSON), Files.readString(file));
      assertEquals(plan.cost(), city.check(day, Draft.read(day, file)).cost());
      String table = city.toText(plan, Format.CSV);
      assertEquals(plan.cost(), city.check(day, Draft.parse(day, table)).cost());
      assertTrue(table.contains("Bistro 1"), "the file's names stay with the day");
      assertTrue(city.toText(plan, Format.HTML).contains("<html"));
    }
  }

  @Test
  void aDayIsReadInALoadedCity() {
    Path file = SAMPLES.resolve("day.csv");
    try (City city = City.load(file)) {
      Day day = city.readDay(file, LoadOptions.builder().fileOption("capacity", "1000").build());
      assertEquals(city.locationCount() - 1, day.stops().size());
      assertEquals("001", day.stops().get(0).id());
      assertEquals(1000, day.fleet().get(0).capacity()[0]);
      LoadOptions unknown = LoadOptions.builder().fileOption("colour", "red").build();
      assertFails(Status.INVALID_INPUT, "colour", () -> city.readDay(file, unknown));
    }
  }

  @Test
  void draftsAreCheckedAndResumed() {
    try (City city = Fixtures.lineCity(); City other = Fixtures.lineCity()) {
      Draft.Builder draft = Draft.builder().route(List.of("b", "a"));
      assertFails(Status.INVALID_PLAN, "\"c\"", () -> city.check(lineDay(), draft.build()));
      Plan partial = city.check(lineDay(), draft.unserved("c").build());
      assertEquals(40, partial.cost());
      assertFails(Status.INVALID_PLAN, "30", () -> city.check(lineDay(), draft.cost(30).build()));

      Plan resumed = city.solve(lineDay(), BRIEF.toBuilder().initial(partial).build());
      assertEquals(StartUsed.INITIAL, resumed.stats().start());
      assertEquals(SearchUsed.EXACT, resumed.stats().search());
      assertEquals(60, resumed.cost());
      assertFails(Status.INVALID_INPUT, "another city", () -> other.toText(resumed, Format.SOL));
    }
  }
}
