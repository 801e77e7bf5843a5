package ncfrs;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;

/** What made a plan. */
public final class Stats {
  private final Mode mode;
  private final StartUsed start;
  private final String startReason;
  private final Decoder decoder;
  private final Provider provider;
  private final String model;
  private final double firstCost;
  private final long iterations;
  private final int threads;
  private final StopCause stoppedBy;
  private final double seconds;
  private final Map<String, Double> stageSeconds = new LinkedHashMap<>();

  Stats(WireReader in) {
    mode = in.getEnum(Mode.values());
    start = in.getEnum(StartUsed.values());
    startReason = in.getOptional(WireReader::getString);
    decoder = in.getOptional(same -> same.getEnum(Decoder.values()));
    provider = in.getEnum(Provider.values());
    model = in.getOptional(WireReader::getString);
    firstCost = in.getDouble();
    iterations = in.getLong();
    threads = in.getInt();
    stoppedBy = in.getEnum(StopCause.values());
    seconds = in.getDouble();
    for (int left = in.getInt(); left > 0; left--) {
      stageSeconds.put(in.getString(), in.getDouble());
    }
  }

  void write(WireWriter out) {
    out.putEnum(mode);
    out.putEnum(start);
    out.putOptional(startReason, WireWriter::putString);
    out.putOptional(decoder, WireWriter::putEnum);
    out.putEnum(provider);
    out.putOptional(model, WireWriter::putString);
    out.putDouble(firstCost);
    out.putLong(iterations);
    out.putInt(threads);
    out.putEnum(stoppedBy);
    out.putDouble(seconds);
    out.putInt(stageSeconds.size());
    stageSeconds.forEach((stage, time) -> out.putString(stage).putDouble(time));
  }

  /** How far the solve went. */
  public Mode mode() {
    return mode;
  }

  /** What made the first plan. */
  public StartUsed start() {
    return start;
  }

  /** Why the network did not, where it was wanted or left to {@link Start#AUTO}. */
  public Optional<String> startReason() {
    return Optional.ofNullable(startReason);
  }

  /** The decoder whose clusters were used, where the network made the first plan. */
  public Optional<Decoder> decoder() {
    return Optional.ofNullable(decoder);
  }

  /** Where the network ran; the CPU if it did not. */
  public Provider provider() {
    return provider;
  }

  /** The model's name, where the network made the first plan. */
  public Optional<String> model() {
    return Optional.ofNullable(model);
  }

  /** The cost of the first plan. */
  public double firstCost() {
    return firstCost;
  }

  /** Search steps made. */
  public long iterations() {
    return iterations;
  }

  /** Threads used. */
  public int threads() {
    return threads;
  }

  /** Why the solve returned. */
  public StopCause stoppedBy() {
    return stoppedBy;
  }

  /** Wall time of the whole solve. */
  public double seconds() {
    return seconds;
  }

  /** Wall time of each stage, in the order in which they first ran. */
  public Map<String, Double> stageSeconds() {
    return Collections.unmodifiableMap(stageSeconds);
  }

  @Override
  public String toString() {
    return start + " start, " + iterations + " iterations, " + seconds + " s, " + stoppedBy;
  }
}
