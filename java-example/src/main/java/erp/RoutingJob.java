package erp;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.LocalTime;
import java.util.List;
import ncfrs.Break;
import ncfrs.City;
import ncfrs.Day;
import ncfrs.NcfrsException;
import ncfrs.Options;
import ncfrs.Place;
import ncfrs.Plan;
import ncfrs.Route;
import ncfrs.Step;
import ncfrs.StepKind;
import ncfrs.Stop;
import ncfrs.VehicleType;
import ncfrs.Window;

/** A nightly job: orders in, routes out. Distances are metres and times are seconds. */
public final class RoutingJob {
  private static final double HOUR = 3600;
  private static final double[] DEPOT_LATITUDE = {48.16};
  private static final double[] DEPOT_LONGITUDE = {11.52};
  private static final Place COLD_STORE = Place.latLon(48.12, 11.62);
  private static final double KILOGRAMS_OF_A_PALLET = 25;

  private RoutingJob() {}

  public static void main(String[] arguments) throws IOException {
    if (arguments.length != 2) {
      System.err.println("usage: routing-job ORDERS.csv ROUTES.{csv,json,geojson,html}");
      System.exit(2);
    }
    List<Order> orders = Order.readAll(Path.of(arguments[0]));
    // Whichever limit comes first ends the search.
    Options options =
        Options.builder().timeLimit(Duration.ofSeconds(20)).iterations(50_000).build();

    // The city is the depot alone: each order brings its own position.
    try (City city = City.fromLatLon(DEPOT_LATITUDE, DEPOT_LONGITUDE)) {
      summarise("By weight alone", city.solve(byWeightAlone(orders), options));

      Plan plan = city.solve(withEveryRule(orders), options);
      summarise("With every rule", plan);
      plan.routes().forEach(route -> printTimetable(plan.day(), route));
      city.write(plan, Path.of(arguments[1]));
    } catch (NcfrsException failure) {
      System.err.println("routing failed: " + failure.getMessage());
      System.exit(1);
    }
  }

  /** Shows what the windows cost. */
  private static Day byWeightAlone(List<Order> orders) {
    Day.Builder day = Day.builder().vehicleType("van", 1100);
    for (Order order : orders) {
      day.stop(order.number, Place.latLon(order.latitude, order.longitude), order.kilograms);
    }
    return day.build();
  }

  private static Day withEveryRule(List<Order> orders) {
    Day.Builder day = Day.builder().speed(30_000 / HOUR);
    day.vehicleType(VehicleType.builder("van", 1100, 6)
                        .count(6)
                        .fixedCost(40)
                        .costPerDistance(0.35 / 1000)
                        .costPerTime(24 / HOUR)
                        .shift(7 * HOUR, 16 * HOUR)
                        .breaks(Break.of("lunch", HOUR / 2, Window.of(11 * HOUR, 13 * HOUR)))
                        .build());
    day.vehicleType(VehicleType.builder("reefer", 2000, 10)
                        .count(2)
                        .fixedCost(90)
                        .costPerDistance(0.6 / 1000)
                        .costPerTime(24 / HOUR)
                        .shift(6 * HOUR, 15 * HOUR)
                        .skills("cooling")
                        .start(COLD_STORE)
                        .end(COLD_STORE)
                        .build());
    for (Order order : orders) {
      day.stop(Stop.builder(order.number, Place.latLon(order.latitude, order.longitude))
                   .demand(order.kilograms, order.pallets)
                   .pickup(order.pallets * KILOGRAMS_OF_A_PALLET) // the empty ones
                   .window(order.from.toSecondOfDay(), order.until.toSecondOfDay())
                   .serviceTime(HOUR / 6)
                   .skills(order.chilled ? List.of("cooling") : List.of())
                   .build());
    }
    return day.build();
  }

  private static void summarise(String name, Plan plan) {
    System.out.printf("%s: %d routes, %.0f km, %d unserved, %s start%n", name, plan.routes().size(),
        plan.distance() / 1000, plan.unserved().size(), plan.stats().start());
    plan.unserved().forEach(left -> System.out.println("  " + left.id() + ": " + left.reason()));
  }

  private static void printTimetable(Day day, Route route) {
    System.out.print("  " + route.vehicle() + ":");
    for (Step step : route.steps()) {
      Object name = step.kind() == StepKind.STOP ? day.stops().get(step.index().getAsInt()).id()
                                                 : step.kind();
      System.out.printf(
          " %s %tR", name, LocalTime.ofSecondOfDay(Math.round(step.arrival() + step.waiting())));
    }
    System.out.println();
  }
}
