package ncfrs.spark;

import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.sql.Row;

/** Rows as the text that the library's reader of tables takes. */
final class Csv {
  private Csv() {}

  static byte[] of(List<String> headings, List<Row> rows) {
    StringBuilder text = new StringBuilder(line(headings.stream()));
    rows.forEach(row -> text.append(line(IntStream.range(0, row.size()).mapToObj(row::get))));
    return text.toString().getBytes(StandardCharsets.UTF_8);
  }

  private static String line(Stream<?> cells) {
    return cells.map(cell -> '"' + spell(cell).replace("\"", "\"\"") + '"')
        .collect(Collectors.joining(",", "", "\n"));
  }

  private static String spell(Object cell) {
    if (cell instanceof scala.collection.Iterable) {
      return ((scala.collection.Iterable<?>) cell).mkString(";");
    } else if (cell instanceof BigDecimal) {
      return ((BigDecimal) cell).toPlainString();
    }
    return cell == null ? "" : cell.toString();
  }
}
