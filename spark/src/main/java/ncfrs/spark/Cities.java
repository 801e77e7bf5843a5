package ncfrs.spark;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import ncfrs.City;
import ncfrs.LoadOptions;
import org.apache.spark.SparkFiles;
import org.slf4j.LoggerFactory;

/** The cities of this executor. Each is loaded once, and stays until the executor ends. */
final class Cities {
  /** By their paths and options. */
  private static final Map<List<Object>, City> LOADED = new ConcurrentHashMap<>();

  private Cities() {}

  static City get(String path, LoadOptions options) {
    return LOADED.computeIfAbsent(List.of(path, options), key -> load(path, options));
  }

  private static City load(String path, LoadOptions options) {
    Path own = Path.of(path);
    // Spark 4 keeps a session's files apart from those that the job was submitted with.
    Stream<Path> sent = Stream.of(SparkFiles.get(""), SparkFiles.getRootDirectory())
                            .map(folder -> Path.of(folder).resolve(own));
    City city = City.load(unwrapped(sent.filter(Files::exists).findFirst().orElse(own)), options);
    LoggerFactory.getLogger(Cities.class).info("Loaded the city {}", path);
    return city;
  }

  /** An archive may hold a bundle's files, or its folder. */
  private static Path unwrapped(Path path) {
    File[] inside = path.toFile().listFiles();
    return inside != null && inside.length == 1 && inside[0].isDirectory() ? inside[0].toPath()
                                                                           : path;
  }
}
