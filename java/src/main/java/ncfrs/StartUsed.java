package ncfrs;

/** What really made the first plan. */
public enum StartUsed {
  /** The network. */
  NETWORK,
  /** Clarke and Wright's savings. */
  SAVINGS,
  /** The caller's own plan. */
  INITIAL,
  /** Cheapest insertion, on a day that neither the network nor savings suits. */
  INSERTION,
  /** The city's habits: each stop with its likeliest driver. */
  HABITS
}
