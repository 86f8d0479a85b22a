package org.daeti.fem;

import java.util.Arrays;
import org.daeti.mesh.Mesh;
import org.daeti.mesh.Vec3;

/**
 * A group of slivers as a network of conductances, which is softened by joining each node to it
 * through one more conductance g, in series. Its stiffness K becomes {@code G - G (K + G)^-1 G}:
 * modes much softer than g stay as they were, and none is stiffer than g. Like K, that matrix is
 * symmetric and semi-definite, and its rows add up to zero, so charge is conserved.
 */
final class SliverPatch {
  /** How often each g may grow to use up its node's allowance, and by how much at a time. */
  private static final int ROUNDS = 6;

  private static final double MOST_GROWTH = 4;

  /** Aiming just under the allowance ends the search in a few rounds. */
  private static final double AIM = 0.97;

  private final int[] elements;
  private final int[] nodes;

  /** The negated entries of K; only those above the diagonal are used. */
  private final double[][] links;

  SliverPatch(Mesh mesh, Conductivity conductivity, int[] elements) {
    this.elements = elements;
    nodes = nodesOf(mesh, elements);
    links = new double[nodes.length][nodes.length];
    ElementIntegrals integrals = new ElementIntegrals(mesh);
    double[] local = new double[64];
    for (int element : elements) {
      integrals.load(element);
      Vec3 fiber = Vec3.at(conductivity.fibers(), element);
      integrals.stiffness(
          conductivity.along()[element], conductivity.across()[element], fiber, local);
      int[] at =
          Arrays.stream(mesh.elements().nodes(element))
              .map(node -> Arrays.binarySearch(nodes, node))
              .toArray();
      for (int k = 0; k < at.length * at.length; k++) {
        links[at[k / at.length]][at[k % at.length]] -= local[k];
      }
    }
  }

  static int[] nodesOf(Mesh mesh, int[] elements) {
    return Arrays.stream(elements)
        .flatMap(element -> Arrays.stream(mesh.elements().nodes(element)))
        .distinct()
        .sorted()
        .toArray();
  }

  int[] elements() {
    return elements;
  }

  int[] nodes() {
    return nodes;
  }

  /**
   * The stiffness between {@link #nodes}, about as close to K as the allowances let it be.
   *
   * @param allowances for each node of the mesh, the most that its row's magnitudes may add up to
   */
  double[][] softened(double[] allowances) {
    double[] g = Arrays.stream(nodes).mapToDouble(node -> allowances[node]).toArray();
    for (int round = 0; ; round++) {
      double[][] stiffness = inSeriesWith(g);
      boolean allowed = true;
      for (int a = 0; a < g.length; a++) {
        double room = allowances[nodes[a]] / Arrays.stream(stiffness[a]).map(Math::abs).sum();
        if (room < 1 || round < ROUNDS) {
          g[a] *= Math.min(MOST_GROWTH, AIM * room);
          allowed = false;
        }
      }
      if (allowed) {
        return stiffness;
      }
    }
  }

  /**
   * Eliminates the inner ends of the conductances, one star-mesh transform each. Diagonals are sums
   * of links and never differences, so a stiffness of 1e15 times g loses no digits.
   */
  private double[][] inSeriesWith(double[] g) {
    int n = nodes.length;
    double[][] network = new double[2 * n][2 * n];
    for (int a = 0; a < n; a++) {
      System.arraycopy(links[a], 0, network[a], 0, n);
      network[a][n + a] = g[a];
    }
    for (int inner = 0; inner < n; inner++) {
      double[] star = network[inner];
      int end = n + inner + 1;
      double total = Arrays.stream(star, inner + 1, end).sum();
      for (int a = inner + 1; a < end; a++) {
        double share = star[a] / total;
        for (int b = a + 1; b < end; b++) {
          network[a][b] += share * star[b];
        }
      }
    }
    double[][] stiffness = new double[n][n];
    for (int a = 0; a < n; a++) {
      for (int b = a + 1; b < n; b++) {
        double link = network[n + a][n + b];
        stiffness[a][b] = -link;
        stiffness[b][a] = -link;
        stiffness[a][a] += link;
        stiffness[b][b] += link;
      }
    }
    return stiffness;
  }
}
