package ncfrs;

/** What a step of a route is. */
public enum StepKind {
  /** The vehicle leaves. */
  START,
  /** It serves a stop. */
  STOP,
  /** It takes a break or a rest. */
  BREAK,
  /** It unloads its pickups, and loads for another trip. */
  RELOAD,
  /** It is done. */
  END,
  /** It was at a stop that could not be served. Only a day that is planned again has this. */
  FAILED,
  /** It reported where it was. Only a day that is planned again has this. */
  POSITION
}
