package ncfrs;

/** What is asked to make the first plan. */
public enum Start {
  /** The network where it can run and suits the day and the time limit, else savings. */
  AUTO,
  /** The network; it is an error if it cannot run. */
  NETWORK,
  /** Clarke and Wright's savings. */
  SAVINGS
}
