package org.daeti.solver.diffusion;

import java.util.Arrays;
import org.daeti.solver.TissueState;
import org.jspecify.annotations.Nullable;

/**
 * Lets a diffusion step be longer than a few bad elements allow. Their rows take the step first, in
 * substeps of their own while all other nodes stand still. The others then take it seeing the mean
 * of those substeps, so that what one side loses the other gains. Rows that are stiff even for the
 * substeps are treated likewise within them.
 */
public final class StiffRows {
  private static final int MOST_SUBSTEPS = 4;

  private final DiffusionRows matrix;
  private final int[] rows;
  private final int substeps;
  private final double substep;
  private final @Nullable StiffRows stiffer;
  private final double[] sum;
  private final double[] result;

  /**
   * @param candidates the rows that take the step; those that can are left alone
   * @param limits the longest step that each node can take
   */
  public StiffRows(DiffusionRows matrix, int[] candidates, double[] limits, double dt) {
    this.matrix = matrix;
    rows = Arrays.stream(candidates).filter(row -> limits[row] < dt).toArray();
    double least = Arrays.stream(rows).mapToDouble(row -> limits[row]).min().orElse(dt);
    substeps = (int) Math.min(MOST_SUBSTEPS, Math.ceil(dt / least));
    substep = dt / substeps;
    stiffer = least < substep ? new StiffRows(matrix, rows, limits, substep) : null;
    sum = new double[rows.length];
    result = new double[rows.length];
  }

  public boolean isEmpty() {
    return rows.length == 0;
  }

  /** Takes the step on the stiff rows, and leaves their mean over it as their potential. */
  public void stepAhead(TissueState state) {
    double[] v = state.potential();
    double[] source = state.membraneRate();
    Arrays.fill(sum, 0);
    for (int s = 0; s < substeps; s++) {
      if (stiffer != null) {
        stiffer.stepAhead(state);
      }
      for (int i = 0; i < rows.length; i++) {
        sum[i] += v[rows[i]];
        result[i] = matrix.stepped(v, source, substep, rows[i]);
      }
      land(v);
      if (stiffer != null) {
        stiffer.land(v);
      }
    }
    for (int i = 0; i < rows.length; i++) {
      result[i] = v[rows[i]];
      v[rows[i]] = sum[i] / substeps;
    }
  }

  /** Puts the stiff rows' own result in place of what the long step made of them. */
  public void land(double[] v) {
    for (int i = 0; i < rows.length; i++) {
      v[rows[i]] = result[i];
    }
  }
}
