package ncfrs.spark;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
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
    Path sent = own.isAbsolute() ? own : Path.of(SparkFiles.get(path));
    City city = City.load(unwrapped(Files.exists(sent) ? sent : own), options);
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
