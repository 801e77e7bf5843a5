package ncfrs;

import static ncfrs.Arguments.notNegative;
import static ncfrs.Arguments.required;

import java.time.Duration;
import java.util.Optional;
import ncfrs.Records.SolveRequestFields;

/** How to solve. Any number of solves may share one. */
public final class Options {
  static final Options DEFAULT = builder().build();

  /** A copy that nobody else can reach. */
  private final Builder values;

  private Options(Builder values) {
    this.values = values;
  }

  /** Starts from the defaults. */
  public static Builder builder() {
    return new Builder();
  }

  /** Starts from these options. */
  public Builder toBuilder() {
    return new Builder(values);
  }

  Optional<CancelToken> cancelToken() {
    return Optional.ofNullable(values.cancelToken);
  }

  /** Null where nobody listens. */
  ProgressListener listener() {
    return values.listener;
  }

  void write(WireWriter out) {
    SolveRequestFields request = new SolveRequestFields();
    request.mode = values.mode;
    request.start = values.start;
    request.decoder = values.decoder;
    request.samples = values.samples;
    request.singleDecode = values.singleDecode;
    request.initial = values.initial;
    request.timeLimit = seconds(values.timeLimit);
    request.iterations = values.iterations;
    request.patience = seconds(values.patience);
    request.threads = values.threads;
    request.seed = values.seed;
    request.write(out);
  }

  private static Double seconds(Duration time) {
    return time == null ? null : Double.valueOf(time.getSeconds() + time.getNano() / 1e9);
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
    private Draft initial;
    private CancelToken cancelToken;
    private ProgressListener listener;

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
      initial = from.initial;
      cancelToken = from.cancelToken;
      listener = from.listener;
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

    /** Stops early once the plan has not improved for this long. */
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

    /** The options so far. */
    public Options build() {
      return new Options(new Builder(this));
    }
  }
}
