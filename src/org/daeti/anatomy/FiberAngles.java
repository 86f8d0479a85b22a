package org.daeti.anatomy;

/**
 * Fiber angles in degrees. A helix angle is 0 round the ventricle and 90 towards the base; a
 * positive one winds as a right-handed screw about the fiber's own ventricle.
 *
 * @param left the helix angles of the left ventricle
 * @param right the helix angles of the right ventricle
 * @param outflow the helix angles at the outflow valves
 * @param septum the helix angle, about the left ventricle, where the two meet inside the septum
 * @param transverse how far fibers tilt out of the wall's plane, towards the outside
 */
public record FiberAngles(Span left, Span right, Span outflow, double septum, Span transverse) {
  /** An angle that changes evenly through the wall. */
  public record Span(double endo, double epi) {
    double at(double depth) {
      return endo + (epi - endo) * depth;
    }
  }
}
