package ncfrs;

import static ncfrs.Arguments.notNegative;
import static ncfrs.Arguments.required;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import ncfrs.Records.LoadRequestFields;
import ncfrs.Records.RuntimeOptionsFields;

/** Which model a city gets, where it runs, and how files are read. */
public final class LoadOptions extends Value {
  static final LoadOptions DEFAULT = builder().build();

  private final Path model;
  private final Path runtimeLibrary;
  private final Provider provider;
  private final int device;
  private final Path engineCache;
  private final boolean lazy;
  private final List<Map.Entry<String, String>> fileOptions;

  private LoadOptions(Builder from) {
    model = from.model;
    runtimeLibrary = from.runtimeLibrary;
    provider = from.provider;
    device = from.device;
    engineCache = from.engineCache;
    lazy = from.lazy;
    fileOptions = List.copyOf(from.fileOptions);
  }

  /** Starts from the defaults. */
  public static Builder builder() {
    return new Builder();
  }

  /** The model bundle, if one is chosen. */
  public Optional<Path> model() {
    return Optional.ofNullable(model);
  }

  /** The ONNX Runtime library, if not the jar's. */
  public Optional<Path> runtimeLibrary() {
    return Optional.ofNullable(runtimeLibrary);
  }

  /** Where the network runs. */
  public Provider provider() {
    return provider;
  }

  /** Which GPU. */
  public int device() {
    return device;
  }

  /** TensorRT's folder, if one is chosen. */
  public Optional<Path> engineCache() {
    return Optional.ofNullable(engineCache);
  }

  /** Whether the first solve that needs the network loads it. */
  public boolean lazy() {
    return lazy;
  }

  /** The names and values of the options for files, in their order. */
  public List<Map.Entry<String, String>> fileOptions() {
    return fileOptions;
  }

  @Override
  Object[] values() {
    return new Object[] {model, runtimeLibrary, provider, device, engineCache, lazy, fileOptions};
  }

  boolean namesRuntime() {
    return runtimeLibrary != null;
  }

  /** Loads the native library, and asks it for the city in a file. */
  byte[] requestFor(Path path) {
    NativeLoader.loadFor(this);
    return new WireWriter().putPath(path).put(this, LoadOptions::write).toBytes();
  }

  void write(WireWriter out) {
    LoadRequestFields request = new LoadRequestFields();
    request.model = model;
    request.runtime = new RuntimeOptionsFields();
    request.runtime.library = runtimeLibrary;
    request.runtime.provider = provider;
    request.runtime.device = device;
    request.runtime.engineCache = engineCache;
    request.lazy = lazy;
    request.fileOptions = fileOptions;
    request.write(out);
  }

  /** Collects load options. */
  public static final class Builder {
    private Path model;
    private Path runtimeLibrary;
    private Provider provider = Provider.CPU;
    private int device;
    private Path engineCache;
    private boolean lazy;
    private final List<Map.Entry<String, String>> fileOptions = new ArrayList<>();

    private Builder() {}

    /**
     * Sets what the command line's flag {@code --name value} says about reading a file, such as
     * "capacity", "vehicles", "fleet", "depot", "distances", "durations", "rounding" or "column".
     */
    public Builder fileOption(String name, String value) {
      required(name, "name");
      required(value, "value");
      fileOptions.add(Map.entry(name, value));
      return this;
    }

    /** A model bundle. The default is the city bundle's own model, or else the general one. */
    public Builder model(Path bundle) {
      model = required(bundle, "bundle");
      return this;
    }

    /** The ONNX Runtime library, in place of the jar's. All cities run the same one. */
    public Builder runtimeLibrary(Path library) {
      runtimeLibrary = required(library, "library");
      return this;
    }

    /** Where the network runs. The default is the CPU. A GPU that cannot start fails the load. */
    public Builder provider(Provider provider) {
      this.provider = required(provider, "provider");
      return this;
    }

    /** Which GPU, counted from 0. */
    public Builder device(int device) {
      this.device = notNegative("device", device);
      return this;
    }

    /** The folder where TensorRT keeps its engines. The default is in the user's cache. */
    public Builder engineCache(Path folder) {
      engineCache = required(folder, "folder");
      return this;
    }

    /** Leaves loading the network to the first solve that needs it, at that solve's expense. */
    public Builder lazy(boolean lazy) {
      this.lazy = lazy;
      return this;
    }

    /** The options so far. */
    public LoadOptions build() {
      return new LoadOptions(this);
    }
  }
}
