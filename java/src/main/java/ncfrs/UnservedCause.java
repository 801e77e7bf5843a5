package ncfrs;

/** Why a stop was left out. */
public enum UnservedCause {
  /** No vehicle has all the skills that it needs. */
  SKILLS,
  /** Its demand is more than a vehicle holds. */
  TOO_HEAVY,
  /** No road leads from the depot to it, or back. */
  UNREACHABLE,
  /** A route to it alone breaks a limit on distance, duration or stops. */
  ROUTE_LIMIT,
  /** No vehicle can be there within its window and be done within the shift. */
  TIME_WINDOW,
  /** It could be served, but no vehicle had room for it beside the others. */
  FLEET_FULL,
  /** It is optional, and serving it would cost more than its prize. */
  OPTIONAL,
  /** None of the vehicles that it allows is on hand. */
  NOT_ALLOWED,
  /** A vehicle was there, or at the pickup of its shipment, and could not serve it. */
  FAILED,
  /** It goes together with other stops or after them, and no route could take them all. */
  TIED,
  /** The city's own rule forbids a route to it alone. */
  USER_RULE
}
