package ncfrs.spark;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import ncfrs.Day;
import ncfrs.Place;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.StructType;

/** A generated city, and days of orders in it. */
final class Town {
  static final int CAPACITY = 40;
  private static final int LOCATIONS = 2000;

  private Town() {}

  static Path write(Path folder) throws IOException {
    Random random = new Random(1);
    StringBuilder text = new StringBuilder("id,x,y\ndepot,500,500\n");
    for (int at = 1; at < LOCATIONS; at++) {
      text.append("L" + at + ',' + random.nextInt(1000) + ',' + random.nextInt(1000) + '\n');
    }
    return Files.writeString(folder.resolve("town.csv"), text);
  }

  /** Its ids sort in their order, and its first order fits in no vehicle. */
  static List<Row> orders(int day, int stops) {
    Random random = new Random(day);
    List<Row> rows = new ArrayList<>();
    for (int stop = 0; stop < stops; stop++) {
      double weight = stop == 0 ? 99 : 1 + random.nextInt(72) / 8.0;
      String location = "L" + (1 + random.nextInt(LOCATIONS - 1));
      rows.add(RowFactory.create(day, "o" + (10_000 + stop), location, weight));
    }
    return rows;
  }

  static Day day(int day, int stops) {
    Day.Builder builder = Day.builder().vehicleType("", CAPACITY);
    orders(day, stops)
        .forEach(row
            -> builder.stop(
                row.getString(1), Place.locationId(row.getString(2)), row.getDouble(3)));
    return builder.build();
  }

  static Dataset<Row> table(SparkSession spark, List<Row> rows) {
    return spark.createDataFrame(
        rows, StructType.fromDDL("day int, id string, location string, weight double"));
  }
}
