import java.nio.file.Path;
import ncfrs.City;
import ncfrs.Day;
import ncfrs.Draft;
import ncfrs.Mode;
import ncfrs.Options;
import ncfrs.Place;
import ncfrs.Plan;
import ncfrs.Route;
import ncfrs.Start;
import ncfrs.Stop;
import ncfrs.VehicleType;

/** A user's program, written against 1.0.0. Usage: Program FOLDER */
public final class Program {
  private Program() {}

  public static void main(String[] arguments) {
    Path folder = Path.of(arguments[0]);
    try (City city = City.load(folder.resolve("town"))) {
      Day day = city.readDay(folder.resolve("day.json"));
      Plan old = city.check(day, Draft.read(day, folder.resolve("plan.json")));
      Plan shot = city.solve(
          day, Options.builder().mode(Mode.ONE_SHOT).start(Start.NETWORK).iterations(0).build());
      require(shot.stats().model().orElse("").equals("town"), "the bundle's model");
      require(shot.cost() < 1.15 * old.cost(), "the model's skill");

      Stop.Builder late = Stop.builder("late", Place.point(500, 600)).demand(1).skills("cold");
      Day changed = day.toBuilder()
                        .stop(late.window(9000, 9000).serviceTime(5).build())
                        .vehicleType(VehicleType.builder("reefer", 1).skills("cold").build())
                        .build();
      Plan plan = city.solve(changed, Options.builder().initial(old).iterations(1000).build());
      Route reefer =
          plan.routes().stream().filter(route -> route.vehicleType() == 1).findAny().orElseThrow();
      require(reefer.visits().get(0).departure() == 9005, "the new stop");
    }
  }

  private static void require(boolean holds, String what) {
    if (!holds) {
      throw new AssertionError(what);
    }
  }
}
