package ncfrs;

import static ncfrs.Arguments.required;

import java.nio.file.Path;

/** A day that brought its own locations, and the city made of those. Closing it closes the city. */
public final class Problem implements AutoCloseable {
  private final City city;
  private final Day day;

  private Problem(WireReader in) {
    city = new City(in);
    day = Day.read(in);
  }

  /** Reads CSV, TSV, xlsx, JSON, VRPLIB or Solomon's format. */
  public static Problem read(Path path) {
    return read(path, LoadOptions.DEFAULT);
  }

  /** Reads a problem with a choice of model, provider or file options. */
  public static Problem read(Path path, LoadOptions options) {
    required(path, "path");
    required(options, "options");
    return new Problem(WireReader.of(Native.readProblem(options.requestFor(path))));
  }

  /** Reads the bytes of such a file. */
  public static Problem parse(byte[] content) {
    return parse(content, LoadOptions.DEFAULT);
  }

  /** The same, with a choice of model, provider or file options. */
  public static Problem parse(byte[] content, LoadOptions options) {
    required(content, "content");
    NativeLoader.loadFor(required(options, "options"));
    WireWriter request = new WireWriter().putBytes(content).put(options, LoadOptions::write);
    return new Problem(WireReader.of(Native.parseProblem(request.toBytes())));
  }

  /** The city of the file's locations. */
  public City city() {
    return city;
  }

  /** The file's stops and vehicles. */
  public Day day() {
    return day;
  }

  @Override
  public void close() {
    city.close();
  }
}
