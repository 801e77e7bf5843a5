package host;

import ncfrs.City;
import ncfrs.Day;
import ncfrs.Options;
import ncfrs.Plan;
import ncfrs.Start;
import org.springframework.boot.CommandLineRunner;
import org.springframework.boot.SpringApplication;
import org.springframework.boot.autoconfigure.SpringBootApplication;
import org.springframework.context.annotation.Bean;

@SpringBootApplication
public class Application {
  public static void main(String[] arguments) {
    SpringApplication.run(Application.class, arguments);
  }

  @Bean
  City city() {
    return City.fromPoints(new double[] {0, 3, 6}, new double[] {0, 4, 8});
  }

  @Bean
  CommandLineRunner route(City city) {
    Day day = Day.builder().vehicleType("van", 10).stop("a", 1, 4).stop("b", 2, 5).build();
    Plan plan = city.solve(day, Options.builder().start(Start.NETWORK).iterations(10).build());
    return arguments
        -> System.out.println(plan.cost() + " " + plan.stats().start() + " from "
            + City.class.getResource("City.class"));
  }
}
