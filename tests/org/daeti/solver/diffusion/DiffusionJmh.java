package org.daeti.solver.diffusion;

import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/** Six diffusion substeps, each in a pass of its own or all in one. */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Fork(1)
@Warmup(iterations = 2, time = 1)
@Measurement(iterations = 3, time = 1)
public class DiffusionJmh {
  @Param public DiffusionBenchmark.Tissue tissue;
  private DiffusionBenchmark diffusion;

  @Setup
  public void assemble() {
    diffusion = new DiffusionBenchmark(tissue);
  }

  @Benchmark
  public void separatePasses() {
    for (int substep = 0; substep < 6; substep++) {
      diffusion.advance(1);
    }
  }

  @Benchmark
  public void sharedPass() {
    diffusion.advance(6);
  }
}
