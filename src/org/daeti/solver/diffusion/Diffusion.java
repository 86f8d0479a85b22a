package org.daeti.solver.diffusion;

import java.util.function.IntToDoubleFunction;
import org.daeti.fem.Discretisation;
import org.daeti.solver.Team;
import org.daeti.solver.TissueState;

/**
 * The diffusion half: forward Euler steps on a state's potential, with its membrane rate as the
 * source.
 *
 * <p>Several substeps share a pass over memory. The rows are cut into slabs, and within a slab each
 * substep follows the one before at the distance of the matrix's bandwidth, while those rows are
 * still in the cache. Each keeps that much further from the slab's ends, and a second phase fills
 * the wedges so left between slabs.
 */
public final class Diffusion {
  private static final int CHUNK = 2048;
  private static final int DEEPEST = 8;

  private final DiffusionRows matrix;
  private final Rows rows;
  private final Team team;
  private final TissueState state;
  private final int bandwidth;
  private final int slabs;
  private final int depth;

  public Diffusion(
      Discretisation discretisation, boolean vectorised, Team team, TissueState state) {
    matrix = DiffusionRows.of(discretisation);
    rows = vectorised ? StencilRows.of(matrix) : new SlicedRows(matrix);
    this.team = team;
    bandwidth = Math.max(1, matrix.bandwidth());
    slabs =
        team.size() == 1 ? 1 : Math.max(1, Math.min(3 * team.size(), state.nodeCount() / CHUNK));
    depth =
        slabs == 1
            ? DEEPEST
            : Math.max(1, Math.min(DEEPEST, state.nodeCount() / slabs / (2 * bandwidth)));
    this.state = state;
  }

  public DiffusionRows matrix() {
    return matrix;
  }

  /** What a substep would move to and from memory if nothing stayed in the cache. */
  public long bytesPerSubstep() {
    return rows.bytes() + 3L * Double.BYTES * state.nodeCount();
  }

  /** Takes {@code substeps} steps of {@code dt} ms. */
  public void advance(double dt, int substeps) {
    advance(substep -> dt, substeps);
  }

  /** Takes steps of these lengths, in ms. */
  public void advance(double[] steps) {
    advance(substep -> steps[substep], steps.length);
  }

  private void advance(IntToDoubleFunction length, int substeps) {
    for (int done = 0; done < substeps; done += depth) {
      int levels = Math.min(depth, substeps - done);
      double[] steps = new double[levels];
      for (int level = 0; level < levels; level++) {
        steps[level] = length.applyAsDouble(done + level);
      }
      team.forEach(slabs, (member, slab) -> sweepSlab(slab, steps));
      if (levels > 1) {
        team.forEach(slabs - 1, (member, slab) -> fillWedge(edge(slab + 1), steps));
      }
      if (levels % 2 == 1) {
        state.swap();
      }
    }
  }

  /** Lays some rows out for {@link #preview}. */
  public Rows.Patch patch(int[] nodes) {
    return rows.patch(nodes);
  }

  /**
   * Works out what a step of {@code dt} ms would make of some nodes, without taking it: the results
   * are in the state's next potential. Other threads may ask for other nodes at once.
   */
  public void preview(Rows.Patch patch, double dt) {
    patch.step(state.potential(), state.nextPotential(), state.membraneRate(), dt);
  }

  private void sweepSlab(int slab, double[] steps) {
    int levels = steps.length;
    int lowMargin = slab == 0 ? 0 : bandwidth;
    int highMargin = slab == slabs - 1 ? 0 : bandwidth;
    long lastFront = edge(slab + 1) + (long) (levels - 1) * bandwidth;
    for (long front = edge(slab); front < lastFront; front += CHUNK) {
      for (int level = 0; level < levels; level++) {
        long lagging = front - (long) level * bandwidth;
        long start = Math.max(lagging, edge(slab) + level * lowMargin);
        long end = Math.min(lagging + CHUNK, edge(slab + 1) - level * highMargin);
        if (start < end) {
          step(level, steps[level], (int) start, (int) end);
        }
      }
    }
  }

  private void fillWedge(int edge, double[] steps) {
    for (int level = 1; level < steps.length; level++) {
      step(level, steps[level], edge - level * bandwidth, edge + level * bandwidth);
    }
  }

  private void step(int level, double dt, int start, int end) {
    double[] v = state.potential();
    double[] next = state.nextPotential();
    boolean even = level % 2 == 0;
    rows.step(even ? v : next, even ? next : v, state.membraneRate(), dt, start, end);
  }

  private int edge(int slab) {
    return (int) ((long) state.nodeCount() * slab / slabs);
  }
}
