package ncfrs.spark;

import org.apache.spark.sql.types.ArrayType;
import org.apache.spark.sql.types.CalendarIntervalType;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DayTimeIntervalType;
import org.apache.spark.sql.types.MapType;
import org.apache.spark.sql.types.StructType;
import org.apache.spark.sql.types.TimestampType;

/** SQL that turns a column into one that Spark can sort, and the reader of tables can take. */
final class Cells {
  private Cells() {}

  /** A heading may hold a dot. */
  static String quoted(String name) {
    return '`' + name.replace("`", "``") + '`';
  }

  static String readable(String value, DataType type) {
    String item = "item" + value.length();
    if (type instanceof TimestampType) {
      // Only Spark's own functions know the session's time zone.
      return "date_format(" + value + ", 'yyyy-MM-dd HH:mm:ss')";
    } else if (type instanceof CalendarIntervalType || type instanceof DayTimeIntervalType) {
      return "concat(unix_seconds(timestamp_seconds(0) + " + value + "), 's')";
    } else if (type instanceof ArrayType) {
      String each = readable(item, ((ArrayType) type).elementType());
      return "transform(" + value + ", " + item + " -> " + each + ")";
    } else if (type instanceof MapType) {
      String each = readable(item + ".value", ((MapType) type).valueType());
      return "sort_array(transform(map_entries(" + value + "), " + item
          + " -> concat_ws('=', string(" + item + ".key), string(" + each + "))))";
    }
    return type instanceof StructType ? "to_json(" + value + ")" : value;
  }
}
