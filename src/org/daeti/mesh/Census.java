package org.daeti.mesh;

import java.util.Arrays;

/**
 * The number of a mesh's distinct nodes, edges, faces and solids, from which those after refinement
 * follow. They are doubles, so that any number of levels can be asked about.
 */
record Census(
    double nodes,
    double edges,
    double triangles,
    double quadrilaterals,
    double tetrahedra,
    double pyramids,
    double wedges,
    double hexahedra) {

  static Census of(Mesh mesh) {
    Elements elements = mesh.elements();
    Elements skin = Boundary.of(mesh).faces();
    double tetrahedra = count(elements, ElementType.TETRAHEDRON);
    double pyramids = count(elements, ElementType.PYRAMID);
    double wedges = count(elements, ElementType.WEDGE);
    double hexahedra = count(elements, ElementType.HEXAHEDRON);
    // Each face has a solid on either side, or a solid and the outside.
    double triangleSides =
        4 * (tetrahedra + pyramids) + 2 * wedges + count(skin, ElementType.TRIANGLE);
    double quadrilateralSides =
        pyramids + 3 * wedges + 6 * hexahedra + count(skin, ElementType.QUADRILATERAL);
    return new Census(
        elements.usedNodes().length,
        Edges.of(elements, mesh.nodeCount()).count(),
        count(elements, ElementType.TRIANGLE) + triangleSides / 2,
        count(elements, ElementType.QUADRILATERAL) + quadrilateralSides / 2,
        tetrahedra,
        pyramids,
        wedges,
        hexahedra);
  }

  Census refined() {
    return new Census(
        nodes + edges + quadrilaterals + hexahedra,
        2 * edges
            + 3 * (triangles + wedges)
            + 4 * (quadrilaterals + pyramids)
            + tetrahedra
            + 6 * hexahedra,
        4 * (triangles + wedges) + 8 * tetrahedra + 12 * pyramids,
        4 * quadrilaterals + pyramids + 6 * wedges + 12 * hexahedra,
        8 * tetrahedra + 4 * pyramids,
        6 * pyramids,
        8 * wedges,
        8 * hexahedra);
  }

  double elements(int dimension) {
    return switch (dimension) {
      case 1 -> edges;
      case 2 -> triangles + quadrilaterals;
      default -> tetrahedra + pyramids + wedges + hexahedra;
    };
  }

  private static double count(Elements elements, ElementType type) {
    return (double) Arrays.stream(elements.types()).filter(type::equals).count();
  }
}
