package ncfrs;

import java.util.HashSet;
import java.util.Set;

/** Ends solves from any thread, without interrupting theirs. Once cancelled, it stays so. */
public final class CancelToken {
  private final Set<Run> runs = new HashSet<>();
  private boolean cancelled;

  /** A token that is not cancelled. */
  public CancelToken() {}

  /** Makes every solve that holds this token return its best plan so far. */
  public synchronized void cancel() {
    cancelled = true;
    runs.forEach(Run::cancel);
  }

  /** Whether {@link #cancel} was called. */
  public synchronized boolean isCancelled() {
    return cancelled;
  }

  synchronized void watch(Run run) {
    runs.add(run);
    if (cancelled) {
      run.cancel();
    }
  }

  synchronized void forget(Run run) {
    runs.remove(run);
  }
}
