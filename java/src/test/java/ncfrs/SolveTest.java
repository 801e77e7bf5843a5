package ncfrs;

import static ncfrs.Fixtures.BRIEF;
import static ncfrs.Fixtures.ENDLESS;
import static ncfrs.Fixtures.assertFails;
import static ncfrs.Fixtures.lineDay;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.FutureTask;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

class SolveTest {
  @AutoClose
  private static final City CITY = Fixtures.lineCity();
  private static final Day DAY = Fixtures.scatteredDay(60, 1, "");

  private static StopCause stoppedBy(Options.Builder options) {
    Plan plan = CITY.solve(DAY, options.build());
    assertEquals(List.of(), plan.unserved());
    return plan.stats().stoppedBy();
  }

  @Test
  void theNetworkRunsFromTheJarsOwnRuntime() {
    Options options = Options.builder()
                          .start(Start.NETWORK)
                          .mode(Mode.ONE_SHOT)
                          .decoder(Decoder.EXACT)
                          .samples(2)
                          .threads(2)
                          .iterations(0)
                          .build();
    Stats stats = CITY.solve(Fixtures.scatteredDay(12, 1, ""), options).stats();
    assertEquals(List.of(StartUsed.NETWORK, Mode.ONE_SHOT, Provider.CPU, 2),
        List.of(stats.start(), stats.mode(), stats.provider(), stats.threads()));
    assertEquals(Optional.of(Decoder.EXACT), stats.decoder());
    assertTrue(stats.model().isPresent() && stats.startReason().isEmpty());
    assertTrue(stats.stageSeconds().get("prepare") <= stats.seconds());
  }

  @Test
  void eachLimitEndsTheSearch() {
    assertEquals(StopCause.ITERATIONS, stoppedBy(BRIEF.toBuilder().seed(-1)));
    assertEquals(
        StopCause.TIME_LIMIT, stoppedBy(ENDLESS.toBuilder().timeLimit(Duration.ofMillis(20))));
    assertEquals(
        StopCause.NO_IMPROVEMENT, stoppedBy(ENDLESS.toBuilder().patience(Duration.ofMillis(20))));
  }

  @Test
  void progressComesOnTheCallersThread() {
    Thread caller = Thread.currentThread();
    List<Progress> reports = new ArrayList<>();
    Plan plan = CITY.solve(DAY,
        BRIEF.toBuilder()
            .onProgress(progress -> {
              assertSame(caller, Thread.currentThread());
              reports.add(progress);
            })
            .build());
    Progress last = reports.get(reports.size() - 1);
    assertEquals(List.of(1.0, plan.cost(), plan.routes().size(), 0, plan.stats().iterations()),
        List.of(last.fraction(), last.cost(), last.routeCount(), last.unservedCount(),
            last.iterations()));
  }

  @Test
  void plansSoFarAreWholeAndGetBetter() {
    CancelToken token = new CancelToken();
    List<Plan> plans = new ArrayList<>();
    Options.Builder options = ENDLESS.toBuilder().cancelToken(token).onPlan(plan -> {
      plans.add(plan);
      if (plans.size() == 2) {
        token.cancel();
      }
    });
    Plan last = CITY.solve(DAY, options.build());
    assertTrue(plans.get(0).cost() > plans.get(1).cost() && plans.get(1).cost() >= last.cost());
    assertEquals(plans.get(0).cost(), CITY.check(DAY, Draft.of(plans.get(0))).cost());
  }

  @Test
  void aListenersExceptionEndsItsOwnSolve() {
    CancelToken shared = new CancelToken();
    Error thrown = new OutOfMemoryError("from the listener");
    Options.Builder options =
        ENDLESS.toBuilder().cancelToken(shared).onProgress(progress -> { throw thrown; });
    assertSame(thrown, assertThrows(Error.class, () -> stoppedBy(options)));
    assertFalse(shared.isCancelled());
  }

  @Test
  void aTokenCancelsDuringAndBeforeASolve() {
    CancelToken token = new CancelToken();
    assertEquals(StopCause.CANCELLED,
        stoppedBy(ENDLESS.toBuilder().cancelToken(token).onProgress(progress -> token.cancel())));
    assertTrue(token.isCancelled());
  }

  @Test
  void anInterruptCancelsAndIsKept() throws Exception {
    for (boolean listening : new boolean[] {true, false}) {
      CountDownLatch started = new CountDownLatch(1);
      Options options = listening
          ? ENDLESS.toBuilder().onProgress(progress -> started.countDown()).build()
          : ENDLESS;
      FutureTask<List<Object>> solve = new FutureTask<>(
          () -> List.of(CITY.solve(DAY, options).stats().stoppedBy(), Thread.interrupted()));
      Thread thread = new Thread(solve);
      thread.start();
      if (listening) {
        started.await();
      }
      Thread.sleep(200);
      thread.interrupt();
      assertEquals(List.of(StopCause.CANCELLED, true), solve.get());
    }
  }

  @Test
  void eightThreadsWithSmallStacksGetThePlanOfOne() throws Exception {
    Options options = Options.builder().start(Start.NETWORK).iterations(2000).build();
    Callable<String> solve = () -> CITY.solve(DAY, options).toString();
    ExecutorService pool =
        Executors.newFixedThreadPool(8, task -> new Thread(null, task, "small", 160 << 10));
    String alone = solve.call();
    for (Future<String> together : pool.invokeAll(Collections.nCopies(16, solve))) {
      assertEquals(alone, together.get());
    }
    pool.shutdown();
  }

  @Test
  void aBadDayFailsAloneInABatch() {
    List<Day> days = List.of(DAY, Day.builder().build(), lineDay());
    List<BatchResult> results = CITY.solveBatch(days, BRIEF.toBuilder().threads(2).build());
    assertEquals(CITY.solve(DAY, BRIEF).toString(), results.get(0).plan().toString());
    assertFails(Status.INVALID_INPUT, "no vehicles", results.get(1)::plan);
    assertEquals(Optional.empty(), results.get(2).error());
    assertSame(days.get(2), results.get(2).plan().day());
  }

  /** The tests run with NCFRS_TEST_PANIC=panic. */
  @Test
  void aPanicInsideASolveIsAnException() {
    Day day = Day.builder().vehicleType("van", 1).stop("panic", 1).build();
    assertFails(Status.INTERNAL, "NCFRS_TEST_PANIC", () -> CITY.solve(day, BRIEF));
    assertEquals(60, CITY.solve(lineDay(), BRIEF).cost());
  }
}
