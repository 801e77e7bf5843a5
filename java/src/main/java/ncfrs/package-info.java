/**
 * Vehicle routing for embedding. Load a {@link ncfrs.City} once, then solve each {@link ncfrs.Day}
 * from any thread.
 *
 * <pre>{@code
 * try (City city = City.fromPoints(x, y)) {
 *   Day day = Day.builder().vehicleType("van", 10).stop("baker", 1, 4).build();
 *   Plan plan = city.solve(day);
 * }
 * }</pre>
 *
 * <p>Only a city, or a problem that holds one, needs closing. All else but builders is safe to
 * share between threads. Bad input, a null argument too, throws {@link ncfrs.NcfrsException}. Later
 * versions may add values to each enum.
 *
 * <p>Units are the caller's own, except that distances between latitudes and longitudes are metres.
 */
package ncfrs;
