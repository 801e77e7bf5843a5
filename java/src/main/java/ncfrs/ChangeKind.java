package ncfrs;

/** What became of a stop. */
public enum ChangeKind {
  /** It is served, and was not. */
  ADDED,
  /** It is no longer in the day. */
  CANCELLED,
  /** It was served, and is not. */
  DROPPED,
  /** It has another vehicle. */
  MOVED,
  /** It has the same vehicle, and another arrival time. */
  RETIMED
}
