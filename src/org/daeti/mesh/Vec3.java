package org.daeti.mesh;

import java.io.Serializable;
import java.util.Locale;

/** A point or direction in space. */
public record Vec3(double x, double y, double z) implements Serializable {
  public static final Vec3 ZERO = new Vec3(0, 0, 0);

  /** Entry {@code index} of an array of x, y, z triples. */
  public static Vec3 at(double[] triples, int index) {
    return new Vec3(triples[3 * index], triples[3 * index + 1], triples[3 * index + 2]);
  }

  /** Writes this as entry {@code index} of an array of x, y, z triples. */
  public void store(double[] triples, int index) {
    triples[3 * index] = x;
    triples[3 * index + 1] = y;
    triples[3 * index + 2] = z;
  }

  public Vec3 plus(Vec3 other) {
    return new Vec3(x + other.x, y + other.y, z + other.z);
  }

  public Vec3 minus(Vec3 other) {
    return new Vec3(x - other.x, y - other.y, z - other.z);
  }

  public Vec3 times(double factor) {
    return new Vec3(x * factor, y * factor, z * factor);
  }

  public double dot(Vec3 other) {
    return x * other.x + y * other.y + z * other.z;
  }

  public Vec3 cross(Vec3 other) {
    return new Vec3(
        y * other.z - z * other.y, z * other.x - x * other.z, x * other.y - y * other.x);
  }

  public double length() {
    return Math.sqrt(dot(this));
  }

  public double distance(Vec3 other) {
    return minus(other).length();
  }

  /** This direction at length 1; the zero vector stays zero. */
  public Vec3 unit() {
    double length = length();
    return length == 0 ? this : times(1 / length);
  }

  /** The point as messages give it. */
  public String inCm() {
    return String.format(Locale.ROOT, "(%.4g, %.4g, %.4g) cm", x, y, z);
  }
}
