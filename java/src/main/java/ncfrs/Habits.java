package ncfrs;

import static ncfrs.Arguments.required;

import java.io.Serializable;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;

/**
 * A city's past plans, from which its days get familiar routes: see {@link City#withHabits}. It
 * never changes, holds no native memory, and is serialised with its versioned JSON.
 */
public final class Habits extends Value implements Serializable {
  private static final long serialVersionUID = 1;

  private final String json;
  private final String report;
  private final int dayCount;

  Habits(WireReader in) {
    json = in.getString();
    report = in.getString();
    dayCount = in.getInt();
  }

  /** {@link #learn(Path, LoadOptions)} with the default options. */
  public static Habits learn(Path path) {
    return learn(path, LoadOptions.DEFAULT);
  }

  /**
   * Learns from a folder, or from one file: each NAME.json, .csv or .xlsx beside a NAME.plan.json
   * or NAME.plan.csv. A day's date is its own, or else the one in its file's name. The file option
   * "habits" names earlier habits to add to. {@link City#learn} takes days that are in memory.
   */
  public static Habits learn(Path path, LoadOptions options) {
    required(path, "path");
    required(options, "options");
    return new Habits(WireReader.of(Native.learnFiles(options.requestFor(path))));
  }

  /** Reads what {@link #save} wrote. */
  public static Habits load(Path path) {
    byte[] request = new WireWriter().putPath(required(path, "path")).toBytes();
    return new Habits(WireReader.of(Native.loadHabits(request)));
  }

  /** Reads what {@link #toJson} gave. */
  public static Habits fromJson(String json) {
    byte[] bytes = required(json, "json").getBytes(StandardCharsets.UTF_8);
    return new Habits(
        WireReader.of(Native.parseHabits(new WireWriter().putBytes(bytes).toBytes())));
  }

  /** Writes its JSON, whole or not at all. */
  public void save(Path path) {
    WireWriter request = new WireWriter().put(this, Habits::write).putPath(required(path, "path"));
    WireReader.of(Native.saveHabits(request.toBytes()));
  }

  /** Versioned JSON that every interface reads. */
  public String toJson() {
    return json;
  }

  /** What was learnt, what was passed over and how the methods did, as lines for a person. */
  public String report() {
    return report;
  }

  /** How many past days it holds. */
  public int dayCount() {
    return dayCount;
  }

  void write(WireWriter out) {
    out.putBytes(json.getBytes(StandardCharsets.UTF_8));
  }

  @Override
  Object[] values() {
    return new Object[] {json};
  }

  @Override
  public String toString() {
    return "habits of " + dayCount + " days";
  }
}
