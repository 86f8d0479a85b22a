package org.daeti.mesh;

/** The first-order element shapes. Corners are ordered as in VTK. */
public enum ElementType {
  LINE(1, 2),
  TRIANGLE(2, 3),
  QUADRILATERAL(2, 4),
  TETRAHEDRON(3, 4),
  PYRAMID(3, 5),
  WEDGE(3, 6),
  HEXAHEDRON(3, 8);

  private final int dimension;
  private final int corners;

  ElementType(int dimension, int corners) {
    this.dimension = dimension;
    this.corners = corners;
  }

  public int dimension() {
    return dimension;
  }

  public int corners() {
    return corners;
  }
}
