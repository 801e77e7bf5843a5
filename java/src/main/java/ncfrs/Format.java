package ncfrs;

/** A form in which a plan is written. */
public enum Format {
  /** The JSON plan of the command line. */
  JSON,
  /** One row a stop, in driving order. */
  CSV,
  /** Routes and stops for a GIS. */
  GEOJSON,
  /** A CVRPLIB solution. */
  SOL,
  /** A map that works offline. */
  HTML,
  /** VROOM's output format. */
  VROOM
}
