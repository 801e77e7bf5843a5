/**
 * Vehicle routing for embedding. Load a {@link ncfrs.City} once, then solve each {@link ncfrs.Day}
 * from any thread.
 *
 * <pre>{@code
 * try (City city = City.fromPoints(new double[] {0, 3, 6}, new double[] {0, 4, 8})) {
 *   Day day = Day.builder().vehicleType("van", 10).stop("baker", 1, 4).stop("grocer",
 * 2, 5.5).build(); for (Route route : city.solve(day).routes())
 * System.out.println(route.stopIds());
 * }
 * }</pre>
 *
 * <p>Only a city holds native memory and needs closing. All else but builders is immutable or safe
 * to share between threads. Bad input throws {@link ncfrs.NcfrsException}, and a null argument
 * {@link java.lang.NullPointerException}. Later versions may add values to each enum.
 *
 * <p>Units are the caller's own, except that distances between latitudes and longitudes are metres.
 */
package ncfrs;
