package org.daeti.cell.compile.table;

import static org.junit.jupiter.api.Assertions.assertEquals;

import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import net.jqwik.api.constraints.Scale;
import org.daeti.cell.compile.Cells;
import org.daeti.cell.compile.Kernel;
import org.daeti.cell.compile.KernelOptions;
import org.daeti.cell.compile.Kernels;
import org.daeti.cell.library.CellModels;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class VoltageTableTest {
  /** The current that a tabulating kernel finds at a potential. */
  private static double tabulated(String current, double v) {
    Kernel kernel = Kernels.compile(Cells.model("", current, ""), KernelOptions.SCALAR);
    return v - Cells.advance(kernel, new double[] {v}, 0, 1, 1)[0];
  }

  @Property(tries = 200, seed = "1")
  void aSteepSigmoidIsRightInsideTheRangeAndBeyond(
      @ForAll @DoubleRange(min = -700, max = 700) @Scale(6) double any) {
    for (double v : new double[] {any, any / 200}) {
      double truth = 1 / (1 + Math.exp((v - 1) / 0.2)) + Math.exp(v / 100);
      assertEquals(
          truth, tabulated("1 / (1 + exp((V - 1) / 0.2)) + exp(V / 100)", v), 1e-4 * truth);
    }
  }

  @ParameterizedTest
  @ValueSource(doubles = {-40, -39.3, 0.001})
  void aJumpStaysSharpOnBothSides(double at) {
    for (String less : new String[] {"<", "<="}) {
      String current = "if(V %s %s, 1, 5) * exp(V / 50)".formatted(less, at);
      for (double v : new double[] {at - 0.7, at - 0.01, at - 1e-9, at, at + 1e-9, at + 0.01}) {
        double truth = (v < at || (v == at && less.equals("<=")) ? 1 : 5) * Math.exp(v / 50);
        assertEquals(truth, tabulated(current, v), 1e-6);
      }
    }
  }

  @Test
  void tablesLeaveABeatAsItIs() {
    var model = CellModels.builtIn("ohara2011-tt");
    double computed = Cells.inBeat(Kernels.compile(model, Cells.COMPUTED), 290)[0];
    // The potential falls by about 1 mV/ms then, so this is about a microsecond.
    assertEquals(
        computed, Cells.inBeat(Kernels.compile(model, KernelOptions.SCALAR), 290)[0], 1e-3);
  }
}
