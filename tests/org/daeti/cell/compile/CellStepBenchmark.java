package org.daeti.cell.compile;

import java.util.concurrent.TimeUnit;
import org.daeti.cell.library.CellModels;
import org.daeti.cell.library.ModelHints;
import org.daeti.input.InputFiles;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Level;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/** Nanoseconds for one step of one cell. A model may also be a file: {@code -p model=PATH}. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
@Warmup(iterations = 2, time = 1)
@Measurement(iterations = 3, time = 1)
@Fork(1)
public class CellStepBenchmark {
  private static final int SUBSTEPS = 5;

  @Param({"ohara2011", "tentusscher2006"})
  public String model;

  @Param({"VECTOR", "SCALAR"})
  public KernelOptions.Mode mode;

  @Param({"true", "false"})
  public boolean tables;

  private KernelBenchmark cells;

  @Setup(Level.Iteration)
  public void spreadCellsOverABeat() {
    cells =
        new KernelBenchmark(
            CellModels.load(model, InputFiles.local(), ModelHints.NONE),
            new KernelOptions(mode, tables));
  }

  @Benchmark
  @OperationsPerInvocation(KernelBenchmark.CELLS)
  public void oneStep() {
    cells.pass(1);
  }

  /** With the memory traffic shared among substeps. */
  @Benchmark
  @OperationsPerInvocation(KernelBenchmark.CELLS * SUBSTEPS)
  public void substeps() {
    cells.pass(SUBSTEPS);
  }
}
