package ncfrs;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.Random;
import org.junit.jupiter.api.function.Executable;

final class Fixtures {
  static final Path SAMPLES = Path.of("..", "samples");
  static final Options BRIEF = Options.builder().start(Start.SAVINGS).iterations(200).build();
  static final Options ENDLESS = BRIEF.toBuilder().iterations(Long.MAX_VALUE).build();

  private Fixtures() {}

  /** The depot at the origin, and locations 1 to 3 at x = 10, 20 and 30. */
  static City lineCity() {
    return City.fromPoints(new double[] {0, 10, 20, 30}, new double[4]);
  }

  /** Stops a, b and c of demand 1 at locations 1 to 3, and no vehicles yet. */
  static Day.Builder lineStops() {
    return Day.builder().stop("a", 1, 1).stop("b", 2, 1).stop("c", 3, 1);
  }

  static Day lineDay() {
    return lineStops().vehicleType("van", 10).build();
  }

  static Day scatteredDay(int stops, long seed, String idPrefix) {
    Random random = new Random(seed);
    Day.Builder day = Day.builder().vehicleType("van", 25);
    for (int stop = 0; stop < stops; stop++) {
      Place place = Place.point(random.nextInt(1000) - 500, random.nextInt(1000) - 500);
      day.stop(idPrefix + stop, place, 1 + random.nextInt(9));
    }
    return day.build();
  }

  static void assertFails(Status status, String words, Executable call) {
    NcfrsException failure = assertThrows(NcfrsException.class, call);
    assertEquals(status, failure.status(), failure.getMessage());
    assertTrue(failure.getMessage().contains(words), failure.getMessage());
  }
}
