package org.daeti.solver;

import java.util.Arrays;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicIntegerArray;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/**
 * The threads of one run. A run has up to a million phases of some microseconds each, too short for
 * an executor's queues and wake-ups, so idle members spin for a while before they sleep.
 *
 * <p>Each member starts on its own share of a phase's tasks, which keeps the same nodes in the same
 * cache, and then helps the others. A phase waits only for tasks under way, never for a member that
 * the system has not scheduled.
 */
public final class Team implements AutoCloseable {
  public interface Work {
    /** Does one task. No two tasks run at once with the same {@code member}. */
    void run(int member, int task);
  }

  public interface RangeWork {
    void run(int start, int end);
  }

  /** The length of the ranges of {@link #forRanges}. */
  public static final int RANGE = 4096;

  private static final int SPINS = 1 << 9;
  private static final int YIELDS = 1 << 10;

  /** Ints between cursors, so that each has cache lines of its own. */
  private static final int PADDING = 32;

  private final Thread[] helpers;
  private final AtomicInteger sleepers = new AtomicInteger();
  private volatile @Nullable Phase phase;
  private volatile boolean closed;

  public Team(int size) {
    helpers = new Thread[size - 1];
    for (int i = 0; i < helpers.length; i++) {
      int member = i + 1;
      helpers[i] = new Thread(() -> help(member), "daeti-solver-" + member);
      helpers[i].setDaemon(true);
    }
  }

  public int size() {
    return helpers.length + 1;
  }

  /** Runs tasks 0 to {@code tasks - 1}, and returns when all are done. */
  public void forEach(int tasks, Work work) {
    if (helpers.length == 0 || tasks < 2) {
      for (int task = 0; task < tasks; task++) {
        work.run(0, task);
      }
      return;
    }
    if (phase == null) {
      // Started late, so that a run that fails to set up leaves no threads behind.
      Arrays.stream(helpers).forEach(Thread::start);
    }
    Phase current = new Phase(tasks, work, size());
    phase = current;
    if (sleepers.get() > 0) {
      wakeHelpers();
    }
    current.join(0);
    for (int waited = 0; current.unfinished.get() > 0; waited++) {
      pause(waited);
    }
    if (current.failure instanceof Error error) {
      throw error;
    }
    if (current.failure instanceof RuntimeException exception) {
      throw exception;
    }
  }

  /** Runs light work on the indices from 0 up to {@code count}, a range at a time. */
  public void forRanges(int count, RangeWork work) {
    forEach(
        (count + RANGE - 1) / RANGE,
        (member, task) -> work.run(task * RANGE, Math.min(count, (task + 1) * RANGE)));
  }

  @Override
  public void close() {
    closed = true;
    wakeHelpers();
  }

  private void wakeHelpers() {
    for (Thread helper : helpers) {
      LockSupport.unpark(helper);
    }
  }

  private void help(int member) {
    Phase joined = null;
    int waited = 0;
    while (!closed) {
      Phase current = phase;
      if (current != null && current != joined) {
        current.join(member);
        joined = current;
        waited = 0;
      } else if (waited < SPINS + YIELDS) {
        pause(waited++);
      } else {
        sleepers.incrementAndGet();
        while (phase == joined && !closed) {
          LockSupport.park(this);
        }
        sleepers.decrementAndGet();
      }
    }
  }

  @SuppressWarnings(
      "ThreadPriorityCheck") // On a crowded machine the awaited thread needs the core.
  private static void pause(int waited) {
    if (waited < SPINS) {
      Thread.onSpinWait();
    } else {
      Thread.yield();
    }
  }

  private static final class Phase {
    private final int tasks;
    private final Work work;
    private final int members;
    private final AtomicIntegerArray claimed;
    private final AtomicInteger unfinished;
    private volatile @Nullable Throwable failure;

    Phase(int tasks, Work work, int members) {
      this.tasks = tasks;
      this.work = work;
      this.members = members;
      this.claimed = new AtomicIntegerArray(members * PADDING);
      this.unfinished = new AtomicInteger(tasks);
    }

    void join(int member) {
      int done = 0;
      for (int turn = 0; turn < members; turn++) {
        int share = (member + turn) % members;
        int first = (int) ((long) tasks * share / members);
        int end = (int) ((long) tasks * (share + 1) / members);
        int task;
        while ((task = first + claimed.getAndIncrement(share * PADDING)) < end) {
          try {
            work.run(member, task);
          } catch (RuntimeException | Error e) {
            failure = e;
          }
          done++;
        }
      }
      unfinished.addAndGet(-done);
    }
  }
}
