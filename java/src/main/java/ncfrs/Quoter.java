package ncfrs;

import static ncfrs.Arguments.notNegative;
import static ncfrs.Arguments.required;

import java.util.List;
import java.util.Optional;
import ncfrs.Records.OrderFields;
import ncfrs.Records.QuoteFields;

/**
 * A plan that is prepared to price new orders. Any number of threads may quote and accept at once.
 *
 * <p>It holds native memory, its city's too, until it is closed or, failing that, collected.
 */
public final class Quoter implements AutoCloseable {
  private final Handle handle;
  private final long city;

  Quoter(long number, long city) {
    handle = new Handle("quoter", number, Native::freeQuoter);
    this.city = city;
  }

  /** The cheapest {@code count} places for an order, in that order. None if it fits nowhere. */
  public List<Quote> quote(Order order, int count) {
    WireWriter request = request(order).putInt(notNegative("count", count));
    return handle.call(Native::quote, request).getList(Quoter::read);
  }

  /**
   * For each candidate window of the order's stop or delivery, its cheapest place if there is one.
   */
  public List<Optional<Quote>> quoteWindows(Order order, List<Window> windows) {
    required(windows, "windows");
    WireWriter request = request(order).putEach(windows, (window, out) -> window.fields.write(out));
    WireReader reply = handle.call(Native::quoteWindows, request);
    return reply.getList(in -> Optional.ofNullable(in.getOptional(Quoter::read)));
  }

  /**
   * Adds an order to the day and to the plan, in the place that was quoted for it.
   *
   * @throws NcfrsException with {@link Status#INVALID_PLAN} if that vehicle has got another order
   *     since: quote again
   */
  public void accept(Order order, Quote quote) {
    handle.call(
        Native::accept, request(order).put(required(quote, "quote").fields, QuoteFields::write));
  }

  /** The plan with every order that was accepted. They come last in its {@link Plan#day}. */
  public Plan plan() {
    WireReader in = handle.call(Native::snapshot, handle.request());
    Day day = Day.read(in);
    return new Plan(in, city, day);
  }

  /**
   * Refuses new calls, waits for those that are running, and frees it. A second close does
   * nothing.
   */
  @Override
  public void close() {
    handle.close();
  }

  private WireWriter request(Order order) {
    return handle.request().put(required(order, "order").fields, OrderFields::write);
  }

  private static Quote read(WireReader in) {
    return new Quote(QuoteFields.read(in));
  }
}
