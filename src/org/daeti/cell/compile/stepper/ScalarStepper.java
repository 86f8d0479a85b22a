package org.daeti.cell.compile.stepper;

import org.daeti.cell.compile.Kernel;
import org.daeti.cell.compile.generate.Stages;
import org.daeti.cell.compile.table.TableReader;

/** Steps cells with scalar code. */
public final class ScalarStepper implements Kernel.Stepper {
  /** Cells that take each stage in turn, so that the processor can overlap their work. */
  private static final int BLOCK = 8;

  private final Stages stages;
  private final int slots;
  private final double[] uniforms;
  private final TableReader table;
  private final double[] scratch;

  public ScalarStepper(Program program, double[] parameters, double dt) {
    stages = program.scalar.get().stages();
    slots = program.scalar.get().slots();
    uniforms = program.uniforms(parameters, dt);
    table = program.table(parameters, dt);
    scratch = new double[BLOCK * slots];
  }

  @Override
  public void advance(double[] tile, int cells, int steps) {
    for (int from = 0; from < cells; from += BLOCK) {
      int to = Math.min(cells, from + BLOCK);
      for (int step = 0; step < steps; step++) {
        for (int c = from; c < to; c++) {
          table.readCell(tile[c], scratch, (c - from) * slots);
        }
        stages.step(tile, from, to, scratch, uniforms);
      }
    }
  }
}
