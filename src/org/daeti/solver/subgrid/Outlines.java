package org.daeti.solver.subgrid;

import java.util.Arrays;
import java.util.List;
import org.daeti.linalg.SparseMatrix;
import org.daeti.solver.Monodomain;
import org.daeti.solver.Stimulus;
import org.daeti.tissue.Coverage;

/** A stimulus starts its wave at the electrode's outline, which lies between the nodes. */
final class Outlines {
  /** In ms: a node that fires so long after a pulse was still fired by it. */
  private static final double LATENCY = 3;

  interface Listener {
    /** A node is {@code gap} away from tissue that has fired, in ms^1/2. */
    void near(int node, double gap);
  }

  private final List<Stimulus> stimuli;
  private final SparseMatrix links;

  Outlines(Monodomain problem) {
    stimuli = problem.stimuli();
    links = problem.discretisation().stiffness();
  }

  /** Names the neighbours of a node that has fired ahead of any wave, if a stimulus did that. */
  void fired(int node, double time, Listener listener) {
    for (Stimulus stimulus : stimuli) {
      Coverage coverage = stimulus.coverage();
      int own = coverage == null ? -1 : Arrays.binarySearch(coverage.nodes(), node);
      if (coverage == null
          || own < 0
          || coverage.shares()[own] == 0
          || !(stimulus.meanOver(time - LATENCY, time) > 0)) {
        continue;
      }
      for (int k = links.rowStart()[node]; k < links.rowStart()[node + 1]; k++) {
        int other = Arrays.binarySearch(coverage.nodes(), links.columns()[k]);
        if (other >= 0 && other != own && links.values()[k] != 0) {
          listener.near(links.columns()[k], coverage.gaps()[other]);
        }
      }
    }
  }
}
