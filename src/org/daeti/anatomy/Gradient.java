package org.daeti.anatomy;

import org.daeti.mesh.Elements;
import org.daeti.mesh.Mesh;
import org.daeti.mesh.Vec3;

/**
 * The gradient of a nodal field, averaged over the elements round each node. An element's own
 * gradient would not do: in a thin wall all its corners may lie on one surface, and it is zero.
 */
final class Gradient {
  private final Elements elements;
  private final double[] nodal;

  Gradient(Mesh mesh, double[] field) {
    elements = mesh.elements();
    nodal = new double[3 * mesh.nodeCount()];
    for (int element = 0; element < elements.count(); element++) {
      Vec3 weighted = timesSize(mesh, element, field);
      for (int at = elements.offsets()[element]; at < elements.offsets()[element + 1]; at++) {
        int node = elements.corners()[at];
        Vec3.at(nodal, node).plus(weighted).store(nodal, node);
      }
    }
  }

  /** The unit direction in an element, or zero where the field is flat all round. */
  Vec3 direction(int element) {
    return sum(element).unit();
  }

  /** The steepness in an element, on a scale that holds only between fields in that element. */
  double size(int element) {
    return sum(element).length();
  }

  private Vec3 sum(int element) {
    Vec3 sum = Vec3.ZERO;
    for (int at = elements.offsets()[element]; at < elements.offsets()[element + 1]; at++) {
      sum = sum.plus(Vec3.at(nodal, elements.corners()[at]));
    }
    return sum;
  }

  /** The least-squares gradient over an element's corners, weighted by the element's size. */
  private static Vec3 timesSize(Mesh mesh, int element, double[] field) {
    Elements elements = mesh.elements();
    int first = elements.node(element, 0);
    Vec3 rowX = Vec3.ZERO;
    Vec3 rowY = Vec3.ZERO;
    Vec3 rowZ = Vec3.ZERO;
    Vec3 rise = Vec3.ZERO;
    for (int corner = 1; corner < elements.type(element).corners(); corner++) {
      int node = elements.node(element, corner);
      Vec3 offset = mesh.position(node).minus(mesh.position(first));
      rowX = rowX.plus(offset.times(offset.x()));
      rowY = rowY.plus(offset.times(offset.y()));
      rowZ = rowZ.plus(offset.times(offset.z()));
      rise = rise.plus(offset.times(field[node] - field[first]));
    }
    double determinant = rowX.dot(rowY.cross(rowZ));
    Vec3 solved =
        new Vec3(
            rise.dot(rowY.cross(rowZ)), rise.dot(rowZ.cross(rowX)), rise.dot(rowX.cross(rowY)));
    return determinant > 0 ? solved.times(1 / Math.sqrt(determinant)) : Vec3.ZERO;
  }
}
