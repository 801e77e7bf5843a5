package ncfrs;

import static ncfrs.Arguments.notNegative;
import static ncfrs.Arguments.required;

import com.fasterxml.jackson.annotation.JsonCreator;
import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.function.Consumer;
import ncfrs.Records.SolveRequestFields;

/**
 * How to solve. Any number of solves may share one. The cancel token and the listeners do not
 * travel, and equality ignores them.
 */
public final class Options extends Document {
  private static final long serialVersionUID = 1;

  static final Options DEFAULT = builder().build();

  /** A copy that nobody else can reach. */
  private final transient Builder chosen;

  private Options(Builder chosen) {
    this.chosen = chosen;
  }

  /** Starts from the defaults. */
  public static Builder builder() {
    return new Builder();
  }

  /** Starts from these options. */
  public Builder toBuilder() {
    return new Builder(chosen);
  }

  /** Wall time for the whole call, if it is set. */
  public Optional<Duration> timeLimit() {
    return Optional.ofNullable(chosen.timeLimit);
  }

  /** The limit on search steps. */
  public OptionalLong iterations() {
    return chosen.iterations == null ? OptionalLong.empty() : OptionalLong.of(chosen.iterations);
  }

  /**
   * The length of a cycle of the search, which stops after the first that brings no better plan.
   */
  public Optional<Duration> patience() {
    return Optional.ofNullable(chosen.patience);
  }

  /** Threads for one solve or batch; 0 is one for each core. */
  public int threads() {
    return chosen.threads;
  }

  /** What seeds the random choices. */
  public long seed() {
    return chosen.seed;
  }

  /** How far a solve goes. */
  public Mode mode() {
    return chosen.mode;
  }

  /** What makes the first plan. */
  public Start start() {
    return chosen.start;
  }

  /** How the network's transport plan becomes clusters. */
  public Decoder decoder() {
    return chosen.decoder;
  }

  /** How many draws of seeds the network decodes. */
  public int samples() {
    return chosen.samples;
  }

  /** Whether it decodes just one choice of seeds. */
  public boolean singleDecode() {
    return chosen.singleDecode;
  }

  /** The weight of the city's habits. */
  public double habitWeight() {
    return chosen.habitWeight;
  }

  /** The routes to start from. */
  public Optional<Draft> initial() {
    return Optional.ofNullable(chosen.initial);
  }

  /** The token that may end a solve. */
  public Optional<CancelToken> cancelToken() {
    return Optional.ofNullable(chosen.cancelToken);
  }

  /** Who hears of progress. */
  public Optional<ProgressListener> onProgress() {
    return Optional.ofNullable(chosen.listener);
  }

  /** Who takes the best plans so far. */
  public Optional<Consumer<Plan>> onPlan() {
    return Optional.ofNullable(chosen.planListener);
  }

  static Options read(WireReader in) {
    SolveRequestFields request = SolveRequestFields.read(in);
    Builder builder = builder().mode(request.mode).start(request.start).decoder(request.decoder);
    builder.samples(request.samples).singleDecode(request.singleDecode);
    builder.habitWeight = request.habitWeight;
    builder.initial = request.initial;
    builder.timeLimit = duration(request.timeLimit);
    builder.patience = duration(request.patience);
    builder.iterations = request.iterations;
    return builder.threads(request.threads).seed(request.seed).build();
  }

  @Override
  void write(WireWriter out) {
    request().write(out);
  }

  private SolveRequestFields request() {
    SolveRequestFields request = new SolveRequestFields();
    request.mode = chosen.mode;
    request.start = chosen.start;
    request.decoder = chosen.decoder;
    request.samples = chosen.samples;
    request.singleDecode = chosen.singleDecode;
    request.initial = chosen.initial;
    request.timeLimit = seconds(chosen.timeLimit);
    request.iterations = chosen.iterations;
    request.patience = seconds(chosen.patience);
    request.threads = chosen.threads;
    request.seed = chosen.seed;
    request.habitWeight = chosen.habitWeight;
    return request;
  }

  private static Duration duration(Double seconds) {
    if (seconds == null) {
      return null;
    }
    return Duration.ofSeconds(seconds.longValue(), Math.round(seconds % 1 * 1e9));
  }

  private static Double seconds(Duration time) {
    return time == null ? null : Double.valueOf(time.getSeconds() + time.getNano() / 1e9);
  }

  /** Reads what {@code toJson} wrote. */
  public static Options fromJson(String json) {
    return (Options) Json.OPTIONS.parse(json);
  }

