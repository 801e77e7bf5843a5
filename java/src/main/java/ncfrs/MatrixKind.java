package ncfrs;

/** What a matrix holds. */
public enum MatrixKind {
  /** Road distances. */
  DISTANCES,
  /** Driving times. */
  DURATIONS,
  /** The costs of legs. */
  COSTS
}
