package ncfrs.spark;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.OptionalInt;
import ncfrs.Plan;
import ncfrs.Route;
import ncfrs.Stats;
import ncfrs.Step;
import ncfrs.StepKind;
import ncfrs.Unserved;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;

/** A day's plan or error as a row. */
final class Rows {
  private static final String STEP = "vehicle string, vehicle_type string, sequence int, "
      + "kind string, id string, location int, x double, y double, distance double, "
      + "arrival double, waiting double, lateness double, departure double, load array<double>";
  private static final String UNSERVED = "id string, cause string, reason string";
  private static final StructType DAY = StructType.fromDDL("cost double, distance double, "
      + "duration double, routes int, start string, decoder string, provider string, threads int, "
      + "stopped_by string, seconds double, warnings array<string>, steps array<struct<" + STEP
      + ">>, unserved array<struct<" + UNSERVED + ">>, error string");

  private Rows() {}

  static StructType schema(StructType keys) {
    StructType all = keys;
    for (StructField field : DAY.fields()) {
      all = all.add(field);
    }
    for (String key : keys.fieldNames()) {
      if (List.of(DAY.fieldNames()).contains(key.toLowerCase(Locale.ROOT))) {
        throw new IllegalArgumentException("the results have a column " + key + "; rename the key");
      }
    }
    return all;
  }

  static Row ofError(List<Object> key, String message) {
    Object[] cells = Arrays.copyOf(key.toArray(), key.size() + DAY.size());
    cells[cells.length - 1] = message;
    return RowFactory.create(cells);
  }

  static Row ofPlan(List<Object> key, Plan plan) {
    List<Row> steps = new ArrayList<>();
    for (Route route : plan.routes()) {
      for (int sequence = 0; sequence < route.steps().size(); sequence++) {
        steps.add(step(plan, route, sequence));
      }
    }
    Stats stats = plan.stats();
    List<Object> cells = new ArrayList<>(key);
    cells.addAll(Arrays.asList(plan.cost(), plan.distance(), time(plan, plan.duration()),
        plan.routes().size(), name(stats.start()), stats.decoder().map(Rows::name).orElse(null),
        name(stats.provider()), stats.threads(), name(stats.stoppedBy()), stats.seconds(),
        plan.warnings().toArray(), steps.toArray(),
        plan.unserved().stream().map(Rows::unserved).toArray(), null));
    return RowFactory.create(cells.toArray());
  }

  private static Row step(Plan plan, Route route, int sequence) {
    Step step = route.steps().get(sequence);
    String id =
        step.kind() == StepKind.STOP ? plan.day().stops().get(step.index().getAsInt()).id() : null;
    return RowFactory.create(route.vehicle(), route.vehicleTypeId(), sequence, name(step.kind()),
        id, boxed(step.location()), step.point().map(at -> at.x().getAsDouble()).orElse(null),
        step.point().map(at -> at.y().getAsDouble()).orElse(null), step.distance(),
        time(plan, step.arrival()), time(plan, step.waiting()), time(plan, step.lateness()),
        time(plan, step.departure()), step.load());
  }

  private static Row unserved(Unserved stop) {
    return RowFactory.create(stop.id(), name(stop.cause()), stop.reason());
  }

  private static Double time(Plan plan, double time) {
    return plan.hasTimes() ? time : null;
  }

  private static Integer boxed(OptionalInt value) {
    return value.isPresent() ? value.getAsInt() : null;
  }

  /** As the JSON plan spells it. */
  private static String name(Enum<?> value) {
    return value.name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
