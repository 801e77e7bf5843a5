package ncfrs;

/** Hears of the best plan so far, on the thread that called {@link City#solve}. */
@FunctionalInterface
public interface ProgressListener {
  /**
   * Called once for the first plan, about every 50 ms of search, and once at the end. Its time
   * counts towards the limit. If it throws, the solve ends and throws that exception.
   */
  void onProgress(Progress progress);
}
