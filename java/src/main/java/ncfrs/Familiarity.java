package ncfrs;

import java.util.List;
import ncfrs.Records.FamiliarityFields;

/** How far a plan keeps to its city's habits. */
public final class Familiarity extends Value {
  final FamiliarityFields fields;

  Familiarity(FamiliarityFields fields) {
    this.fields = fields;
  }

  /** Whether the network made the prices. Otherwise counting did. */
  public boolean byNetwork() {
    return fields.byNetwork;
  }

  /** How many of the stops that it serves are regular: visited on three past days or more. */
  public int regularStops() {
    return fields.regularStops;
  }

  /** The share of those that have their usual driver, from 0 to 1; 1 if there are none. */
  public double drivers() {
    return fields.drivers;
  }

  /** The share of its legs that past plans drove too, from 0 to 1. */
  public double legs() {
    return fields.legs;
  }

  /** The other regular stops, each from its usual driver and to today's. */
  public List<Change> moved() {
    return fields.moved;
  }

  @Override
  Object[] values() {
    return fields.values();
  }

  @Override
  public String toString() {
    return fields.moved.size() + " of " + fields.regularStops + " regular stops moved";
  }
}
