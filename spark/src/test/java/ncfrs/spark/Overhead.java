package ncfrs.spark;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import ncfrs.City;
import ncfrs.Day;
import ncfrs.Options;
import ncfrs.Start;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;

/** A benchmark: what Spark adds to a day, beside a plain loop. bench/spark.sh runs it. */
public final class Overhead {
  private static final int CORES = 2;
  private static final int ROUNDS = 4;

  private Overhead() {}

  public static void main(String[] arguments) throws Exception {
    Path folder = Files.createTempDirectory(Cluster.HOME, "overhead");
    Path town = Town.write(folder);
    // With no search, little of the time is the solver's.
    Options options = Options.builder().start(Start.SAVINGS).iterations(0).build();
    Planner planner = Planner.groupedBy("day").city(town.toString()).options(options);
    planner.fileOption("capacity", "" + Town.CAPACITY);
    System.out.println("stops  days  loop ms  Spark ms  overhead ms (of one core, for a day)");
    try (SparkSession spark = Cluster.of(1).getOrCreate(); City city = City.load(town)) {
      for (int stops : new int[] {100, 1000}) {
        List<Integer> numbers = IntStream.range(0, 300_000 / stops).boxed().toList();
        String input = folder.resolve("orders-" + stops).toString();
        Dataset<Row> orders =
            spark.createDataFrame(JavaSparkContext.fromSparkContext(spark.sparkContext())
                                      .parallelize(numbers, CORES)
                                      .flatMap(day -> Town.orders(day, stops).iterator()),
                Town.table(spark, List.of()).schema());
        orders.write().parquet(input);
        List<Day> days = numbers.stream().map(day -> Town.day(day, stops)).toList();
        for (int round = 0; round < ROUNDS; round++) {
          double loop = millis(() -> days.forEach(day -> city.solve(day, options))) / days.size();
          double job = CORES * millis(() -> {
            try (Plans plans = planner.plan(spark.read().parquet(input))) {
              plans.steps().write().mode("overwrite").parquet(input + "-steps");
            }
          }) / days.size();
          System.out.printf(
              "%5d %5d %8.1f %9.1f %12.1f%n", stops, days.size(), loop, job, job - loop);
        }
      }
    }
  }

  private static double millis(Runnable work) {
    long began = System.nanoTime();
    work.run();
    return (System.nanoTime() - began) / 1e6;
  }
}
