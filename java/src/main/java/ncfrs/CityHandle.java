package ncfrs;

import java.lang.ref.Cleaner;
import java.lang.ref.Reference;
import java.util.concurrent.locks.ReentrantReadWriteLock;
import java.util.function.Supplier;

/** A native city, which is freed when it is closed or, failing that, forgotten. */
final class CityHandle {
  private static final Cleaner CLEANER = Cleaner.create();

  private final long number;
  private final Cleaner.Cleanable cleanable;
  /** Calls hold it for reading, and closing for writing. */
  private final ReentrantReadWriteLock calls = new ReentrantReadWriteLock();
  private volatile boolean closed;

  CityHandle(long number) {
    this.number = number;
    cleanable = CLEANER.register(this, () -> Native.freeCity(number));
  }

  long number() {
    return number;
  }

  /** A request that begins with this city. */
  WireWriter request() {
    return new WireWriter().putLong(number);
  }

  /** Runs {@code call} while the city is sure to stay. */
  <T> T use(Supplier<T> call) {
    if (closed || !calls.readLock().tryLock()) {
      throw closedCity();
    }
    try {
      if (closed) {
        throw closedCity();
      }
      return call.get();
    } finally {
      calls.readLock().unlock();
      Reference.reachabilityFence(this);
    }
  }

  void close() {
    if (calls.getReadHoldCount() > 0) {
      throw new IllegalStateException(
          "a progress listener cannot close the city that it is solving in");
    }
    closed = true;
    calls.writeLock().lock();
    try {
      cleanable.clean();
    } finally {
      calls.writeLock().unlock();
    }
  }

  private static IllegalStateException closedCity() {
    return new IllegalStateException("the city is closed");
  }
}
