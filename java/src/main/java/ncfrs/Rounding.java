package ncfrs;

/** How each leg's distance is rounded. */
public enum Rounding {
  /** Not at all. */
  NONE,
  /** To the nearest whole number. */
  NEAREST,
  /** Down to a tenth. */
  DIMACS,
  /** Up to a whole number. */
  UP
}
