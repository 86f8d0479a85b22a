package org.daeti.scenario.cache;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class SetupCacheTest {
  private static final long BUDGET = 1 << 20;

  private final SetupCache cache = new SetupCache(BUDGET, SetupCache.Store.NONE);
  private final AtomicInteger made = new AtomicInteger();

  /** Which making the value under a key came from, counted from 1. */
  private int get(SetupCache from, Object key, long bytes) {
    return from.get(key, Integer.class, value -> bytes, made::incrementAndGet);
  }

  @Test
  void aSecondThreadWaitsForTheValueThatIsBeingMade() {
    CompletableFuture<Integer> theirs = new CompletableFuture<>();
    Thread other = new Thread(() -> theirs.complete(get(cache.forOneRun(), "mesh", 0)));
    int ours =
        cache.get(
            "mesh",
            Integer.class,
            value -> 0,
            () -> {
              IntStream.range(0, 20)
                  .forEach(i -> cache.get(i, String.class, s -> BUDGET, () -> ""));
              other.start();
              while (other.isAlive() && other.getState() != Thread.State.BLOCKED) {
                Thread.onSpinWait();
              }
              return made.incrementAndGet();
            });

    assertThat(theirs.join()).isEqualTo(ours);
    assertThat(made).hasValue(1);
  }

  @Test
  void aValueMayBeMadeFromOthers() {
    assertThat(sumUpTo(cache.forOneRun(), 200)).isEqualTo(20_100);
  }

  private static int sumUpTo(SetupCache from, int n) {
    return from.get(n, Integer.class, value -> 0, () -> n == 0 ? 0 : n + sumUpTo(from, n - 1));
  }

  @Test
  void aFailureIsNotKept() {
    SetupCache run = cache.forOneRun();
    assertThatThrownBy(() -> run.get("mesh", Integer.class, value -> 0, () -> Integer.valueOf("x")))
        .isInstanceOf(NumberFormatException.class);

    assertThat(get(run, "mesh", 0)).isEqualTo(1);
    assertThat(get(cache, "mesh", 0)).isEqualTo(1);
  }

  @Test
  void oneRunMakesNothingTwiceAndOthersKeepToTheBudget() {
    SetupCache run = cache.forOneRun();
    for (int i = 0; i < 30; i++) {
      assertThat(get(run, i % 10, 5 * BUDGET)).isEqualTo(1 + i % 10);
    }

    IntStream.range(0, 10).forEach(key -> get(cache, key, 5 * BUDGET));
    assertThat(made.get()).as("at most one was held").isBetween(19, 20);
  }

  @Test
  void runsShareAValueBeyondTheBudget() {
    for (int i = 0; i < 5; i++) {
      SetupCache run = cache.forOneRun();
      assertThat(get(run, "mesh", 5 * BUDGET)).isEqualTo(1);
      get(run, "threshold " + i, 8);
    }
  }
}
