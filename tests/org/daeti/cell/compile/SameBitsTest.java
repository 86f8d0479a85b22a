package org.daeti.cell.compile;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.daeti.cell.CellModel;
import org.daeti.cell.compile.KernelOptions.Mode;
import org.daeti.cell.library.CellModels;
import org.daeti.jit.Jit;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SameBitsTest {
  private static final int CELLS = 123;

  @BeforeAll
  static void needsVectors() {
    assumeTrue(Jit.vectorsAreFast(), "this JVM has no fast Vector API");
  }

  /**
   * Cells in mid-beat: a third at nearly one potential, a third on a gentle slope, and a third
   * scattered, so that the table is read in every way. The lanes after them hold NaN.
   */
  private static double[] mixedTile(Kernel kernel) {
    Random random = new Random(1);
    double[] tile = kernel.newTile();
    Arrays.fill(tile, Double.NaN);
    double[] state = Cells.inBeat(kernel, 5);
    double[] awkward = {0, 15, -40, -40.001, -600, 513};
    for (int c = 0; c < CELLS; c++) {
      Cells.put(state, tile, c);
      tile[c] = c < 40 ? 10.5 + 0.01 * c : c < 80 ? -0.2 * c : random.nextDouble(-100, 60);
      tile[kernel.states() * Kernel.STRIDE + c] = random.nextDouble();
    }
    System.arraycopy(awkward, 0, tile, 90, awkward.length);
    return tile;
  }

  /** Steps the mixed tile, and each of its cells alone with scalar code. */
  private static void assertSameAsAlone(CellModel model, KernelOptions options) {
    Kernel scalar = Kernels.compile(model, new KernelOptions(Mode.SCALAR, options.tables()));
    double[] start = mixedTile(scalar);
    for (double dt : new double[] {0.01, 0.1}) {
      double[] tile = start.clone();
      Kernels.compile(model, options).stepper(dt).advance(tile, CELLS, 3);
      for (int c = 0; c < CELLS; c++) {
        double stimulus = start[scalar.states() * Kernel.STRIDE + c];
        double[] alone = Cells.advance(scalar, Cells.get(scalar, start, c), stimulus, dt, 3);
        assertArrayEquals(alone, Cells.get(scalar, tile, c), "cell " + c);
        assertThat(Math.abs(start[c]) > 100 || Double.isFinite(alone[0])).isTrue();
      }
    }
  }

  @ParameterizedTest
  @CsvSource({"ohara2011, true", "ohara2011, false", "maccannell2007, true"})
  void vectorsGiveEachCellTheBitsThatItGetsAlone(String name, boolean tables) {
    assertSameAsAlone(CellModels.builtIn(name), new KernelOptions(Mode.VECTOR, tables));
  }

  @Test
  void soDoesTheNarrowTableOfASplitUpstroke() {
    CellModel model = CellModels.builtIn("tentusscher2006");
    double[] start = mixedTile(Kernels.compile(model, KernelOptions.SCALAR));
    List<double[]> results = new ArrayList<>();
    for (Mode mode : List.of(Mode.SCALAR, Mode.VECTOR)) {
      double[] tile = start.clone();
      Kernels.compile(model, new KernelOptions(mode, true))
          .splitStepper(0.01, 5)
          .advance(tile, CELLS, new double[CELLS]);
      results.add(Arrays.copyOf(tile, CELLS));
    }
    assertThat(results.get(1)).isEqualTo(results.get(0)).isNotEqualTo(Arrays.copyOf(start, CELLS));
  }

  @Test
  void soDoTheRarerFunctions() {
    String current =
        "sin(x * V) + atan(x * V) + floor(x * V / 9) + abs(x * V)^x + if(x == 0.5 or V >= 3, 1, x)";
    CellModel model = Cells.model("c.x = 0.5", current, "dot(x) = -1e-3 * sqrt(x)");
    assertSameAsAlone(model, new KernelOptions(Mode.VECTOR, true));
  }

  @Test
  void theBitsStayWhenTheJitArrivesAndThenNothingIsAllocated() {
    CellModel model = CellModels.builtIn("tentusscher2006");
    assertSameAsAlone(model, new KernelOptions(Mode.VECTOR, true));
    assertSameAsAlone(model, KernelOptions.DEFAULT);
    BoundKernel kernel = Kernels.bind(model, KernelOptions.DEFAULT);
    kernel.awaitWarmUp();
    assertThat(kernel.vectorised()).isTrue();
    assertSameAsAlone(model, KernelOptions.DEFAULT);

    double[] start = mixedTile(kernel);
    double[] tile = start.clone();
    Kernel.Stepper stepper = kernel.stepper(0.01);
    stepper.advance(tile, CELLS, 10);
    System.arraycopy(start, 0, tile, 0, tile.length);
    ThreadMXBean threads = ManagementFactory.getPlatformMXBean(ThreadMXBean.class);
    long before = threads.getCurrentThreadAllocatedBytes();
    stepper.advance(tile, CELLS, 10);
    assertEquals(0, threads.getCurrentThreadAllocatedBytes() - before);
  }
}
