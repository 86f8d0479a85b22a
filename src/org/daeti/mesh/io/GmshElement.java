package org.daeti.mesh.io;

import static org.daeti.mesh.ElementType.HEXAHEDRON;
import static org.daeti.mesh.ElementType.LINE;
import static org.daeti.mesh.ElementType.PYRAMID;
import static org.daeti.mesh.ElementType.QUADRILATERAL;
import static org.daeti.mesh.ElementType.TETRAHEDRON;
import static org.daeti.mesh.ElementType.TRIANGLE;
import static org.daeti.mesh.ElementType.WEDGE;

import org.daeti.mesh.ElementType;
import org.jspecify.annotations.Nullable;

/**
 * One of Gmsh's element types.
 *
 * @param type null for a point
 * @param nodes how many nodes it lists, its corners first
 */
record GmshElement(@Nullable ElementType type, int nodes) {
  static final int MAX_NODES = 125;

  private static final @Nullable GmshElement[] BY_CODE = new GmshElement[140];

  static {
    define(null, 15, 1);
    define(LINE, 1, 2, 8, 3, 26, 4, 27, 5, 28, 6);
    define(TRIANGLE, 2, 3, 9, 6, 20, 9, 21, 10, 22, 12, 23, 15, 24, 15, 25, 21);
    define(QUADRILATERAL, 3, 4, 10, 9, 16, 8, 36, 16, 37, 25, 38, 36, 39, 12);
    define(TETRAHEDRON, 4, 4, 11, 10, 29, 20, 30, 35, 31, 56);
    define(HEXAHEDRON, 5, 8, 12, 27, 17, 20, 92, 64, 93, 125);
    define(WEDGE, 6, 6, 13, 18, 18, 15, 90, 40, 91, 75);
    define(PYRAMID, 7, 5, 14, 14, 19, 13, 118, 30, 119, 55);
  }

  static GmshElement of(long code, Cursor place) {
    GmshElement element = code >= 0 && code < BY_CODE.length ? BY_CODE[(int) code] : null;
    if (element == null) {
      throw place.fault("element type " + code + " is not read; mesh with order 1 or 2");
    }
    return element;
  }

  int dimension() {
    return type == null ? 0 : type.dimension();
  }

  private static void define(@Nullable ElementType type, int... codesAndNodes) {
    for (int i = 0; i < codesAndNodes.length; i += 2) {
      BY_CODE[codesAndNodes[i]] = new GmshElement(type, codesAndNodes[i + 1]);
    }
  }
}
