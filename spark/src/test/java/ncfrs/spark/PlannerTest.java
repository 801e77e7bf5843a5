package ncfrs.spark;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.spi.ToolProvider;
import java.util.stream.Stream;
import ncfrs.City;
import ncfrs.Options;
import ncfrs.Plan;
import ncfrs.Route;
import ncfrs.Visit;
import org.apache.spark.ExecutorLostFailure;
import org.apache.spark.scheduler.SparkListener;
import org.apache.spark.scheduler.SparkListenerTaskEnd;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.SparkSession;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** Each task has two cores, which is all that an executor has. */
@Timeout(600)
class PlannerTest {
  private static final int DAYS = 200;
  private static final int STOPS = 40;
  private static final Options BRIEF = Options.builder().iterations(2000).build();

  @TempDir
  static Path folder;
  private static SparkSession spark;
  private static Path town;
  private static final AtomicInteger TASKS_LOST = new AtomicInteger();

  @BeforeAll
  static void start() throws Exception {
    town = Town.write(folder);
    String archive = folder.resolve("city.zip").toString();
    ToolProvider jar = ToolProvider.findFirst("jar").orElseThrow();
    jar.run(System.out, System.err, "cMf", archive, "-C", "../models", "city3000");
    spark = Cluster.of(2)
                .config("spark.task.cpus", 2)
                .config("spark.archives", archive + "#city")
                .getOrCreate();
    spark.sparkContext().addSparkListener(new SparkListener() {
      @Override
      public void onTaskEnd(SparkListenerTaskEnd end) {
        TASKS_LOST.addAndGet(end.reason() instanceof ExecutorLostFailure ? 1 : 0);
      }
    });
  }

  @AfterAll
  static void stop() {
    spark.stop();
  }

  private static Planner planner(Path city) {
    Planner planner = Planner.groupedBy("day").city(city.toString()).options(BRIEF);
    return planner.fileOption("capacity", "" + Town.CAPACITY);
  }

  private static Dataset<Row> allOrders() {
    List<Row> rows = new ArrayList<>();
    for (int day = 0; day < DAYS; day++) {
      rows.addAll(Town.orders(day, STOPS));
    }
    rows.add(RowFactory.create(DAYS, "lost", "nowhere", 1.0));
    Collections.shuffle(rows, new Random(1));
    return Town.table(spark, rows);
  }

  private static void assertThoseOfALoop(Plans plans) {
    List<Row> costs = new ArrayList<>();
    List<Row> stops = new ArrayList<>();
    try (City city = City.load(town)) {
      for (int day = 0; day < DAYS; day++) {
        Plan plan = city.solve(Town.day(day, STOPS), BRIEF.toBuilder().threads(2).build());
        costs.add(RowFactory.create(day, plan.cost(), 2));
        for (Route route : plan.routes()) {
          for (Visit visit : route.visits()) {
            stops.add(RowFactory.create(day, route.vehicle(), visit.id(), visit.arrival()));
          }
        }
      }
    }
    Dataset<Row> days = plans.days().where("error is null").orderBy("day");
    assertEquals(costs, days.select("day", "cost", "threads").collectAsList());
    Dataset<Row> steps = plans.steps().where("kind = 'stop'").selectExpr("*", "int(vehicle) n");
    steps = steps.orderBy("day", "n", "sequence");
    assertEquals(stops, steps.select("day", "vehicle", "id", "arrival").collectAsList());
    assertEquals(Collections.nCopies(DAYS, RowFactory.create("o10000", "too-heavy")),
        plans.unserved().select("id", "cause").collectAsList());
    List<Row> errors = plans.errors().collectAsList();
    assertEquals(List.of(DAYS), errors.stream().map(row -> row.getInt(0)).toList());
    assertTrue(errors.get(0).getString(1).contains("nowhere"), errors.toString());
  }

  /** How often each executor's log says that it loaded a city. */
  private static List<Long> loads(Path city) throws Exception {
    List<Long> counts = new ArrayList<>();
    try (Stream<Path> files = Files.walk(Cluster.HOME)) {
      for (Path log : files.filter(file -> file.endsWith("stderr")).toList()) {
        counts.add(
            Files.readAllLines(log).stream().filter(it -> it.endsWith("city " + city)).count());
      }
    }
    counts.removeIf(count -> count == 0);
    return counts;
  }

  private static void awaitLoads(Path city, int executors) throws Exception {
    while (loads(city).size() < executors) {
      Thread.sleep(20);
    }
  }

  private static void awaitTwoExecutors() throws Exception {
    // The driver is listed too.
    while (spark.sparkContext().statusTracker().getExecutorInfos().length < 3) {
      Thread.sleep(100);
    }
  }

  @Test
  void twoExecutorsGiveThePlansOfALoopAndLoadTheCityOnce() throws Exception {
    awaitTwoExecutors();
    try (Plans plans = planner(town).plan(allOrders())) {
      assertThoseOfALoop(plans);
    }
    assertEquals(List.of(1L, 1L), loads(town));
  }

