package org.daeti.cell.compile.stepper;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.time.Duration;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.LockSupport;
import org.daeti.cell.compile.Kernel;
import org.daeti.cell.compile.table.Cubics;
import org.daeti.cell.compile.table.VectorCubics;
import org.daeti.cell.compile.table.VoltageTable;

/**
 * Gets a program's vector code through the JIT on a thread of its own. Until C2 has compiled it,
 * that code makes an object of every vector and is far slower than scalar code; so it is known to
 * be ready when it stops allocating.
 */
public final class WarmUp {
  /** Runs shorter than this end before vector code could be ready. */
  private static final long CELL_STEPS_WORTH_IT = 3_000_000;

  /** More calls than the JIT wants to see before it queues a method for C2. */
  private static final int EAGER_ROUNDS = 5_200 / 16;

  /** The JIT drops a queued method that has not run for 50 ms. */
  private static final Duration PAUSE = Duration.ofMillis(5);

  /** Ten minutes at least: on a crowded machine, C2 may wait long for its turn. */
  private static final int MOST_ROUNDS = 120_000;

  /**
   * C2 may leave a few vectors of a stage as objects, which is still far faster than scalar code.
   * One stage that it has not compiled allocates ten times this in a round.
   */
  private static final long LEFTOVER_BYTES = 16 * 1024;

  private static final int SETTLED_ROUNDS = 100;

  private final AtomicLong cellSteps = new AtomicLong();
  private final AtomicBoolean started = new AtomicBoolean();
  private volatile boolean ready;
  private volatile boolean failed;

  boolean isReady() {
    return ready;
  }

  /** Whether this JVM never made the vector code fast, so that scalar code stays in use. */
  public boolean hasFailed() {
    return failed;
  }

  /** Counts work done by scalar code, and tells whether the warm-up is now due. */
  boolean isDueAfter(long moreCellSteps) {
    return !started.get() && cellSteps.addAndGet(moreCellSteps) >= CELL_STEPS_WORTH_IT;
  }

  public void start(Program program, double[] parameters) {
    if (!started.getAndSet(true)) {
      Thread thread = new Thread(() -> run(program, parameters), "daeti-kernel-warm-up");
      thread.setDaemon(true);
      thread.start();
    }
  }

  /** Waits until the warm-up has ended, one way or the other. */
  public void await() {
    while (!ready && !failed) {
      LockSupport.parkNanos(PAUSE.toNanos());
    }
  }

  private void run(Program program, double[] parameters) {
    try {
      ready = repeatUntilCompiled(exercise(program, parameters));
    } finally {
      failed = !ready;
    }
  }

  private static boolean repeatUntilCompiled(Runnable exercise) {
    ThreadMXBean threads = ManagementFactory.getPlatformMXBean(ThreadMXBean.class);
    int nearlyFree = 0;
    for (int round = 0; round < MOST_ROUNDS; round++) {
      long before = threads.getCurrentThreadAllocatedBytes();
      exercise.run();
      long allocated = threads.getCurrentThreadAllocatedBytes() - before;
      nearlyFree = allocated <= LEFTOVER_BYTES ? nearlyFree + 1 : 0;
      if (before >= 0 && (allocated == 0 || nearlyFree == SETTLED_ROUNDS)) {
        return true;
      }
      if (round >= EAGER_ROUNDS) {
        LockSupport.parkNanos(PAUSE.toNanos());
      }
    }
    return false;
  }

  /** Calls every vector method 16 times. None has a branch that values could change. */
  private static Runnable exercise(Program program, double[] parameters) {
    Program.Compiled code = program.vector.get();
    int lanes = code.stages().lanes();
    VectorCubics cubics = Cubics.of(program.columnCount, lanes);
    int stride = VoltageTable.stride(program.columnCount);
    double[] uniforms = program.uniforms(parameters, 0.01);
    double[] tile = new double[(program.states + 1) * Kernel.STRIDE];
    double[] scratch = new double[lanes * Math.max(program.columnCount, 4 * code.slots())];
    double[] row = new double[VoltageTable.ORDER * stride];
    double[] byCell = new double[stride];
    return () -> {
      for (int call = 0; call < 4; call++) {
        code.stages().step(tile, 0, 4 * lanes, scratch, uniforms);
      }
      for (int call = 0; call < 16 && program.columnCount > 0; call++) {
        cubics.oneRow(row, 0, tile, 0, scratch, 0);
        cubics.twoRows(row, 0, row, 0, tile, 0, scratch, 0);
        cubics.alongRow(row, 0, byCell, 0);
      }
    };
  }
}
