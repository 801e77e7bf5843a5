package ncfrs;

import java.nio.charset.StandardCharsets;

/** What native code calls to ask a {@link Rule}. */
final class RuleCall {
  private final Rule rule;

  RuleCall(Rule rule) {
    this.rule = rule;
  }

  /** Gives true and a cost, or false and a failure. Nothing may be thrown into native code. */
  byte[] ask(byte[] route) {
    try {
      double cost = rule.costOf(new Route(Records.RouteFields.read(new WireReader(route))));
      return new WireWriter().putBoolean(true).putDouble(cost).toBytes();
    } catch (Throwable thrown) {
      StackTraceElement[] trace = thrown.getStackTrace();
      String failure = thrown + (trace.length == 0 ? "" : " at " + trace[0]);
      return new WireWriter()
          .putBoolean(false)
          .putBytes(failure.getBytes(StandardCharsets.UTF_8))
          .toBytes();
    }
  }
}
