package org.daeti.mesh.io;

import java.util.Arrays;
import java.util.Locale;
import java.util.stream.IntStream;
import org.daeti.input.BadInputException;
import org.daeti.mesh.Bounds;
import org.daeti.mesh.Mesh;
import org.daeti.mesh.NodeIndex;
import org.daeti.mesh.Vec3;

/** Matches the points of another file, which numbers them in its own way, to a mesh by position. */
final class Matching {
  /** In mean edges: allows for rounded coordinates, but not for another mesh's points. */
  private static final double TOLERANCE = 0.05;

  private final Mesh mesh;
  private final String file;
  private final double tolerance;

  Matching(Mesh mesh, String file) {
    this.mesh = mesh;
    this.file = file;
    this.tolerance = TOLERANCE * mesh.meanEdge();
  }

  /** For each wanted point of the mesh, the nearest of the file's points. */
  int[] rowsAt(double[] meshPoints, int[] wanted, double[] filePoints) {
    int[] rows = new int[meshPoints.length / 3];
    if (Arrays.equals(meshPoints, filePoints)) {
      Arrays.setAll(rows, row -> row);
      return rows;
    }
    NodeIndex index = NodeIndex.of(filePoints);
    for (int point : wanted) {
      Vec3 position = Vec3.at(meshPoints, point);
      rows[point] = index.nearest(position);
      if (rows[point] < 0 || Vec3.at(filePoints, rows[point]).distance(position) > tolerance) {
        throw misfit("has no value at " + position.inCm(), filePoints);
      }
    }
    return rows;
  }

  /** For each of the file's points, the mesh's node there, or -1 for points not wanted. */
  int[] nodesAt(double[] filePoints, int[] wanted) {
    NodeIndex index = NodeIndex.of(mesh);
    int[] nodes = new int[filePoints.length / 3];
    Arrays.fill(nodes, -1);
    for (int point : wanted) {
      Vec3 position = Vec3.at(filePoints, point);
      nodes[point] = index.nearest(position);
      double distance = mesh.position(nodes[point]).distance(position);
      if (distance > tolerance) {
        throw misfit(
            String.format(
                Locale.ROOT,
                "has a point at %s, %.3g cm from the nearest node",
                position.inCm(),
                distance),
            filePoints);
      }
    }
    return nodes;
  }

  static int[] allOf(double[] points) {
    return IntStream.range(0, points.length / 3).toArray();
  }

  private BadInputException misfit(String problem, double[] filePoints) {
    return new BadInputException(
        file
            + ": "
            + problem
            + ". It spans "
            + Bounds.of(filePoints, allOf(filePoints)).inCm()
            + " and the mesh "
            + mesh.bounds().inCm()
            + "; it must come from this mesh, in the same unit and position");
  }
}
