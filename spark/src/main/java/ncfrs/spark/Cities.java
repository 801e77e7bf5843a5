package ncfrs.spark;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import ncfrs.City;
import ncfrs.LoadOptions;
import org.apache.spark.SparkFiles;
import org.slf4j.LoggerFactory;

/** The cities of this executor. Each is loaded once, and stays until the executor ends. */
final class Cities {
  private record Key(String path, LoadOptions options) {}

  private static final Map<Key, City> LOADED = new ConcurrentHashMap<>();

  private Cities() {}

  static City get(String path, LoadOptions options) {
    return LOADED.computeIfAbsent(new Key(path, options), Cities::load);
  }

  private static City load(Key key) {
    Path own = Path.of(key.path());
    Path sent = own.isAbsolute() ? own : Path.of(SparkFiles.get(key.path()));
    City city = City.load(Files.exists(sent) ? sent : own, key.options());
    LoggerFactory.getLogger(Cities.class).info("Loaded the city {}", key.path());
    return city;
  }
}
