package ncfrs;

import java.nio.channels.AsynchronousCloseException;
import java.nio.channels.spi.AbstractInterruptibleChannel;
import java.util.function.Function;
import java.util.function.Supplier;

/** One running solve or batch: what may cancel it, and who hears of it. */
final class Run {
  private final long token = Native.newToken();
  private final Options options;
  private final Function<WireReader, Plan> readPlan;
  private final InterruptWatch interrupts = new InterruptWatch();

  /** {@code readPlan} is null for a batch, which reports nothing. */
  Run(Options options, Function<WireReader, Plan> readPlan) {
    this.options = options;
    this.readPlan = readPlan;
  }

  long token() {
    return token;
  }

  /** Harmless once the run is over. */
  void cancel() {
    Native.cancel(token);
  }

  /** Makes the native call, once. */
  WireReader perform(Supplier<byte[]> call) {
    options.cancelToken().ifPresent(shared -> shared.watch(this));
    interrupts.arm();
    try {
      return WireReader.of(call.get());
    } finally {
      interrupts.disarm();
      options.cancelToken().ifPresent(shared -> shared.forget(this));
      Native.freeToken(token);
    }
  }

  /** Called from native code, which ends the solve and rethrows if this throws. */
  void report(byte[] bytes) {
    // A thread has one interrupt hook, and the listener's own I/O may need it.
    interrupts.disarm();
    try {
      WireReader in = new WireReader(bytes);
      Progress progress = new Progress(Records.ProgressFields.read(in));
      options.onProgress().ifPresent(listener -> listener.onProgress(progress));
      Plan plan = in.getOptional(readPlan);
      if (plan != null) {
        options.onPlan().orElseThrow().accept(plan);
      }
    } finally {
      interrupts.arm();
    }
  }

  /** The JDK closes a channel when its thread is interrupted: the one way to hear of it at once. */
  private final class InterruptWatch extends AbstractInterruptibleChannel {
    void arm() {
      begin();
    }

    void disarm() {
      try {
        end(true);
      } catch (AsynchronousCloseException interrupted) {
        // The solve was cancelled, and the thread keeps its interrupt status.
      }
    }

    @Override
    protected void implCloseChannel() {
      cancel();
    }
  }
}
