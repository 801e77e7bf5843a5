package ncfrs;

/** What is asked to make the first plan. */
public enum Start {
  /** The network or savings, whichever measures better on the day. */
  AUTO,
  /** The network; it is an error if it cannot run. */
  NETWORK,
  /** Clarke and Wright's savings. */
  SAVINGS
}
