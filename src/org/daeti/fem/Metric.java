package org.daeti.fem;

import org.daeti.mesh.Elements;
import org.daeti.mesh.Mesh;
import org.daeti.mesh.Vec3;

/**
 * Stretches space, one element at a time, so that diffusion there is 1 in every direction. A length
 * is then in ms^1/2, and a wave has the same speed whichever way it goes. For one thread at a time.
 */
public final class Metric {
  /** Tissue that conducts nothing across its fibers counts as conducting this share. */
  private static final double LEAST_ANISOTROPY = 1e-8;

  private final Mesh mesh;
  private final double[] coordinates;
  private final Conductivity conductivity;
  private double along = Double.NaN;
  private double across;
  private double fx;
  private double fy;
  private double fz;
  private double scale;
  private double fiberScale;

  public Metric(Mesh mesh, Conductivity conductivity) {
    this.mesh = mesh;
    coordinates = mesh.coordinates();
    this.conductivity = conductivity;
  }

  /** Makes an element the one that the other methods speak of; false if it is scar. */
  public boolean load(int element) {
    double first = conductivity.along()[element];
    if (first == 0) {
      return false;
    }
    double second = Math.max(conductivity.across()[element], LEAST_ANISOTROPY * first);
    fx = conductivity.fibers()[3 * element];
    fy = conductivity.fibers()[3 * element + 1];
    fz = conductivity.fibers()[3 * element + 2];
    if (fx == 0 && fy == 0 && fz == 0) {
      second = first;
    } else if (mesh.elements().type(element).dimension() < 3) {
      first = second + (first - second) * keepTangentialPart(element);
    }
    if (first != along || second != across) {
      along = first;
      across = second;
      scale = 1 / Math.sqrt(across);
      fiberScale = 1 / Math.sqrt(along) - scale;
    }
    return true;
  }

  /** The stretched image of a vector. */
  public Vec3 stretch(Vec3 vector) {
    Vec3 fiber = new Vec3(fx, fy, fz);
    return vector.times(scale).plus(fiber.times(fiberScale * vector.dot(fiber)));
  }

  /** Writes the stretched vector from one node to another as entry {@code index} of triples. */
  void offset(int from, int to, double[] triples, int index) {
    double x = coordinates[3 * to] - coordinates[3 * from];
    double y = coordinates[3 * to + 1] - coordinates[3 * from + 1];
    double z = coordinates[3 * to + 2] - coordinates[3 * from + 2];
    double extra = fiberScale * (x * fx + y * fy + z * fz);
    triples[3 * index] = scale * x + extra * fx;
    triples[3 * index + 1] = scale * y + extra * fy;
    triples[3 * index + 2] = scale * z + extra * fz;
  }

  /**
   * A line or a surface feels only the part of the fiber that lies in it, as in the stiffness
   * matrix. Returns that part's squared length, and leaves its direction as the fiber.
   */
  private double keepTangentialPart(int element) {
    Elements elements = mesh.elements();
    Vec3 origin = mesh.position(elements.node(element, 0));
    Vec3 side = mesh.position(elements.node(element, 1)).minus(origin);
    Vec3 fiber = new Vec3(fx, fy, fz);
    Vec3 part;
    if (elements.type(element).dimension() == 1) {
      part = side.unit().times(side.unit().dot(fiber));
    } else {
      Vec3 normal = side.cross(mesh.position(elements.node(element, 2)).minus(origin)).unit();
      part = fiber.minus(normal.times(normal.dot(fiber)));
    }
    Vec3 direction = part.unit();
    fx = direction.x();
    fy = direction.y();
    fz = direction.z();
    return part.dot(part);
  }
}
