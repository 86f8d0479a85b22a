package org.daeti.fem;

import java.util.Arrays;
import java.util.List;
import org.daeti.fem.ReferenceElement.Point;
import org.daeti.mesh.ElementType;
import org.daeti.mesh.Mesh;
import org.daeti.mesh.Vec3;

/**
 * Integrals of shape functions over one element at a time, for one thread. Orientation does not
 * matter, and on lines and surfaces in space the gradients are the tangential ones.
 */
final class ElementIntegrals {
  private static final int MAX_CORNERS = 8;
  private static final int MAX_POINTS = 8;
  private static final List<List<Point>> RULES =
      Arrays.stream(ElementType.values()).map(ReferenceElement::quadrature).toList();

  private final Mesh mesh;
  private final double[] corners = new double[3 * MAX_CORNERS];
  private final double[] tangents = new double[9];
  private final double[] duals = new double[9];
  private final double[] weights = new double[MAX_POINTS];
  private final double[][] gradients = new double[MAX_POINTS][3 * MAX_CORNERS];
  private final double[] alongFiber = new double[MAX_CORNERS];
  private List<Point> rule = List.of();
  private int cornerCount;

  ElementIntegrals(Mesh mesh) {
    this.mesh = mesh;
  }

  /** Makes {@code element} the one that the other methods speak of. */
  @SuppressWarnings("EnumOrdinal") // RULES is built from values(), and this is the hot path.
  void load(int element) {
    // A box's elements are all alike. Using one for all also makes its inner rows equal to the
    // bit, which lets the solver use a constant stencil.
    if (mesh.grid() != null && cornerCount > 0) {
      return;
    }
    int source = mesh.grid() == null ? element : 0;
    ElementType type = mesh.elements().type(source);
    rule = RULES.get(type.ordinal());
    cornerCount = type.corners();
    Vec3 origin = mesh.position(mesh.elements().node(source, 0));
    for (int corner = 0; corner < cornerCount; corner++) {
      mesh.position(mesh.elements().node(source, corner)).minus(origin).store(corners, corner);
    }
    for (int q = 0; q < rule.size(); q++) {
      mapPoint(q, type.dimension());
    }
  }

  /** The integral of a corner's shape function: its share of the lumped mass. */
  double mass(int corner) {
    double sum = 0;
    for (int q = 0; q < rule.size(); q++) {
      sum += weights[q] * rule.get(q).values()[corner];
    }
    return sum;
  }

  /** The reciprocal of the steepest shape function: on a simplex, its least height. */
  double leastHeight() {
    double steepest = 0;
    for (int q = 0; q < rule.size(); q++) {
      for (int corner = 0; corner < cornerCount; corner++) {
        steepest = Math.max(steepest, Vec3.at(gradients[q], corner).length());
      }
    }
    return 1 / steepest;
  }

  /** Writes the element's stiffness matrix, entry (a, b) at {@code a * corners + b}. */
  void stiffness(double along, double across, Vec3 fiber, double[] matrix) {
    double isotropic = fiber.dot(fiber) == 0 ? along : across;
    Arrays.fill(matrix, 0, cornerCount * cornerCount, 0);
    for (int q = 0; q < rule.size(); q++) {
      for (int a = 0; a < cornerCount; a++) {
        Vec3 gradient = Vec3.at(gradients[q], a);
        alongFiber[a] = gradient.dot(fiber);
        for (int b = 0; b <= a; b++) {
          double flux =
              isotropic * gradient.dot(Vec3.at(gradients[q], b))
                  + (along - isotropic) * alongFiber[a] * alongFiber[b];
          matrix[a * cornerCount + b] += weights[q] * flux;
          matrix[b * cornerCount + a] = matrix[a * cornerCount + b];
        }
      }
    }
  }

  private void mapPoint(int q, int dimension) {
    double[][] derivatives = rule.get(q).derivatives();
    Arrays.fill(tangents, 0);
    for (int axis = 0; axis < dimension; axis++) {
      for (int i = 0; i < 3 * cornerCount; i++) {
        tangents[3 * axis + i % 3] += derivatives[axis][i / 3] * corners[i];
      }
    }
    weights[q] = rule.get(q).weight() * invertTangents(dimension);
    Arrays.fill(gradients[q], 0);
    for (int axis = 0; axis < dimension; axis++) {
      for (int i = 0; i < 3 * cornerCount; i++) {
        gradients[q][i] += derivatives[axis][i / 3] * duals[3 * axis + i % 3];
      }
    }
  }

  /** Finds the dual basis of the tangents, zero if they are flat, and returns their measure. */
  private double invertTangents(int dimension) {
    Vec3 a = Vec3.at(tangents, 0);
    if (dimension == 1) {
      double squared = a.dot(a);
      a.times(squared == 0 ? 0 : 1 / squared).store(duals, 0);
      return Math.sqrt(squared);
    }
    Vec3 b = Vec3.at(tangents, 1);
    if (dimension == 2) {
      a.cross(b).unit().store(tangents, 2);
    }
    Vec3 c = Vec3.at(tangents, 2);
    double determinant = a.dot(b.cross(c));
    double inverse = determinant == 0 ? 0 : 1 / determinant;
    b.cross(c).times(inverse).store(duals, 0);
    c.cross(a).times(inverse).store(duals, 1);
    a.cross(b).times(inverse).store(duals, 2);
    return Math.abs(determinant);
  }
}
