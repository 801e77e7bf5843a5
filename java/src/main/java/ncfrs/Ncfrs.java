package ncfrs;

/** Facts about the library. */
public final class Ncfrs {
  private Ncfrs() {}

  /** The library's version, such as "1.1.0". The call loads the native library. */
  public static String version() {
    NativeLoader.load();
    return WireReader.of(Native.version()).getString();
  }
}
