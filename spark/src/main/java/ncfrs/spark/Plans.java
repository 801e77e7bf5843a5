package ncfrs.spark;

import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.inline;

import java.util.Arrays;
import java.util.List;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;

/** The plans of many days. They are cached until this is closed, so each day is solved once. */
public final class Plans implements AutoCloseable {
  private final List<String> keys;
  private final Dataset<Row> nested;

  Plans(List<String> keys, Dataset<Row> nested) {
    this.keys = keys;
    this.nested = nested.persist();
  }

  /** A row for each day, with its steps and its unserved stops as arrays. */
  public Dataset<Row> nested() {
    return nested;
  }

  /** A row for each day: its totals, what made its plan, and its warnings or its error. */
  public Dataset<Row> days() {
    return nested.drop("steps", "unserved");
  }

  /** A row for each thing that a vehicle does. */
  public Dataset<Row> steps() {
    return keysAnd(nested, inline(col("steps")));
  }

  /** A row for each stop that no route serves. */
  public Dataset<Row> unserved() {
    return keysAnd(nested, inline(col("unserved")));
  }

  /** A row for each day that has no plan. */
  public Dataset<Row> errors() {
    return keysAnd(nested.where(col("error").isNotNull()), col("error"));
  }

  @Override
  public void close() {
    nested.unpersist();
  }

  private Dataset<Row> keysAnd(Dataset<Row> table, Column more) {
    Column[] all = Arrays.copyOf(Planner.columns(keys), keys.size() + 1);
    all[keys.size()] = more;
    return table.select(all);
  }
}
