package org.daeti.cell.compile.stepper;

import static org.daeti.cell.compile.table.TableReader.BLOCK;

import org.daeti.cell.compile.Kernel;
import org.daeti.cell.compile.generate.Stages;
import org.daeti.cell.compile.table.Cubics;
import org.daeti.cell.compile.table.TableReader;
import org.daeti.cell.compile.table.VectorCubics;

/** Steps cells with vector code. */
public final class VectorStepper implements Kernel.Stepper {
  private static final int DOUBLES_PER_CACHE_LINE = 8;

  private final Stages stages;
  private final int[] inputs;
  private final int slots;
  private final int lanes;
  private final double[] uniforms;
  private final TableReader table;
  private final VectorCubics cubics;
  private final double[] scratch;

  public VectorStepper(Program program, double[] parameters, double dt) {
    stages = program.vector.get().stages();
    inputs = program.inputs;
    slots = program.vector.get().slots();
    lanes = stages.lanes();
    uniforms = program.uniforms(parameters, dt);
    table = program.table(parameters, dt);
    cubics = Cubics.of(program.columnCount, lanes);
    scratch = new double[BLOCK * slots + 1];
  }

  @Override
  public void advance(double[] tile, int cells, int steps) {
    touch(tile, cells);
    for (int from = 0; from < cells; from += BLOCK) {
      int to = Math.min(cells, from + BLOCK);
      for (int step = 0; step < steps; step++) {
        table.readBlock(cubics, lanes, tile, from, to, scratch, slots);
        stages.step(tile, from, to, scratch, uniforms);
      }
    }
  }

  /** Fetches the cells' cache lines in one sweep, far faster than the stages would one by one. */
  private void touch(double[] tile, int cells) {
    long bits = 0;
    for (int column : inputs) {
      for (int c = 0; c <= cells; c += DOUBLES_PER_CACHE_LINE) {
        bits ^= Double.doubleToRawLongBits(tile[column * Kernel.STRIDE + c]);
      }
    }
    // Stored past the slots, so that the JIT keeps the loads.
    scratch[scratch.length - 1] = (double) bits;
  }
}