  /** The same, from UTF-8. */
  public static Options fromJson(byte[] json) {
    return (Options) Json.OPTIONS.parse(json);
  }

  /** The same, from the maps and lists that Jackson reads. */
  @JsonCreator
  public static Options fromMap(Map<String, ?> json) {
    return (Options) Json.OPTIONS.parse(json);
  }

  @Override
  Json kind() {
    return Json.OPTIONS;
  }

  @Override
  Object[] values() {
    return request().values();
  }

  /** Collects options. */
  public static final class Builder {
    private Duration timeLimit;
    private Long iterations;
    private Duration patience;
    private int threads = 1;
    private long seed;
    private Mode mode = Mode.REFINE;
    private Start start = Start.AUTO;
    private Decoder decoder = Decoder.ROUND;
    private int samples = 1;
    private boolean singleDecode;
    private double habitWeight = 0.5;
    private Draft initial;
    private CancelToken cancelToken;
    private ProgressListener listener;
    private Consumer<Plan> planListener;

    private Builder() {}

    private Builder(Builder from) {
      timeLimit = from.timeLimit;
      iterations = from.iterations;
      patience = from.patience;
      threads = from.threads;
      seed = from.seed;
      mode = from.mode;
      start = from.start;
      decoder = from.decoder;
      samples = from.samples;
      singleDecode = from.singleDecode;
      habitWeight = from.habitWeight;
      initial = from.initial;
      cancelToken = from.cancelToken;
      listener = from.listener;
      planListener = from.planListener;
    }

    /**
     * Wall time for the whole call. The default is 1 s up to 1,000 stops, then 1 ms a stop up to
     * 2 minutes; with an iteration limit it is no limit.
     */
    public Builder timeLimit(Duration limit) {
      timeLimit = required(limit, "limit");
      return this;
    }

    /** Search steps. With this and no time limit, the same seed and threads give the same plan. */
    public Builder iterations(long limit) {
      iterations = notNegative("iterations", limit);
      return this;
    }

    /** Searches in cycles of this length, and stops after the first that brings no better plan. */
    public Builder patience(Duration patience) {
      this.patience = required(patience, "patience");
      return this;
    }

    /** Threads for one solve or batch; 0 is one for each core. The default is 1. */
    public Builder threads(int threads) {
      this.threads = notNegative("threads", threads);
      return this;
    }

    /** Seeds the random choices. The default is 0. */
    public Builder seed(long seed) {
      this.seed = seed;
      return this;
    }

    /** The default is {@link Mode#REFINE}. */
    public Builder mode(Mode mode) {
      this.mode = required(mode, "mode");
      return this;
    }

    /** The default is {@link Start#AUTO}. */
    public Builder start(Start start) {
      this.start = required(start, "start");
      return this;
    }

    /** The default is {@link Decoder#ROUND}. */
    public Builder decoder(Decoder decoder) {
      this.decoder = required(decoder, "decoder");
      return this;
    }

    /** How many draws of seeds the network decodes. The default is 1. */
    public Builder samples(int samples) {
      this.samples = notNegative("samples", samples);
      return this;
    }

    /** Decodes one choice of seeds, in place of the shortest of several. Samples must be 1. */
    public Builder singleDecode(boolean single) {
      this.singleDecode = single;
      return this;
    }

    /** In a city with habits: from 0 for cost alone to 1 for habit alone. The default is 0.5. */
    public Builder habitWeight(double weight) {
      this.habitWeight = weight;
      return this;
    }

    /** Starts from an earlier plan. Its cancelled stops are dropped, and new ones inserted. */
    public Builder initial(Plan plan) {
      required(plan, "plan");
      return initial(Draft.of(plan));
    }

    /** Starts from routes that were read from a file or put together by hand. */
    public Builder initial(Draft draft) {
      initial = required(draft, "draft");
      return this;
    }

    /** Lets the token end the solves that use these options. */
    public Builder cancelToken(CancelToken token) {
      cancelToken = required(token, "token");
      return this;
    }

    /** Reports the best plan so far. */
    public Builder onProgress(ProgressListener listener) {
      this.listener = required(listener, "listener");
      return this;
    }

    /**
     * Hands over the best plan so far, checked and whole: the first at once, and a better one at
     * most four times a second. The rest is as for a {@link ProgressListener}.
     */
    public Builder onPlan(Consumer<Plan> listener) {
      planListener = required(listener, "listener");
      return this;
    }

    /** The options so far. */
    public Options build() {
      return new Options(new Builder(this));
    }
  }
}
