package org.daeti.solver.subgrid;

import java.util.Arrays;
import java.util.BitSet;
import org.daeti.solver.Checkpoint;
import org.daeti.solver.Stepping;
import org.daeti.solver.TissueState;

/** Applies a {@link SubgridFront} for a method in which all nodes take the same short steps. */
public final class MeshDrive {
  /** In ms: multirate's usual step, at which the leads are calibrated. */
  private static final double PLAN_EVERY = 0.5;

  private final SubgridFront front;
  private final TissueState state;
  private final double dt;
  private final int stepsPerPlan;
  private final double[] before;
  private final double[] levels;
  private double time;

  public MeshDrive(SubgridFront front, TissueState state, double dt) {
    this.front = front;
    this.state = state;
    this.dt = dt;
    stepsPerPlan = Stepping.stepsWithin(PLAN_EVERY, dt);
    before = new double[state.nodeCount()];
    levels = new double[before.length];
    Arrays.setAll(levels, front::level);
  }

  public void beforeDiffusion(long step) {
    time = step * dt;
    if (step % stepsPerPlan == 0) {
      front.plan(time, stepsPerPlan * dt, state.potential());
    }
    System.arraycopy(state.potential(), 0, before, 0, before.length);
  }

  public void afterDiffusion() {
    double[] v = state.potential();
    BitSet driven = front.driven();
    for (int node = driven.nextSetBit(0); node >= 0; node = driven.nextSetBit(node + 1)) {
      Foot foot = front.isPulled(node, time) ? front.foot(node, time + dt, dt) : Foot.NONE;
      double target = foot.base() + Math.min(foot.height(), foot.highest());
      v[node] =
          Foot.drive(
              before[node], v[node], 1 - front.theta(node), target, foot.share(), foot.brake());
    }
  }

  public void afterReaction() {
    double[] v = state.potential();
    BitSet driven = front.driven();
    for (int node = driven.nextSetBit(0); node >= 0; node = driven.nextSetBit(node + 1)) {
      v[node] = front.ceiling(node, time, dt).limit(v[node], time + dt);
    }
    for (int node = 0; node < v.length; node++) {
      if (before[node] < levels[node] && v[node] >= levels[node]) {
        front.rose(node, time + dt * (levels[node] - before[node]) / (v[node] - before[node]), 0);
      }
    }
  }

  public void addSections(Checkpoint checkpoint) {
    front.addSections(checkpoint);
  }
}
