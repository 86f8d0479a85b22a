package org.daeti.fem;

import java.util.BitSet;
import org.daeti.mesh.Elements;
import org.daeti.mesh.Measures;
import org.daeti.mesh.Mesh;

/**
 * Finds the elements that are far thinner than the edges round them: flat ones, needles, and specks
 * among nearly coincident nodes. The small elements of a graded mesh have small neighbours.
 */
final class ThinElements {
  /** An element is thin if the edges round it are this many times its least height. */
  private static final double ASPECT = 8;

  /** An edge counts as being round the elements that lie within this share of its length. */
  private static final double NEAR = 0.25;

  private ThinElements() {}

  /** Scar is left out. */
  static BitSet of(Mesh mesh, Conductivity conductivity) {
    Elements elements = mesh.elements();
    double[] edges = edgesRoundNodes(mesh);
    ElementIntegrals integrals = new ElementIntegrals(mesh);
    BitSet thin = new BitSet();
    for (int element = 0; element < elements.count(); element++) {
      if (conductivity.along()[element] != 0) {
        integrals.load(element);
        thin.set(element, ASPECT * integrals.leastHeight() < largest(edges, elements, element));
      }
    }
    return thin;
  }

  private static double[] edgesRoundNodes(Mesh mesh) {
    Elements elements = mesh.elements();
    double[] own = new double[elements.count()];
    double[] edges = new double[mesh.nodeCount()];
    for (int element = 0; element < own.length; element++) {
      own[element] = Measures.longestEdge(mesh.coordinates(), elements, element);
      raise(edges, elements, element, own[element]);
    }
    boolean spreading = true;
    while (spreading) {
      spreading = false;
      for (int element = 0; element < own.length; element++) {
        double beyond = largest(edges, elements, element) - own[element] / NEAR;
        spreading |= raise(edges, elements, element, beyond);
      }
    }
    return edges;
  }

  private static double largest(double[] ofNode, Elements elements, int element) {
    double largest = 0;
    for (int k = elements.offsets()[element]; k < elements.offsets()[element + 1]; k++) {
      largest = Math.max(largest, ofNode[elements.corners()[k]]);
    }
    return largest;
  }

  private static boolean raise(double[] ofNode, Elements elements, int element, double least) {
    boolean raised = false;
    for (int k = elements.offsets()[element]; k < elements.offsets()[element + 1]; k++) {
      if (ofNode[elements.corners()[k]] < least) {
        ofNode[elements.corners()[k]] = least;
        raised = true;
      }
    }
    return raised;
  }
}
