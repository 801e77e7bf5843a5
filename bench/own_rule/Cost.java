import java.nio.file.Path;
import ncfrs.City;
import ncfrs.Options;
import ncfrs.Problem;
import ncfrs.Rule;
import ncfrs.Start;

/** Part of run.sh. Usage: Cost DAY STEPS */
final class Cost {
  public static void main(String[] arguments) {
    Options options =
        Options.builder().start(Start.SAVINGS).iterations(Long.parseLong(arguments[1])).build();
    try (Problem problem = Problem.read(Path.of(arguments[0]));
         City ruled = problem.city().withRule(route -> Rule.ALLOWED)) {
      for (City city : new City[] {problem.city(), ruled}) {
        long began = System.nanoTime();
        city.solve(problem.day(), options);
        System.out.print((System.nanoTime() - began) / 1e9 + " ");
      }
      System.out.println();
    }
  }
}
