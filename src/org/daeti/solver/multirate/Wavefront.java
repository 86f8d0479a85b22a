package org.daeti.solver.multirate;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.Stream;
import org.daeti.cell.Potentials;
import org.daeti.cell.compile.MultirateRules;
import org.daeti.solver.Checkpoint;
import org.daeti.solver.Monodomain;
import org.daeti.solver.Stimulus;
import org.daeti.solver.Team;
import org.daeti.solver.diffusion.DiffusionRows;

/**
 * Finds the nodes that need short steps: those that are stimulated or changing fast, and those that
 * a wave from them could reach within the coming step.
 */
final class Wavefront {
  private final Monodomain problem;
  private final DiffusionRows matrix;
  private final double dt;
  private final Team team;
  private final List<IntArrayList> changing;
  private final double[] previous;
  private final double[] lastRise;
  private final float[] slope;
  private final float[] crossingTime;
  private final float[] timeLeft;
  private final BitSet fast = new BitSet();
  private final IntArrayList queue = new IntArrayList();
  private double now;

  Wavefront(
      Monodomain problem,
      DiffusionRows matrix,
      MultirateSteps steps,
      double dt,
      Team team,
      double[] v) {
    this.problem = problem;
    this.matrix = matrix;
    this.dt = dt;
    this.team = team;
    changing = Stream.generate(IntArrayList::new).limit(v.length / Team.RANGE + 1).toList();
    // The first step has no past; unlike neighbours, such as fibroblasts, make it a fast one.
    previous = new double[v.length];
    Arrays.setAll(previous, node -> v[node] - dt * matrix.inflow(v, node, 0));
    lastRise = new double[v.length];
    Arrays.fill(lastRise, Double.NEGATIVE_INFINITY);
    slope = new float[v.length];
    timeLeft = new float[v.length];
    crossingTime = new float[v.length];
    // A wave moves at about 2 sqrt(D / 1 ms), and dt_s is about h^2 / 4D, so it crosses an element
    // in about sqrt(dt_s * 1 ms), whatever the mesh.
    for (int node = 0; node < v.length; node++) {
      crossingTime[node] = (float) Math.sqrt(steps.limits()[node] / 2);
    }
    // Tightly coupled nodes must be fast or slow together.
    Arrays.stream(steps.stiff()).forEach(node -> crossingTime[node] = 0);
  }

  /** The fast nodes for the step from {@code time}, in a set that the next call reuses. */
  BitSet find(double time, double[] v) {
    now = time;
    fast.clear();
    queue.clear();
    team.forRanges(v.length, (start, end) -> findChanging(v, start, end));
    for (IntArrayList nodes : changing) {
      nodes.forEach(node -> reach(node, age(node) == 0 ? (float) dt : 0));
    }
    for (Stimulus stimulus : problem.stimuli()) {
      if (stimulus.meanOver(time, time + dt) != 0) {
        Arrays.stream(stimulus.nodes()).forEach(node -> reach(node, (float) dt));
      }
    }
    for (int i = 0; i < queue.size(); i++) {
      int node = queue.getInt(i);
      float left = timeLeft[node] - crossingTime[node];
      for (int k = matrix.starts()[node]; k < matrix.ends()[node]; k++) {
        int neighbour = node + matrix.offsets()[k];
        // A wave does not travel into nodes that it has already excited.
        if (matrix.rates()[k] != 0
            && (v[neighbour] < Potentials.DEPOLARISED || crossingTime[node] == 0)) {
          reach(neighbour, left);
        }
      }
    }
    return fast;
  }

  boolean isFast(int node) {
    return fast.get(node);
  }

  /** A node's dV/dt over the last step, in mV/ms. */
  double slope(int node) {
    return slope[node];
  }

  /** The time since a node last rose fast, in ms. */
  double age(int node) {
    return now - lastRise[node];
  }

  void addSections(Checkpoint checkpoint) {
    checkpoint.add("wavefront.previous_potential", saved -> saved.array(previous));
    checkpoint.add("wavefront.last_rise", saved -> saved.array(lastRise));
  }

  private void findChanging(double[] v, int start, int end) {
    IntArrayList found = changing.get(start / Team.RANGE);
    found.clear();
    double perMs = 1 / dt;
    for (int node = start; node < end; node++) {
      double change = v[node] - previous[node];
      previous[node] = v[node];
      slope[node] = (float) (change * perMs);
      if (MultirateRules.risesFast(v[node], change, dt)) {
        lastRise[node] = now;
        found.add(node);
      } else if (MultirateRules.fallsFast(change, dt)) {
        found.add(node);
      }
    }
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
