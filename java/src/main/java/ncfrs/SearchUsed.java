package ncfrs;

/** Which search made the routes. */
public enum SearchUsed {
  /** None ran, or the plan is from a release that did not say. */
  NONE,
  /** The one for days with one kind of vehicle, one capacity and no other rule. */
  PLAIN,
  /** The one for all other days. */
  GENERAL,
  /** Every route of a tiny day was tried, so no plan is better. */
  EXACT
}
