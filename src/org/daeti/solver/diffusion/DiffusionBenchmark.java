package org.daeti.solver.diffusion;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.daeti.anatomy.SwineVentricles;
import org.daeti.fem.Assembly;
import org.daeti.fem.Conductivity;
import org.daeti.fem.Discretisation;
import org.daeti.jit.Jit;
import org.daeti.mesh.Grid;
import org.daeti.mesh.Mesh;
import org.daeti.mesh.Submesh;
import org.daeti.mesh.Vec3;
import org.daeti.solver.Team;
import org.daeti.solver.TissueState;

/** Diffusion alone, on one thread, for timing. */
public final class DiffusionBenchmark {
  /**
   * One tissue for each way in which the operator is laid out, of about a quarter million nodes.
   */
  public enum Tissue {
    SHEET,
    FIBROTIC_SHEET,
    SLAB,
    HEART
  }

  private final Diffusion diffusion;
  private final double dt;

  public DiffusionBenchmark(Tissue tissue) {
    Mesh mesh =
        switch (tissue) {
          case SHEET, FIBROTIC_SHEET -> Grid.fit(new double[] {5, 5}, 0.01).mesh();
          case SLAB -> Grid.fit(new double[] {2, 0.7, 0.3}, 0.0125).mesh();
          case HEART -> Submesh.working(SwineVentricles.mesh(0.0921)).mesh();
        };
    SplittableRandom random = new SplittableRandom(1);
    Conductivity d = Conductivity.uniform(mesh.elementCount(), 0.002, 0.0005, new Vec3(1, 0, 0));
    if (tissue == Tissue.FIBROTIC_SHEET) {
      Arrays.setAll(d.along(), element -> random.nextBoolean() ? 0.002 : 0.0007);
    }
    Discretisation discretisation = Assembly.assemble(mesh, d);
    dt = discretisation.stableStep();
    double[] v = random.doubles(mesh.nodeCount(), -90, 40).toArray();
    diffusion =
        new Diffusion(discretisation, Jit.vectorsAreFast(), new Team(1), new TissueState(v));
  }

  public int nodes() {
    return diffusion.matrix().size();
  }

  /** What a substep would move to and from memory if nothing stayed in the cache. */
  public long bytesPerSubstep() {
    return diffusion.bytesPerSubstep();
  }

  public void advance(int substeps) {
    diffusion.advance(dt, substeps);
  }
}
