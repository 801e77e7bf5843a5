package ncfrs;

import java.nio.file.FileSystemException;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Names the system that Java runs on, and says why a library does not load on it. */
final class Platform {
  private static final Pattern SYMBOL_VERSION =
      Pattern.compile("version [`']((?:GLIBC|GLIBCXX|CXXABI)_[0-9.]+)' not found");

  private Platform() {}

  /** Such as "linux-x86_64". */
  static String name() {
    return name(System.getProperty("os.name"), System.getProperty("os.arch"));
  }

  static String name(String system, String processor) {
    String family = system.toLowerCase(Locale.ROOT).split(" ")[0].replace("mac", "macos");
    return family + "-" + processor.replace("amd64", "x86_64").replace("arm64", "aarch64");
  }

  /** What to do about a failed load, or null if its cause is none that we know. */
  static String advice(Throwable failure) {
    if (failure instanceof IllegalCallerException) {
      String module = Platform.class.getModule().getName();
      return "this JVM forbids native access; start it with --enable-native-access="
          + (module == null ? "ALL-UNNAMED" : module);
    }
    String message = String.valueOf(failure.getMessage());
    Matcher version = SYMBOL_VERSION.matcher(message);
    if (version.find()) {
      return "it needs " + version.group(1) + ", which is newer than this system's libraries";
    }
    if (message.contains("ld-linux") || message.contains("Error relocating")) {
      return "it needs glibc, and this system seems to have musl";
    }
    if (message.matches(
            "(?s).*(wrong ELF class|can't load .* on a |incompatible architecture).*")) {
      return "it was built for another platform than " + name();
    }
    if (failure instanceof FileSystemException || message.contains("failed to map segment")) {
      return "the property ncfrs.tmpdir can name another folder to unpack and run it in";
    }
    return null;
  }
}
