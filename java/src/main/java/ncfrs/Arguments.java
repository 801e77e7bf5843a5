package ncfrs;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.OptionalInt;

/** Spells values as the native side holds them, and refuses those that it cannot. */
final class Arguments {
  private Arguments() {}

  /** Refuses null, and a list or an array that holds null. */
  static <T> T required(T value, String name) {
    if (value == null) {
      throw invalid(name + " is null");
    }
    Object items = value instanceof Object[] ? Arrays.asList((Object[]) value) : value;
    if (items instanceof Collection && ((Collection<?>) items).stream().anyMatch(Objects::isNull)) {
      throw invalid(name + " holds null");
    }
    return value;
  }

  static long notNegative(String name, long value) {
    if (value < 0) {
      throw invalid(name + " is " + value + "; it must be 0 or more");
    }
    return value;
  }

  static int notNegative(String name, int value) {
    return (int) notNegative(name, (long) value);
  }

  /** The native side has null for no limit. */
  static Double limit(double value) {
    return value == Double.POSITIVE_INFINITY ? null : Double.valueOf(value);
  }

  static double orInfinity(Double limit) {
    return Objects.requireNonNullElse(limit, Double.POSITIVE_INFINITY);
  }

  static OptionalInt optional(Integer value) {
    return value == null ? OptionalInt.empty() : OptionalInt.of(value);
  }

  static OptionalDouble optional(Double value) {
    return value == null ? OptionalDouble.empty() : OptionalDouble.of(value);
  }

  /** A copy that cannot change, with one item more. */
  static <T> List<T> plus(List<T> items, T item) {
    List<T> all = new ArrayList<>(items);
    all.add(item);
    return List.copyOf(all);
  }

  private static NcfrsException invalid(String message) {
    return new NcfrsException(Status.INVALID_INPUT, message);
  }
}
