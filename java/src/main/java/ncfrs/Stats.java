package ncfrs;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import ncfrs.Records.StatsFields;

/** What made a plan. Equality ignores the wall times. */
public final class Stats extends Value {
  final StatsFields fields;

  Stats(StatsFields fields) {
    this.fields = fields;
  }

  /** How far the solve went. */
  public Mode mode() {
    return fields.mode;
  }

  /** What made the first plan. */
  public StartUsed start() {
    return fields.start;
  }

  /** Why the network did not, where it was wanted or left to {@link Start#AUTO}. */
  public Optional<String> startReason() {
    return Optional.ofNullable(fields.startReason);
  }

  /** The decoder whose clusters were used, where the network made the first plan. */
  public Optional<Decoder> decoder() {
    return Optional.ofNullable(fields.decoder);
  }

  /** Where the network ran; the CPU if it did not. */
  public Provider provider() {
    return fields.provider;
  }

  /** The model's name, where the network made the first plan. */
  public Optional<String> model() {
    return Optional.ofNullable(fields.model);
  }

  /** The cost of the first plan. */
  public double firstCost() {
    return fields.firstCost;
  }

  /** Which search made the routes. */
  public SearchUsed search() {
    return fields.search;
  }

  /** Search steps made. */
  public long iterations() {
    return fields.iterations;
  }

  /** Threads used. */
  public int threads() {
    return fields.threads;
  }

  /** Why the solve returned. */
  public StopCause stoppedBy() {
    return fields.stoppedBy;
  }

  /** Wall time of the whole solve. */
  public double seconds() {
    return fields.totalSeconds;
  }

  /** Wall time of each stage, in the order in which they first ran. */
  public Map<String, Double> stageSeconds() {
    Map<String, Double> stages = new LinkedHashMap<>();
    fields.stageSeconds.forEach(stage -> stages.put(stage.getKey(), stage.getValue()));
    return Collections.unmodifiableMap(stages);
  }

  /** Wall times differ from run to run. */
  @Override
  Object[] values() {
    StatsFields timeless = fields.copy();
    timeless.totalSeconds = 0;
    timeless.stageSeconds = null;
    return timeless.values();
  }

  @Override
  public String toString() {
    return fields.start + " start, " + fields.iterations + " iterations, " + fields.totalSeconds
        + " s, " + fields.stoppedBy;
  }
}
