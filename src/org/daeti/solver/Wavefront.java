package org.daeti.solver;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.BitSet;

/**
 * Finds the nodes that need short steps: those that are stimulated or changing fast, and those that
 * a wave from them could reach within the coming step.
 */
final class Wavefront {
  /** In mV/ms, over the last step. */
  private static final double RISING = 1;

  private static final double FALLING = -5;

  /**
   * A wave moves at about 2 sqrt(D / 1 ms), and dt_s is about h^2 / 4D, so it crosses an element in
   * about sqrt(dt_s * 1 ms), whatever the mesh. This is the share of that time that we count on.
   */
  private static final double CROSSING = 1;

  private final Monodomain problem;
  private final DiffusionRows matrix;
  private final double dt;
  private final double[] previous;
  private final float[] crossingTime;
  private final float[] timeLeft;
  private final BitSet fast = new BitSet();
  private final IntArrayList queue = new IntArrayList();

  Wavefront(Monodomain problem, DiffusionRows matrix, MultirateSteps steps, double dt, double[] v) {
    this.problem = problem;
    this.matrix = matrix;
    this.dt = dt;
    previous = v.clone();
    timeLeft = new float[v.length];
    crossingTime = new float[v.length];
    for (int node = 0; node < v.length; node++) {
      crossingTime[node] = (float) (CROSSING * Math.sqrt(steps.limits()[node] / 2));
    }
    // Tightly coupled nodes must be fast or slow together.
    Arrays.stream(steps.stiff()).forEach(node -> crossingTime[node] = 0);
  }

  /** The fast nodes for the step from {@code time}, in a set that the next call reuses. */
  BitSet find(double time, double[] v) {
    fast.clear();
    queue.clear();
    for (int node = 0; node < v.length; node++) {
      double change = v[node] - previous[node];
      if (change > RISING * dt) {
        reach(node, (float) dt);
      } else if (change < FALLING * dt) {
        reach(node, 0);
      }
    }
    System.arraycopy(v, 0, previous, 0, v.length);
    for (Stimulus stimulus : problem.stimuli()) {
      if (stimulus.meanOver(time, time + dt) != 0) {
        Arrays.stream(stimulus.nodes()).forEach(node -> reach(node, (float) dt));
      }
    }
    for (int i = 0; i < queue.size(); i++) {
      int node = queue.getInt(i);
      float left = timeLeft[node] - crossingTime[node];
      for (int k = matrix.rowStart()[node]; k < matrix.rowStart()[node + 1]; k++) {
        if (matrix.rates()[k] != 0) {
          reach(matrix.neighbours()[k], left);
        }
      }
    }
    return fast;
  }

  void exchange(SavedState saved) {
    saved.array(previous);
  }

  /** Makes a node fast, with {@code left} ms for the wave to go on from it. */
  private void reach(int node, float left) {
    if (fast.get(node)
        ? timeLeft[node] >= left
        : problem.kindOfNode()[node] == Monodomain.NO_CELL) {
      return;
    }
    fast.set(node);
    timeLeft[node] = left;
    if (left > 0 || crossingTime[node] == 0) {
      queue.add(node);
    }
  }
}
