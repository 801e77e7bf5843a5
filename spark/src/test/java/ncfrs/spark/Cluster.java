package ncfrs.spark;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import ncfrs.City;
import org.apache.spark.sql.SparkSession;

/** A master, two workers and their executor processes, all on loopback. */
final class Cluster {
  static final Path HOME = Path.of(System.getenv("SPARK_HOME"));

  private Cluster() {}

  static SparkSession.Builder of(int coresEach) throws IOException {
    // Without this file Spark takes its home for a checkout of its own source.
    Files.writeString(HOME.resolve("RELEASE"), "");
    String classPath =
        Stream.of(City.class, Planner.class, Cluster.class)
            .map(type -> type.getProtectionDomain().getCodeSource().getLocation().getPath())
            .collect(Collectors.joining(File.pathSeparator));
    return SparkSession.builder()
        .master("local-cluster[2," + coresEach + ",1024]")
        .config("spark.driver.host", "127.0.0.1")
        .config("spark.ui.enabled", false)
        .config("spark.sql.shuffle.partitions", 2)
        .config("spark.sql.warehouse.dir", HOME.resolve("warehouse").toString())
        .config("spark.executor.extraClassPath", classPath);
  }

  /** Those that this process has started. */
  static List<ProcessHandle> executors() {
    return ProcessHandle.current()
        .children()
        .filter(child -> child.isAlive() && child.info().command().orElse("").endsWith("java"))
        .toList();
  }
}
