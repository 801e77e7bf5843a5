package ncfrs;

import java.lang.ref.Cleaner;
import java.lang.ref.Reference;
import java.util.concurrent.locks.ReentrantReadWriteLock;
import java.util.function.LongConsumer;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;

/** A native city or quoter, which is freed when it is closed or, failing that, forgotten. */
final class Handle {
  private static final Cleaner CLEANER = Cleaner.create();

  private final String noun;
  private final long number;
  private final Cleaner.Cleanable cleanable;
  /** Calls hold it for reading, and closing for writing. */
  private final ReentrantReadWriteLock calls = new ReentrantReadWriteLock();
  private volatile boolean closed;

  Handle(String noun, long number, LongConsumer free) {
    this.noun = noun;
    this.number = number;
    cleanable = CLEANER.register(this, () -> free.accept(number));
  }

  long number() {
    return number;
  }

  /** A request that begins with its number. */
  WireWriter request() {
    return new WireWriter().putLong(number);
  }

  /** Runs {@code call} while it is sure to stay. */
  <T> T use(Supplier<T> call) {
    if (closed || !calls.readLock().tryLock()) {
      throw closed();
    }
    try {
      if (closed) {
        throw closed();
      }
      return call.get();
    } finally {
      calls.readLock().unlock();
      Reference.reachabilityFence(this);
    }
  }

  WireReader call(UnaryOperator<byte[]> method, WireWriter request) {
    return use(() -> WireReader.of(method.apply(request.toBytes())));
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

  private IllegalStateException closed() {
    return new IllegalStateException("the " + noun + " is closed");
  }
}
