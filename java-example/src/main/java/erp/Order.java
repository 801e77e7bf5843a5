package erp;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalTime;
import java.util.List;
import java.util.stream.Collectors;

/** A sales order, as the ERP has it. A file stands in for its database. */
final class Order {
  final String number;
  final double latitude;
  final double longitude;
  final double kilograms;
  final double pallets;
  final LocalTime from;
  final LocalTime until;
  final boolean chilled;

  private Order(String row) {
    String[] cells = row.split(",");
    number = cells[0];
    latitude = Double.parseDouble(cells[1]);
    longitude = Double.parseDouble(cells[2]);
    kilograms = Double.parseDouble(cells[3]);
    pallets = Double.parseDouble(cells[4]);
    from = LocalTime.parse(cells[5]);
    until = LocalTime.parse(cells[6]);
    chilled = cells[7].equals("yes");
  }

  static List<Order> readAll(Path table) throws IOException {
    return Files.readAllLines(table).stream().skip(1).map(Order::new).collect(Collectors.toList());
  }
}
