package org.daeti.cell.compile;

import java.util.Arrays;
import org.daeti.cell.CellModel;
import org.daeti.cell.compile.KernelOptions.Mode;
import org.daeti.cell.library.CellModels;

/** Small models, and cells in tiles, for tests. */
public final class Cells {
  public static final KernelOptions COMPUTED = new KernelOptions(Mode.SCALAR, false);

  private Cells() {}

  /** A model of one component, {@code c}, with the potential V and the given other states. */
  public static CellModel model(String initialValues, String current, String equations) {
    return CellModels.parse(
        "test.mmt",
        """
        [[model]]
        c.V = -80
        %s
        [engine]
        time = 0 in [ms] bind time
        pace = 0 bind pace
        [c]
        dot(V) = -(%s + Istim)
            in [mV]
            label membrane_potential
        Istim = engine.pace * -50
        %s
        """
            .formatted(initialValues, current, equations));
  }

  static void put(double[] state, double[] tile, int cell) {
    for (int s = 0; s < state.length; s++) {
      tile[s * Kernel.STRIDE + cell] = state[s];
    }
  }

  static double[] get(Kernel kernel, double[] tile, int cell) {
    double[] state = new double[kernel.states()];
    Arrays.setAll(state, s -> tile[s * Kernel.STRIDE + cell]);
    return state;
  }

  public static double[] advance(
      Kernel kernel, double[] state, double stimulus, double dt, int steps) {
    double[] tile = kernel.newTile();
    put(state, tile, 0);
    tile[kernel.states() * Kernel.STRIDE] = stimulus;
    kernel.stepper(dt).advance(tile, 1, steps);
    return get(kernel, tile, 0);
  }

  /** A cell's state some ms after the start of a stimulus of 1 ms. */
  public static double[] inBeat(Kernel kernel, double ms) {
    double[] stimulated = advance(kernel, kernel.initialState(), 52, 0.01, 100);
    return advance(kernel, stimulated, 0, 0.01, (int) Math.round((ms - 1) / 0.01));
  }
}
