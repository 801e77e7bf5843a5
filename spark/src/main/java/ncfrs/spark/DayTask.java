package ncfrs.spark;

import static java.util.stream.Collectors.toList;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import ncfrs.City;
import ncfrs.Day;
import ncfrs.LoadOptions;
import ncfrs.NcfrsException;
import ncfrs.Options;
import ncfrs.Plan;
import ncfrs.Problem;
import ncfrs.Status;
import ncfrs.StopCause;
import org.apache.spark.TaskContext;
import org.apache.spark.TaskKilledException;
import org.apache.spark.api.java.function.MapFunction;
import org.apache.spark.sql.Row;

/** Plans one day in an executor. */
final class DayTask implements MapFunction<Row, Row> {
  private static final long serialVersionUID = 1;
  static final String ORDERS = "_ncfrs_orders";
  static final String FLEET = "_ncfrs_fleet";
  static final String CITY = "_ncfrs_city";

  private final List<String> keys;
  private final List<String> orderColumns;
  /** Null where no DataFrame gives the fleet. */
  private final List<String> fleetColumns;
  private final boolean needsCity;
  private final List<String[]> fileOptions;
  private final Options options;

  DayTask(List<String> keys, List<String> orderColumns, List<String> fleetColumns,
      boolean needsCity, List<String[]> fileOptions, Options options) {
    this.keys = keys;
    this.orderColumns = orderColumns;
    this.fleetColumns = fleetColumns;
    this.needsCity = needsCity;
    this.fileOptions = fileOptions;
    this.options = options;
  }

  @Override
  public Row call(Row day) throws IOException {
    List<Object> key = keys.stream().map(day::<Object>getAs).collect(toList());
    String path = day.getAs(CITY);
    if (needsCity && path == null) {
      return Rows.ofError(key, "the day names no city");
    } else if (fleetColumns != null && day.isNullAt(day.fieldIndex(FLEET))) {
      return Rows.ofError(key, "the fleet has no row for this day");
    }
    // A city that cannot load is no fault of the day, so it fails the task.
    City city = path == null ? null : Cities.get(path, reading().build());
    Path fleet = fleetColumns == null ? null : Files.createTempFile("ncfrs-fleet-", ".csv");
    try {
      LoadOptions.Builder reading = reading().fileOption("decimal", "point");
      if (fleet != null) {
        Files.write(fleet, Csv.of(fleetColumns, day.getList(day.fieldIndex(FLEET))));
        reading.fileOption("fleet", fleet.toString());
      }
      byte[] orders = Csv.of(orderColumns, day.getList(day.fieldIndex(ORDERS)));
      return Rows.ofPlan(key, plan(city, orders, reading.build()));
    } catch (NcfrsException failure) {
      throwIfKilled();
      if (!isOfTheDay(failure.status())) {
        throw failure;
      }
      String message = failure.getMessage();
      return Rows.ofError(
          key, fleet == null ? message : message.replace(fleet.toString(), "fleet"));
    } finally {
      if (fleet != null) {
        Files.deleteIfExists(fleet);
      }
    }
  }

  private LoadOptions.Builder reading() {
    LoadOptions.Builder reading = LoadOptions.builder();
    fileOptions.forEach(option -> reading.fileOption(option[0], option[1]));
    return reading;
  }

  private Plan plan(City city, byte[] orders, LoadOptions reading) {
    if (city != null) {
      return solve(city, city.parseDay(orders, reading));
    }
    try (Problem problem = Problem.parse(orders, reading)) {
      return solve(problem.city(), problem.day());
    }
  }

  private Plan solve(City city, Day day) {
    // Spark interrupts a killed task only if its job asked for that, so the solve also asks.
    Options.Builder own = options.toBuilder().threads(cores());
    Plan plan = city.solve(day, own.onProgress(progress -> throwIfKilled()).build());
    if (plan.stats().stoppedBy() == StopCause.CANCELLED) {
      throw new TaskKilledException("the solve was interrupted");
    }
    return plan;
  }

  // Its successor, for fractions of a core, is missing in earlier versions of Spark.
  @SuppressWarnings("deprecation")
  private static int cores() {
    return Math.max(1, TaskContext.get().cpus());
  }

  private static void throwIfKilled() {
    if (TaskContext.get().isInterrupted()) {
      throw new TaskKilledException("the task was killed");
    }
  }

  private static boolean isOfTheDay(Status status) {
    return status == Status.INVALID_INPUT || status == Status.UNSUPPORTED
        || status == Status.INVALID_PLAN || status == Status.INTERNAL;
  }
}
