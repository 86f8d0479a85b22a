package org.daeti.cell.compile;

import java.time.Duration;
import java.util.Arrays;
import java.util.stream.DoubleStream;
import org.daeti.cell.CellModel;

/**
 * Times a kernel on 65,536 cells that are spread evenly over the first 400 ms of a beat, in order,
 * as they are behind a wave. They do not fit in the first two levels of the cache.
 */
public final class KernelBenchmark {
  public static final int CELLS = 65_536;

  private static final double SPREAD_MS = 400;
  private static final double STIMULUS = 52;
  private static final double STEP_MS = 0.01;

  private final Kernel kernel;
  private final Kernel.Stepper stepper;
  private final double[][] tiles = new double[CELLS / Kernel.TILE][];

  /** Prepares the cells, and waits until the JIT has compiled any vector code. */
  public KernelBenchmark(CellModel model, KernelOptions options) {
    BoundKernel bound = Kernels.bind(model, options);
    bound.prepare();
    kernel = bound;
    stepper = kernel.stepper(STEP_MS);
    Arrays.setAll(tiles, t -> kernel.newTile());
    spreadOverBeat(Kernels.compile(model, KernelOptions.SCALAR));
    bound.awaitWarmUp();
  }

  public boolean vectorised() {
    return kernel.vectorised();
  }

  /** Takes {@code steps} steps on every cell, a tile at a time. */
  public void pass(int steps) {
    for (double[] tile : tiles) {
      stepper.advance(tile, Kernel.TILE, steps);
    }
  }

  /** The median over as many passes as the time allows, and at least five. */
  public double nanosPerCellStep(int stepsPerPass, Duration time) {
    DoubleStream.Builder passes = DoubleStream.builder();
    long end = System.nanoTime() + time.toNanos();
    for (int pass = 0; pass < 5 || System.nanoTime() - end < 0; pass++) {
      long start = System.nanoTime();
      pass(stepsPerPass);
      passes.add((double) (System.nanoTime() - start) / CELLS / stepsPerPass);
    }
    double[] sorted = passes.build().sorted().toArray();
    return sorted[sorted.length / 2];
  }

  private void spreadOverBeat(Kernel single) {
    double dt = SPREAD_MS / CELLS;
    Kernel.Stepper pacer = single.stepper(dt);
    double[] cell = single.newTile();
    double[] initial = single.initialState();
    for (int s = 0; s < initial.length; s++) {
      cell[s * Kernel.STRIDE] = initial[s];
    }
    for (int c = 0; c < CELLS; c++) {
      cell[initial.length * Kernel.STRIDE] = c * dt < 1 ? STIMULUS : 0;
      pacer.advance(cell, 1, 1);
      for (int s = 0; s < initial.length; s++) {
        tiles[c / Kernel.TILE][s * Kernel.STRIDE + c % Kernel.TILE] = cell[s * Kernel.STRIDE];
      }
    }
  }
}
