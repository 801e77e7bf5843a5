package ncfrs;

import static ncfrs.Fixtures.BRIEF;
import static ncfrs.Fixtures.ENDLESS;
import static ncfrs.Fixtures.assertFails;
import static ncfrs.Fixtures.lineDay;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.FutureTask;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;

class LifetimeTest {
  private static final Day DAY = Fixtures.scatteredDay(40, 1, "");

  @Test
  void useAfterCloseThrowsAndPlansLiveOn() {
    City city = Fixtures.lineCity();
    Plan plan = city.solve(lineDay(), BRIEF);
    city.close();
    city.close();
    assertThrows(IllegalStateException.class, () -> city.solve(lineDay()));
    assertThrows(IllegalStateException.class, () -> city.toText(plan, Format.JSON));
    assertEquals(3, plan.routes().get(0).visits().size());
  }

  @Test
  void closeWaitsForARunningSolve() throws Exception {
    City city = Fixtures.lineCity();
    CountDownLatch started = new CountDownLatch(1);
    CancelToken token = new CancelToken();
    Options options =
        ENDLESS.toBuilder().cancelToken(token).onProgress(progress -> started.countDown()).build();
    FutureTask<Plan> solve = new FutureTask<>(() -> city.solve(DAY, options));
    new Thread(solve).start();
    started.await();

    Thread closer = new Thread(city::close);
    closer.start();
    while (closer.isAlive() && closer.getState() != Thread.State.WAITING) {
      Thread.sleep(1);
    }
    assertTrue(closer.isAlive());
    assertThrows(IllegalStateException.class, () -> city.solve(lineDay()));
    assertFalse(solve.isDone());
    token.cancel();
    closer.join();
    assertTrue(solve.get().unserved().isEmpty());
  }

  @Test
  void aListenerCannotCloseItsCity() {
    City city = Fixtures.lineCity();
    Options options = ENDLESS.toBuilder().onProgress(progress -> city.close()).build();
    assertThrows(IllegalStateException.class, () -> city.solve(DAY, options));
    assertEquals(60, city.solve(lineDay(), BRIEF).cost());
    city.close();
  }

  @Test
  void aForgottenCityIsFreedButNotDuringItsSolve() throws InterruptedException {
    Plan plan = Fixtures.lineCity().solve(
        DAY, BRIEF.toBuilder().onProgress(progress -> System.gc()).build());
    byte[] lookUp = new WireWriter().putLong(plan.city()).putString("").toBytes();
    assertFails(Status.INVALID_INPUT, "closed", () -> {
      for (int tries = 0; tries < 600; tries++) {
        System.gc();
        Thread.sleep(50);
        WireReader.of(Native.findLocation(lookUp));
      }
    });
  }

  @Test
  @EnabledOnOs(OS.LINUX)
  void tenThousandSolvesLeaveNothingBehind() throws Exception {
    try (City city = Fixtures.lineCity()) {
      solveMany(city, 2_000);
      long kilobytes = status("VmRSS");
      long threads = status("Threads");
      int files = openFiles();
      solveMany(city, 10_000);
      System.out.printf("10,000 solves: %d -> %d kB, %d -> %d threads, %d -> %d files%n", kilobytes,
          status("VmRSS"), threads, status("Threads"), files, openFiles());
      // Each day and each plan has 4 kB of ids, so to keep either would take 40 MB.
      assertTrue(status("VmRSS") - kilobytes < 8_000);
      // The JVM has a few of its own that come and go; a leak would be a thousand or more.
      assertTrue(status("Threads") <= threads + 8 && openFiles() <= files + 8);
    }
  }

  private static void solveMany(City city, int solves) throws InterruptedException {
    Options.Builder options =
        Options.builder().iterations(5).cancelToken(new CancelToken()).onProgress(progress -> {});
    for (int turn = 0; turn < solves; turn++) {
      options.start(turn % 4 == 0 ? Start.NETWORK : Start.SAVINGS).threads(turn % 7 == 0 ? 2 : 1);
      Plan plan = city.solve(Fixtures.scatteredDay(8, turn, "x".repeat(500)), options.build());
      assertTrue(plan.unserved().isEmpty());
    }
    // A thread stays listed for a moment after it is joined.
    Thread.sleep(500);
  }

  private static long status(String name) throws IOException {
    return Files.readAllLines(Path.of("/proc/self/status"))
        .stream()
        .filter(line -> line.startsWith(name + ":"))
        .mapToLong(line -> Long.parseLong(line.replaceAll("\\D", "")))
        .sum();
  }

  private static int openFiles() {
    return new File("/proc/self/fd").list().length;
  }
}
