package ncfrs;

/** A rule of your own, for {@link City#withRule}: a pure function of a route and its schedule. */
@FunctionalInterface
public interface Rule {
  /** The route may be driven, and costs nothing more. */
  double ALLOWED = 0;

  /** The route may not be driven. */
  double FORBIDDEN = Double.POSITIVE_INFINITY;

  /**
   * Gives {@link #ALLOWED}, {@link #FORBIDDEN}, or what the route costs more. Its vehicle is empty,
   * since only the type is known while routes are searched.
   *
   * <p>Any number of threads may call it at once, and they need not be the caller's. If it throws,
   * the call that asked throws an {@link NcfrsException} that describes what was thrown.
   */
  double costOf(Route route);
}
