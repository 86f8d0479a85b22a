package org.daeti.report.view;

import java.util.Arrays;
import java.util.Comparator;
import java.util.Optional;
import org.daeti.mesh.Mesh;
import org.daeti.mesh.Vec3;

/**
 * A straight cable, which is better drawn against position than as a picture.
 *
 * @param label of the position's axis
 * @param nodes from one end to the other
 * @param positions of those nodes, in cm
 */
public record CableView(String label, int[] nodes, double[] positions) {
  /** The strand, if the mesh is one. */
  public static Optional<CableView> of(Mesh mesh) {
    if (mesh.dimension() != 1) {
      return Optional.empty();
    }
    int[] used = mesh.elements().usedNodes();
    Vec3 start = mesh.position(mesh.elements().node(0, 0));
    Vec3 first = mesh.position(mesh.elements().node(0, 1)).minus(start).unit();
    Vec3 direction = first.x() + first.y() + first.z() < 0 ? first.times(-1) : first;
    double tolerance = 1e-3 * mesh.bounds().longestSide();
    if (Arrays.stream(used)
        .anyMatch(node -> mesh.position(node).minus(start).cross(direction).length() > tolerance)) {
      return Optional.empty();
    }
    int[] nodes =
        Arrays.stream(used)
            .boxed()
            .sorted(Comparator.comparingDouble(node -> mesh.position(node).dot(direction)))
            .mapToInt(node -> node)
            .toArray();
    double[] positions =
        Arrays.stream(nodes).mapToDouble(node -> mesh.position(node).dot(direction)).toArray();
    String label = direction.x() > 1 - 1e-9 ? "x (cm)" : "Position along the cable (cm)";
    return Optional.of(new CableView(label, nodes, positions));
  }

  public double start() {
    return positions[0];
  }

  public double end() {
    return positions[positions.length - 1];
  }

  /** The centers of so many equal parts of the strand. */
  public double[] centers(int count) {
    double[] centers = new double[count];
    Arrays.setAll(centers, i -> start() + (i + 0.5) * (end() - start()) / count);
    return centers;
  }

  /** A nodal field at the {@link #centers}. */
  public double[] sample(double[] field, int count) {
    return Arrays.stream(centers(count))
        .map(
            position -> {
              int found = Arrays.binarySearch(positions, position);
              int next = Math.max(1, found < 0 ? -found - 1 : found);
              double share =
                  (position - positions[next - 1]) / (positions[next] - positions[next - 1]);
              return (1 - share) * field[nodes[next - 1]] + share * field[nodes[next]];
            })
        .toArray();
  }
}
