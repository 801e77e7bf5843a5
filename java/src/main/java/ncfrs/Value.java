package ncfrs;

import java.util.Arrays;

/** Equal to another of its class that holds equal values. */
abstract class Value {
  /** What it holds. Arrays among these are compared by their items. */
  abstract Object[] values();

  @Override
  public boolean equals(Object other) {
    return other != null && other.getClass() == getClass()
        && Arrays.deepEquals(values(), ((Value) other).values());
  }

  @Override
  public int hashCode() {
    return Arrays.deepHashCode(values());
  }
}
