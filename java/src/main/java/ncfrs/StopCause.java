package ncfrs;

/** Why a solve returned. */
public enum StopCause {
  /** There was nothing more to do. */
  FINISHED,
  /** The time limit was reached. */
  TIME_LIMIT,
  /** The iteration limit was reached. */
  ITERATIONS,
  /** The patience ran out. */
  NO_IMPROVEMENT,
  /** Its token was cancelled, or its thread interrupted. */
  CANCELLED
}
