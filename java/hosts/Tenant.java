import java.util.concurrent.Callable;
import ncfrs.City;
import ncfrs.Day;
import ncfrs.Options;
import ncfrs.Plan;
import ncfrs.Start;

/** An application that routes one day with the network, and never closes its city. */
public final class Tenant implements Callable<String> {
  @Override
  public String call() {
    City city = City.fromPoints(new double[] {0, 3, 6}, new double[] {0, 4, 8});
    Day day = Day.builder().vehicleType("van", 10).stop("a", 1, 4).stop("b", 2, 5).build();
    Plan plan = city.solve(day,
        Options.builder().start(Start.NETWORK).iterations(10).onProgress(progress -> {}).build());
    return plan.cost() + " " + plan.stats().start();
  }

  /** Exits while another thread is solving. */
  public static void main(String[] arguments) {
    System.out.println(new Tenant().call());
    new Thread(() -> {
      while (true) {
        new Tenant().call();
      }
    }).start();
    new Tenant().call();
    System.exit(0);
  }
}
