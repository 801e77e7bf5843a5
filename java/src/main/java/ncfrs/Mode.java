package ncfrs;

/** How far a solve goes. */
public enum Mode {
  /** Searches on from the first plan until a limit. */
  REFINE,
  /** Returns the first plan. It refuses a day with rules beyond capacity. */
  ONE_SHOT
}
