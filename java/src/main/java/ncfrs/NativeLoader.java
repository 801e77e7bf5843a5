package ncfrs;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;

/**
 * Loads the native library: the file that the property {@code ncfrs.library} names, with no
 * fallback, or else the jar's own.
 *
 * <p>The jar's files go to a new private folder, so each class loader has its own copy, and are
 * deleted as soon as they are loaded, so a killed process leaves none behind.
 */
final class NativeLoader {
  private static final String LIBRARY = System.mapLibraryName("ncfrs");
  private static final String RUNTIME = System.mapLibraryName("ncfrs_onnxruntime");

  private static volatile boolean loaded;
  /** The folder where ONNX Runtime still waits to be opened, if any. */
  private static Path unpacked;

  private NativeLoader() {}

  /** A failure is not remembered, so a later call may succeed. */
  static void load() {
    if (!loaded) {
      loadOnce();
    }
  }

  /** Loads the library and, unless the options name another, the jar's ONNX Runtime. */
  static synchronized void loadFor(LoadOptions options) {
    load();
    if (unpacked != null && !options.namesRuntime()
        && WireReader.of(Native.startRuntime()).getBoolean()) {
      deleteUnpacked();
    }
  }

  private static synchronized void loadOnce() {
    if (loaded) {
      return;
    }
    String chosen = System.getProperty("ncfrs.library", "");
    try {
      System.load((chosen.isEmpty() ? unpack() : Path.of(chosen)).toAbsolutePath().toString());
      requireSameVersion();
      loaded = true;
    } catch (IOException | UnsatisfiedLinkError | IllegalCallerException cause) {
      String advice = Platform.advice(cause);
      String message = "cannot load " + LIBRARY
          + (chosen.isEmpty() ? "" : ", named by the property ncfrs.library")
          + (advice == null ? "" : ": " + advice) + " (" + cause + ")";
      throw new NcfrsException(Status.RUNTIME, message, cause);
    } finally {
      if (unpacked != null && loaded) {
        unpacked.resolve(LIBRARY).toFile().delete();
      } else if (unpacked != null) {
        deleteUnpacked();
      }
    }
  }

  private static Path unpack() throws IOException {
    String resources = "native/" + Platform.name() + "/";
    if (NativeLoader.class.getResource(resources + LIBRARY) == null) {
      throw new NcfrsException(Status.RUNTIME,
          "this jar has no native library for " + Platform.name()
              + "; build one, and name it with the property ncfrs.library");
    }
    String parent = System.getProperty("ncfrs.tmpdir", System.getProperty("java.io.tmpdir"));
    if (Platform.name().startsWith("windows")) {
      deleteLeftovers(Path.of(parent));
    }
    unpacked = Files.createTempDirectory(Path.of(parent), "ncfrs-");
    deleteOnExit(unpacked);
    for (String name : new String[] {LIBRARY, RUNTIME}) {
      try (InputStream content = NativeLoader.class.getResourceAsStream(resources + name)) {
        if (content != null) {
          deleteOnExit(unpacked.resolve(name));
          Files.copy(content, unpacked.resolve(name));
        }
      }
    }
    return unpacked.resolve(LIBRARY);
  }

  private static void deleteOnExit(Path path) {
    try {
      path.toFile().deleteOnExit();
    } catch (IllegalStateException | LinkageError exiting) {
      // A shutdown hook may solve too. Its files go once its city is made.
    }
  }

  /** Windows cannot delete a loaded library, so each process clears up after those that ended. */
  private static void deleteLeftovers(Path parent) {
    long before = System.currentTimeMillis() - Duration.ofDays(1).toMillis();
    File[] folders = parent.toFile().listFiles(
        file -> file.getName().matches("ncfrs-[0-9]+") && file.lastModified() < before);
    for (File folder : folders == null ? new File[0] : folders) {
      delete(folder.toPath());
    }
  }

  private static void deleteUnpacked() {
    delete(unpacked);
    unpacked = null;
  }

  private static void delete(Path folder) {
    if (folder.resolve(LIBRARY).toFile().delete() || !Files.exists(folder.resolve(LIBRARY))) {
      folder.resolve(RUNTIME).toFile().delete();
      folder.toFile().delete();
    }
  }

  private static void requireSameVersion() throws IOException {
    String library = WireReader.of(Native.version()).getString();
    try (InputStream content = NativeLoader.class.getResourceAsStream("version.txt")) {
      if (content == null) {
        throw new IOException("the jar has lost ncfrs/version.txt");
      }
      String jar = new String(content.readAllBytes(), StandardCharsets.UTF_8).trim();
      if (!jar.equals(library)) {
        throw new IOException("its version is " + library + ", but the jar's is " + jar);
      }
    }
  }
}
