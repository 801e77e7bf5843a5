package ncfrs;

import java.util.Optional;

/** One day of a batch: its plan, or why it has none. */
public final class BatchResult {
  private final Plan plan;
  private final NcfrsException error;

  BatchResult(WireReader in, long city, Day day) {
    plan = in.getBoolean() ? new Plan(in, city, day) : null;
    error = plan == null ? in.getFailure() : null;
  }

  /**
   * The day's plan.
   *
   * @throws NcfrsException if the day failed
   */
  public Plan plan() {
    if (error != null) {
      throw error;
    }
    return plan;
  }

  /** Why the day failed, if it did. */
  public Optional<NcfrsException> error() {
    return Optional.ofNullable(error);
  }
}
