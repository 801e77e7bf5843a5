// Generated from crates/fields by `make generate`; do not edit.
// clang-format off
package ncfrs;

/** Which rule is broken, and what {@link Violation#amount} then is. */
public enum ViolationKind {
  /** A trip carries too much in one dimension: the load above the capacity. */
  CAPACITY,
  /** A stop is served too late: the time after its window and any lateness that it allows. */
  TIME_WINDOW,
  /** A route ends too late: the time after its shift. */
  SHIFT,
  /** The distance above a route's limit. */
  MAX_DISTANCE,
  /** The duration above a route's limit. */
  MAX_DURATION,
  /** The stops above a route's limit. */
  MAX_STOPS,
  /** The driving time above a route's limit. */
  MAX_DRIVING_TIME,
  /** The reloads above a route's limit. */
  MAX_RELOADS,
  /** The number of a stop's skills that its vehicle lacks. */
  SKILLS,
  /** A stop does not allow its vehicle: 1. */
  NOT_ALLOWED,
  /** A leg has no road: 1. */
  NO_ROAD,
  /** One end of a shipment lacks the other, or comes on the wrong side of it: 1. */
  SHIPMENT,
  /** The time by which a shipment's ride is too long. */
  MAX_RIDE,
  /** A trip was loaded before a stop's goods were ready: by how long. */
  RELEASE_TIME,
  /** A trip collects before it delivers, or delivers nothing: 1. */
  DELIVERIES_FIRST,
  /**
   * The time by which a break misses its windows; 1 if it is left out, or the load is too great.
   */
  BREAK,
  /** The driving or the work between two rests above its limit. */
  REST,
  /** A route departs from what is done, locked or frozen: 1. */
  LOCK,
  /** The vehicles of a type that are used beyond its count. */
  FLEET_SIZE,
  /**
   * A vehicle is unknown, of another type, on two routes at once, or in a shift that it lacks: 1.
   */
  VEHICLE,
  /**
   * A route reloads where its vehicle may not: 1; or outside the hours of the place: by how long.
   */
  RELOAD_PLACE,
  /** A stop is not in the day: 1. */
  UNKNOWN_STOP,
  /** A stop is listed too often: 1. */
  REPEATED_STOP,
  /** A stop is neither on a route nor listed as unserved: 1. */
  MISSING_STOP,
  /** The difference between the claimed cost and the true one. */
  COST,
  /** The duration of a vehicle's routes in all its shifts above their limit. */
  MAX_TOTAL_DURATION,
  /** The driving time of a vehicle's routes in all its shifts above their limit. */
  MAX_TOTAL_DRIVING_TIME,
  /** The number of stops that go together with a stop, and are not on its route. */
  TOGETHER,
  /** A stop lacks one that must come before it on its route: 1. */
  AFTER,
  /** The number of stops before one that must be first, or after one that must be last. */
  VISIT,
  /** A stop's goods share a trip with a kind that they must not: 1. */
  GOODS,
  /** A stop is served, and so is another of its alternatives: 1. */
  ONE_OF,
  /** The stops below a route's minimum. */
  MIN_STOPS,
  /** The vehicles of a type that must be used, and have no route. */
  MUST_BE_USED,
  /** A route ends with what it collected on board: 1. */
  MUST_UNLOAD,
  /** A route begins to load while all docks are taken: 1. */
  DOCKS,
  /** The city's own rule forbids a route: 1. */
  USER_RULE,
}
