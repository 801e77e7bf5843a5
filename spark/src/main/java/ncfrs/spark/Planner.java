package ncfrs.spark;

import static java.util.stream.Collectors.toList;
import static org.apache.spark.sql.functions.collect_list;
import static org.apache.spark.sql.functions.lit;
import static org.apache.spark.sql.functions.sort_array;
import static org.apache.spark.sql.functions.struct;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.IntSupplier;
import java.util.stream.Stream;
import ncfrs.Options;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Encoders;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.functions;
import org.apache.spark.sql.types.StructType;

/**
 * Plans a DataFrame of orders, with one day for each value of some key columns.
 *
 * <p>The other columns are read as those of a spreadsheet are. A DataFrame has no order, so a day's
 * rows are sorted by those columns, from the first to the last.
 */
public final class Planner {
  /** More tasks than cores, since days differ in size. */
  private static final int TASKS_PER_CORE = 4;

  private final List<String> keys;
  private final ArrayList<String[]> fileOptions = new ArrayList<>();
  private Options options = Options.builder().build();
  private String city;
  private String cityColumn;
  private Dataset<Row> fleet;
  private int partitions;

  private Planner(List<String> keys) {
    this.keys = keys;
  }

  /** The orders that agree in these columns, such as a depot and a date, are one day. */
  public static Planner groupedBy(String... keys) {
    if (keys.length == 0) {
      throw new IllegalArgumentException("a day needs at least one key column");
    }
    return new Planner(List.of(keys));
  }

  /**
   * A city bundle or a file of locations: a path that every executor has, or the name of a file
   * given to {@code --files}, or of a packed bundle given to {@code --archives}. With no city, each
   * day brings its own locations and depot.
   */
  public Planner city(String path) {
    city = Objects.requireNonNull(path, "path");
    cityColumn = null;
    return this;
  }

  /** The column that has such a path for each day. */
  public Planner cityColumn(String name) {
    cityColumn = Objects.requireNonNull(name, "name");
    return this;
  }

  /** Vehicle types, with the columns of a fleet's table and any of the keys. */
  public Planner fleet(Dataset<Row> vehicleTypes) {
    fleet = Objects.requireNonNull(vehicleTypes, "vehicleTypes");
    return this;
  }

  /** What the command line's flag {@code --name value} says about a file, such as "capacity". */
  public Planner fileOption(String name, String value) {
    fileOptions.add(List.of(name, value).toArray(String[] ::new));
    return this;
  }

  /** How to solve each day. Its threads are those of its task, whatever these say. */
  public Planner options(Options options) {
    this.options = Objects.requireNonNull(options, "options");
    return this;
  }

  /**
   * The number of tasks. The default is four for each core of the cluster or, under Spark Connect,
   * that of a shuffle.
   */
  public Planner partitions(int count) {
    if (count < 1) {
      throw new IllegalArgumentException("partitions is " + count + "; it must be 1 or more");
    }
    partitions = count;
    return this;
  }

  /** Nothing is solved until one of the results is used. */
  public Plans plan(Dataset<Row> orders) {
    List<String> grouping =
        Stream.concat(keys.stream(), Stream.ofNullable(cityColumn)).distinct().collect(toList());
    List<String> orderColumns = others(orders, grouping);
    Dataset<Row> days = gathered(orders, grouping, orderColumns, DayTask.ORDERS);
    days = days.withColumn(DayTask.CITY, cityColumn == null ? lit(city) : column(cityColumn));
    List<String> fleetColumns = fleet == null ? null : others(fleet, keys);
    if (fleet != null) {
      List<String> shared =
          keys.stream().filter(Arrays.asList(fleet.columns())::contains).collect(toList());
      Dataset<Row> fleets = gathered(fleet, shared, fleetColumns, DayTask.FLEET);
      days = shared.isEmpty() ? days.crossJoin(fleets)
                              : days.join(fleets, shared.toArray(String[] ::new), "left");
    }
    StructType keyTypes = orders.select(columns(keys)).schema();
    DayTask task = new DayTask(
        keys, orderColumns, fleetColumns, cityColumn != null, List.copyOf(fileOptions), options);
    SparkSession spark = orders.sparkSession();
    // Spark would otherwise merge days into few tasks, since it judges work by bytes.
    days = days.repartition(
        partitions > 0 ? partitions : tasks(() -> spark.sparkContext().defaultParallelism(), spark),
        columns(keys));
    return new Plans(keys, days.map(task, Encoders.row(Rows.schema(keyTypes))));
  }

  static int tasks(IntSupplier cores, SparkSession spark) {
    try {
      return TASKS_PER_CORE * cores.getAsInt();
    } catch (UnsupportedOperationException | LinkageError underSparkConnect) {
      return Integer.parseInt(spark.conf().get("spark.sql.shuffle.partitions"));
    }
  }

  private static List<String> others(Dataset<Row> table, List<String> names) {
    return Stream.of(table.columns()).filter(name -> !names.contains(name)).collect(toList());
  }

  private static Dataset<Row> gathered(
      Dataset<Row> table, List<String> by, List<String> cells, String name) {
    StructType types = table.schema();
    Stream<Column> readable = cells.stream().map(cell
        -> functions.expr(Cells.readable(Cells.quoted(cell), types.apply(cell).dataType()))
               .as(cell));
    Column rows = sort_array(collect_list(struct(readable.toArray(Column[] ::new))));
    return table.groupBy(columns(by)).agg(rows.as(name));
  }

  static Column[] columns(List<String> names) {
    return names.stream().map(Planner::column).toArray(Column[] ::new);
  }

  private static Column column(String name) {
    return functions.col(Cells.quoted(name));
  }
}