  @Test
  void soTheyDoWhenOneIsKilledOnTheWay() throws Exception {
    awaitTwoExecutors();
    Path city = Files.copy(town, folder.resolve("killed.csv"));
    try (Plans plans = planner(city).plan(allOrders())) {
      CompletableFuture<Long> days = CompletableFuture.supplyAsync(plans.days()::count);
      awaitLoads(city, 2);
      assertEquals(2, Cluster.executors().size());
      Cluster.executors().get(0).destroyForcibly();
      assertEquals(DAYS + 1, days.join());
      assertThoseOfALoop(plans);
    }
    assertTrue(TASKS_LOST.get() > 0);
  }

  @Test
  void aKilledTaskEndsItsSolve() throws Exception {
    Path city = Files.copy(town, folder.resolve("endless.csv"));
    Planner endless = planner(city).options(BRIEF.toBuilder().iterations(Long.MAX_VALUE).build());
    try (Plans plans = endless.plan(Town.table(spark, Town.orders(0, STOPS)))) {
      CompletableFuture<Long> days = CompletableFuture.supplyAsync(plans.days()::count);
      awaitLoads(city, 1);
      spark.sparkContext().cancelAllJobs();
      assertThrows(CompletionException.class, days::join);
    }
    // The solve has no end of its own, so only the kill can free its executor.
    while (Stream.of(spark.sparkContext().statusTracker().getExecutorInfos())
               .anyMatch(executor -> executor.numRunningTasks() > 0)) {
      Thread.sleep(100);
    }
  }

  @Test
  void scenariosBringTheirOwnLocationsAndFleets() {
    Dataset<Row> orders = spark.sql("""
        select * from values ('small'), ('large'), ('none') s(scenario) cross join
        values ('depot', 0, 0, null, null), ('a, "b"', 3, 4, 0.0005D, array('cold', 'tall')),
          ('c', 6, 8, 1.125D, null) o(id, x, y, weight, skills)""");
    Dataset<Row> fleet = spark.sql("""
        select *, 'cold;tall' skills from values ('small', 'van', 9, 1.125), ('large', 'van', 1, 2)
          f(scenario, id, count, capacity)""");
    try (Plans plans = Planner.groupedBy("scenario").fleet(fleet).options(BRIEF).plan(orders)) {
      assertEquals(List.of(RowFactory.create("large", 20.0, null),
                       RowFactory.create("none", null, "the fleet has no row for this day"),
                       RowFactory.create("small", 30.0, null)),
          plans.days().orderBy("scenario").select("scenario", "cost", "error").collectAsList());
      assertEquals(2, plans.steps().where("id = 'a, \"b\"' and x = 3").count());
    }
  }

  @Test
  void timesGoByTheSessionsZoneAndMapsAndIntervalsAreRead() {
    SparkSession session = spark.newSession();
    session.conf().set("spark.sql.session.timeZone", "Asia/Kathmandu");
    Dataset<Row> orders = session.sql("""
        select 1 day, 'depot' id, 0 x, 0 y, null window_start, null window_end,
          null service_time, null setup_time, null service_time_by_type, null notes
        union all select 1, 'a', 3, 4, timestamp'2026-03-02 12:00', timestamp'2026-03-02 13:00',
          interval 5 minutes, make_interval(0, 0, 0, 0, 1, 30), null, map('door', 'back')
        union all select 1, 'b', 3, 4, timestamp'2026-03-02 16:00', null,
          null, null, map('1', interval 7 minutes), null""");
    try (Plans plans = Planner.groupedBy("day").fileOption("speed", "1m/s").plan(orders)) {
      assertEquals(List.of(), plans.errors().collectAsList());
      Dataset<Row> stops = plans.steps().where("kind = 'stop'").orderBy("id");
      List<Row> times =
          stops.selectExpr("arrival + waiting", "departure - arrival - waiting").collectAsList();
      assertTrue(Math.abs(times.get(0).getDouble(0) - 12.5 * 3600) <= 1800, times.toString());
      assertEquals(
          List.of(95 * 60.0, 7 * 60.0), times.stream().map(it -> it.getDouble(1)).toList());
    }
  }

  @Test
  void aBundleTravelsAsAnArchive() {
    Dataset<Row> orders = spark.sql("select 1 day, 'a' id, 0.1 x, 0.2 y");
    try (Plans plans = Planner.groupedBy("day").city("city").options(BRIEF).plan(orders)) {
      assertEquals(List.of(RowFactory.create(1, null)),
          plans.days().select("routes", "error").collectAsList());
    }
  }

  @Test
  void aSessionWithNoContextTakesItsTasksFromItsShuffles() {
    assertEquals(12, Planner.tasks(() -> 3, spark));
    assertEquals(2, Planner.tasks(() -> { throw new UnsupportedOperationException(); }, spark));
  }

  @Test
  void aCityThatCannotLoadFailsTheJob() {
    Dataset<Row> orders = Town.table(spark, Town.orders(0, 2)).selectExpr("*", "'gone.csv' town");
    try (Plans plans = Planner.groupedBy("day").cityColumn("town").plan(orders)) {
      Exception failure = assertThrows(Exception.class, () -> plans.days().collectAsList());
      assertTrue(failure.getMessage().contains("gone.csv"), failure.getMessage());
    }
  }
}
