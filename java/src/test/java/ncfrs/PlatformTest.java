package ncfrs;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import org.junit.jupiter.api.Test;

class PlatformTest {
  @Test
  void platformsAreNamedAsTheJarNamesThem() {
    assertEquals("linux-x86_64", Platform.name("Linux", "amd64"));
    assertEquals("linux-aarch64", Platform.name("Linux", "aarch64"));
    assertEquals("windows-x86_64", Platform.name("Windows Server 2022", "amd64"));
    assertEquals("macos-aarch64", Platform.name("Mac OS X", "aarch64"));
  }

  @Test
  void aFailedLoadIsBlamedOnItsCause() {
    String[][] causes = {
        {"/lib64/libc.so.6: version `GLIBC_2.34' not found (required by x)", "needs GLIBC_2.34"},
        {"Error loading shared library ld-linux-x86-64.so.2: No such file", "musl"},
        {"x: (Possible cause: can't load AARCH64 .so on a AMD 64 platform)", "another platform"},
        {"x: failed to map segment from shared object", "ncfrs.tmpdir"},
    };
    for (String[] cause : causes) {
      String advice = Platform.advice(new UnsatisfiedLinkError(cause[0]));
      assertTrue(advice.contains(cause[1]), advice);
    }
    assertTrue(Platform.advice(new IllegalCallerException()).endsWith("access=ALL-UNNAMED"));
    assertNull(Platform.advice(new UnsatisfiedLinkError("something else")));
  }
}
