package ncfrs;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;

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
    } catch (IOException | UnsatisfiedLinkError cause) {
      String advice = chosen.isEmpty()
          ? "the property ncfrs.tmpdir can name another folder to unpack and run it in"
          : "it was named by the property ncfrs.library";
      throw new NcfrsException(
          Status.RUNTIME, "cannot load " + LIBRARY + " (" + cause + "); " + advice, cause);
    } finally {
      if (unpacked != null && loaded) {
        unpacked.resolve(LIBRARY).toFile().delete();
      } else if (unpacked != null) {
        deleteUnpacked();
      }
    }
  }

  private static Path unpack() throws IOException {
    String resources = "native/" + platform() + "/";
    if (NativeLoader.class.getResource(resources + LIBRARY) == null) {
      throw new NcfrsException(Status.RUNTIME,
          "this jar has no native library for " + platform()
              + "; build one, and name it with the property ncfrs.library");
    }
    String parent = System.getProperty("ncfrs.tmpdir", System.getProperty("java.io.tmpdir"));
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

  private static void deleteUnpacked() {
    unpacked.resolve(LIBRARY).toFile().delete();
    unpacked.resolve(RUNTIME).toFile().delete();
    unpacked.toFile().delete();
    unpacked = null;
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

  /** Such as "linux-x86_64". */
  private static String platform() {
    String system =
        System.getProperty("os.name").toLowerCase(Locale.ROOT).replace("mac os x", "macos");
    return system + "-" + System.getProperty("os.arch").replace("amd64", "x86_64");
  }
}
