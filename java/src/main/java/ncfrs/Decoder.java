package ncfrs;

/** How the network's transport plan becomes clusters. */
public enum Decoder {
  /** Native rounding and repair: the fast one. */
  ROUND,
  /** HiGHS on the whole assignment problem. */
  EXACT,
  /** HiGHS on the pairs that the transport plan finds likely. */
  SPARSE,
  /** HiGHS on the stops that the transport plan leaves in doubt. */
  HARD
}
