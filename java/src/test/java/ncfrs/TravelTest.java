package ncfrs;

import static ncfrs.Fixtures.assertFails;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import org.junit.jupiter.api.Test;

/** Days, plans and options come back equal from JSON, Jackson and serialisation. */
class TravelTest {
  private static final Path DAYS = Path.of("..", "tests", "days");
  private static final Path RELEASED = Path.of("..", "tests", "compat", "1.0.0");
  private static final ObjectMapper JACKSON = new ObjectMapper();

  /** A message on a queue. */
  public static final class Job {
    public Day day;
    public List<Options> options;
  }

  private static Object serialised(Object value) throws Exception {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
      out.writeObject(value);
    }
    return new ObjectInputStream(new ByteArrayInputStream(bytes.toByteArray())).readObject();
  }

  private static void assertTravels(Document value) throws Exception {
    for (Object copy : List.of(value.kind().parse(value.toJson()),
             value.kind().parse(value.toJsonBytes()), serialised(value),
             JACKSON.readValue(JACKSON.writeValueAsString(value), value.getClass()),
             JACKSON.readValue(value.toJson(), value.getClass()))) {
      assertEquals(value, copy);
      assertEquals(value.hashCode(), copy.hashCode());
      assertEquals(value.toJson(), ((Document) copy).toJson());
    }
  }

  @Test
  void aDayWithEveryRuleComesBackEqualAndGetsAnEqualPlan() throws Exception {
    Day day = Day.fromJson(Files.readAllBytes(DAYS.resolve("every-rule.json")));
    Options options = Fixtures.BRIEF.toBuilder().seed(-1).build();
    try (City city = City.load(DAYS.resolve("every-rule-city.json"))) {
      Plan plan = city.solve(day, options);
      for (Document value : List.of(day, options, plan, Draft.of(plan), day.stops().get(0),
               day.fleet().get(0), Fixtures.scatteredDay(5, 1, "\"\\\n\u00e9"))) {
        assertTravels(value);
      }
      Job job = new Job();
      job.day = day;
      job.options = List.of(options);
      Job sent = JACKSON.readValue(JACKSON.writeValueAsBytes(job), Job.class);
      assertEquals(plan, city.solve(sent.day, sent.options.get(0)));
      assertEquals(day, city.parseDay(day.toJsonBytes()));
      assertEquals(day, day.toBuilder().build());
      assertNotEquals(day, day.toBuilder().speed(9).build());

      Plan copy = (Plan) serialised(plan);
      assertEquals(day, copy.day());
      assertEquals(city.toText(plan, Format.CSV), city.toText(copy, Format.CSV));
      try (City other = Fixtures.lineCity()) {
        assertFails(Status.INVALID_INPUT, "another city", () -> other.toText(copy, Format.CSV));
      }
    }
  }

  @Test
  void gettersGiveWhatBuildersSet() throws Exception {
    Draft draft = Draft.builder().route("1", null, List.of("a")).trip(0, List.of("b")).build();
    Options options = Options.builder()
                          .timeLimit(Duration.ofNanos(1_234_567_891))
                          .patience(Duration.ofMillis(100))
                          .decoder(Decoder.HARD)
                          .threads(3)
                          .initial(draft)
                          .cancelToken(new CancelToken())
                          .build();
    assertTravels(options);
    Options sent = Options.fromJson(options.toJson());
    assertEquals(
        List.of(options.timeLimit(), options.patience(), Decoder.HARD, 3, Optional.empty()),
        List.of(
            sent.timeLimit(), sent.patience(), sent.decoder(), sent.threads(), sent.cancelToken()));
    assertEquals(List.of(List.of("a", "b")), sent.initial().orElseThrow().routes());
    assertEquals(List.of(List.of(Map.entry(1, 0))), draft.reloads());

    Stop stop = Stop.builder("a", Place.latLon(52, 5)).typeTimes("van", 3, Double.NaN).build();
    Replan replan = Replan.of(draft).now(7).done(0, 6).lockFirst("1", 2);
    Day day = Day.fromJson(Day.builder().stop(stop).speed(2).replan(replan).build().toJson());
    assertEquals(OptionalDouble.of(2), day.speed());
    assertEquals(OptionalDouble.of(52), day.stops().get(0).place().y());
    assertEquals(OptionalDouble.of(3), day.stops().get(0).typeTimes().get(0).serviceTime());
    assertEquals(Map.of(0, OptionalDouble.of(6)), day.replan().orElseThrow().done());
    assertEquals(Map.of("1", 2), day.replan().orElseThrow().lockedStarts());
  }

  @Test
  void filesAreReadFromBytes() throws Exception {
    Path path = Fixtures.SAMPLES.resolve("timed.json");
    try (Problem parsed = Problem.parse(Files.readAllBytes(path));
         Problem read = Problem.read(path)) {
      assertEquals(read.day().stops(), parsed.day().stops());
      assertTravels(read.day());
    }
    assertFails(Status.INVALID_INPUT, "bad JSON", () -> Day.fromJson("{"));
  }

  @Test
  void theFirstReleasesJsonStillReads() throws Exception {
    Plan plan = Plan.fromJson(Files.readString(RELEASED.resolve("plan.json")));
    Day day = Day.fromJson(Files.readString(RELEASED.resolve("day.json")));
    assertTrue(plan.routes().get(0).stopIds().contains("order 5"));
    try (City city = City.load(RELEASED.resolve("town"))) {
      assertEquals(plan.cost(), city.check(day, Draft.of(plan)).cost(), 1e-9);
    }
  }
}
