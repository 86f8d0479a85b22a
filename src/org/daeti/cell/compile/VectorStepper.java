package org.daeti.cell.compile;

/** Steps cells with vector code. */
final class VectorStepper implements Kernel.Stepper {
  /** Cells that take all their steps together: few enough to stay in the first-level cache. */
  private static final int BLOCK = 32;

  private final Stages stages;
  private final int slots;
  private final int lanes;
  private final double[] uniforms;
  private final TableReader table;
  private final double[] scratch;

  VectorStepper(Program program, double[] parameters, double dt) {
    stages = program.vector.get().stages();
    slots = program.vector.get().slots();
    lanes = stages.lanes();
    uniforms = program.uniforms(parameters, dt);
    table = program.table(parameters, dt);
    scratch = new double[BLOCK * slots];
  }

  @Override
  public void advance(double[] tile, int cells, int steps) {
    for (int from = 0; from < cells; from += BLOCK) {
      int to = Math.min(cells, from + BLOCK);
      for (int step = 0; step < steps; step++) {
        for (int c = from; c < to; c += lanes) {
          table.readGroup(
              Cubics.INSTANCE, tile, c, Math.min(to, c + lanes), scratch, (c - from) * slots);
        }
        stages.step(tile, from, to, scratch, uniforms);
      }
    }
  }
}
