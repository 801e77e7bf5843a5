import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import ncfrs.City;
import ncfrs.Day;
import ncfrs.Draft;
import ncfrs.Options;
import ncfrs.Order;
import ncfrs.Place;
import ncfrs.Plan;
import ncfrs.Quote;
import ncfrs.Quoter;
import ncfrs.Replan;
import ncfrs.Stop;

/** A user's program, written against 1.1.0. Usage: Program FOLDER */
public final class Program {
  private Program() {}

  public static void main(String[] arguments) throws IOException {
    Path folder = Path.of(arguments[0]);
    Options options = Options.fromJson(Files.readAllBytes(folder.resolve("options.json")));
    try (City city = City.load(folder.resolve("town"))) {
      Day day = city.readDay(folder.resolve("day.json"));
      Plan old = city.evaluate(day, Draft.read(day, folder.resolve("plan.json")));
      require(old.violations().isEmpty(), "the plan's rules and cost");
      try (Quoter quoter = city.quoter(day, Draft.of(old))) {
        Order order = Order.of(Stop.builder("late", Place.point(500, 600)).demand(1).build());
        Quote quote = quoter.quote(order, 1).get(0);
        quoter.accept(order, quote);
        Plan grown = quoter.plan();
        require(Math.abs(grown.cost() - old.cost() - quote.extraCost()) < 1e-6, "the quoted cost");
        Day later = grown.day().toBuilder().replan(Replan.of(old).stable()).build();
        require(!city.solve(later, options).changes().isEmpty(), "the new stop");
      }
    }
    try (City city = City.load(folder.resolve("every-rule-city.json"))) {
      Plan stored = Plan.fromJson(Files.readAllBytes(folder.resolve("every-rule-plan.json")));
      Plan checked = city.check(stored.day(), Draft.of(stored));
      require(Math.abs(checked.cost() - stored.cost()) < 1e-6, "the plan of every rule");
    }
  }

  private static void require(boolean holds, String what) {
    if (!holds) {
      throw new AssertionError(what);
    }
  }
}
