package org.daeti.solver.subgrid;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.daeti.fem.UpwindFaces;
import org.daeti.mesh.Incidence;
import org.daeti.mesh.Mesh;
import org.daeti.solver.Checkpoint;
import org.daeti.solver.Monodomain;
import org.daeti.solver.Team;

/**
 * For each node ahead of the front, the face from which the wave will come. Finding it is the
 * costly part of a forecast, so it is kept while the times at its corners change a little.
 */
final class Paths {
  /** The corners of a face; some may repeat. */
  static final int CORNERS = 3;

  private static final int NODES_PER_TASK = 64;

  private final Team team;
  private final List<UpwindFaces> facesByThread;
  private final int[] upwind;
  private final double[] shares;

  /** In ms^1/2; infinite if there is no path. */
  private final double[] length;

  private final double[] normals;
  private final double[] spread;

  /** Chooses a node's path, given the tool of one thread. */
  interface Search {
    /** The arrival, as {@link UpwindFaces#arrival} gives it. */
    double arrival(int node, UpwindFaces faces);
  }

  Paths(Monodomain problem, Team team) {
    this.team = team;
    Mesh mesh = problem.mesh();
    Incidence incidence = Incidence.of(mesh.nodeCount(), mesh.elements());
    facesByThread =
        Stream.generate(() -> new UpwindFaces(mesh, incidence, problem.conductivity()))
            .limit(team.size())
            .toList();
    length = new double[mesh.nodeCount()];
    Arrays.fill(length, Double.POSITIVE_INFINITY);
    spread = new double[length.length];
    upwind = new int[CORNERS * length.length];
    shares = new double[upwind.length];
    normals = new double[3 * length.length];
  }

  /** Finds the paths of some nodes, on all threads. The search must change nothing. */
  void find(IntArrayList nodes, Search search) {
    team.forEach(
        (nodes.size() + NODES_PER_TASK - 1) / NODES_PER_TASK,
        (member, task) -> {
          int end = Math.min(nodes.size(), (task + 1) * NODES_PER_TASK);
          for (int i = task * NODES_PER_TASK; i < end; i++) {
            find(nodes.getInt(i), search, facesByThread.get(member));
          }
        });
  }

  void find(int node, Search search) {
    find(node, search, facesByThread.get(0));
  }

  void forget(int node) {
    length[node] = Double.POSITIVE_INFINITY;
  }

  boolean exists(int node) {
    return length[node] < Double.POSITIVE_INFINITY;
  }

  double length(int node) {
    return length[node];
  }

  int upwind(int node, int corner) {
    return upwind[CORNERS * node + corner];
  }

  /** A field where a node's path starts. */
  double atStart(int node, double[] field) {
    double sum = 0;
    for (int i = CORNERS * node; i < CORNERS * (node + 1); i++) {
      sum += shares[i] * field[upwind[i]];
    }
    return sum;
  }

  /** By node, as triples: the gradient of the arrival time over the slowness. */
  double[] normals() {
    return normals;
  }

  /** The variance of the face's corners round the path's start, for each direction in it. */
  double spread(int node) {
    return spread[node];
  }

  void addSections(Checkpoint checkpoint) {
    checkpoint.add(
        "subgrid.paths",
        saved -> {
          saved.array(upwind);
          saved.arrays(shares, length, normals, spread);
        });
  }

  private void find(int node, Search search, UpwindFaces faces) {
    if (search.arrival(node, faces) == Double.POSITIVE_INFINITY) {
      forget(node);
      return;
    }
    for (int i = 0; i < CORNERS; i++) {
      upwind[CORNERS * node + i] = faces.upwind(i);
      shares[CORNERS * node + i] = faces.share(i);
    }
    UpwindFaces.Ray ray = faces.ray(node);
    length[node] = ray.length();
    spread[node] = ray.spread();
    ray.normal().store(normals, node);
  }
}
