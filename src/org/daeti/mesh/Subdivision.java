package org.daeti.mesh;

/**
 * Splits elements at their midpoints. Each corner keeps a half-size copy of its element, and a few
 * more children fill the middle.
 */
final class Subdivision {
  // A child is a list of pairs of its parent's corners, and has a node halfway between each pair.
  private static final int[][] NONE = {};
  private static final int[][] TRIANGLE = ElementType.cornerLists("011220");
  private static final int[][] WEDGE = ElementType.cornerLists("011220041523 041523344553");
  private static final int[][] PYRAMID =
      ElementType.cornerLists("0434241402 01020414 12021424 23022434 30023404");

  /** The octahedron inside a tetrahedron, cut along each of its three diagonals. */
  private static final int[][][] OCTAHEDRON = {
    ElementType.cornerLists("01230203 01230313 01231312 01231202"),
    ElementType.cornerLists("02130301 02132303 02131223 02130112"),
    ElementType.cornerLists("03120102 03120223 03122313 03121301")
  };

  private final Midpoints midpoints;
  private final double[] coordinates;

  Subdivision(Midpoints midpoints, double[] coordinates) {
    this.midpoints = midpoints;
    this.coordinates = coordinates;
  }

  static int childCount(ElementType type) {
    return type == ElementType.PYRAMID ? 10 : 1 << type.dimension();
  }

  /** The children, in their parents' order. A face that is not on the mesh has none. */
  Elements split(Elements parents) {
    Elements.Builder children = new Elements.Builder();
    int[][] halfway = new int[8][8];
    int[] child = new int[8];
    for (int parent = 0; parent < parents.count(); parent++) {
      if (!findHalfway(parents, parent, halfway)) {
        continue;
      }
      ElementType type = parents.type(parent);
      for (int corner = 0; corner < type.corners(); corner++) {
        children.add(type, halfway[corner]);
      }
      for (int[] pairs : middleChildren(type, halfway)) {
        for (int corner = 0; corner < pairs.length / 2; corner++) {
          child[corner] = halfway[pairs[2 * corner]][pairs[2 * corner + 1]];
        }
        children.add(pairs.length == 2 * type.corners() ? type : ElementType.TETRAHEDRON, child);
      }
    }
    return children.build();
  }

  private boolean findHalfway(Elements parents, int parent, int[][] halfway) {
    for (int a = 0; a < parents.type(parent).corners(); a++) {
      for (int b = 0; b <= a; b++) {
        halfway[a][b] = midpoints.between(parents.node(parent, a), parents.node(parent, b));
        halfway[b][a] = halfway[a][b];
        if (halfway[a][b] < 0) {
          return false;
        }
      }
    }
    return true;
  }

  private int[][] middleChildren(ElementType type, int[][] halfway) {
    return switch (type) {
      case LINE, QUADRILATERAL, HEXAHEDRON -> NONE;
      case TRIANGLE -> TRIANGLE;
      case WEDGE -> WEDGE;
      case PYRAMID -> PYRAMID;
      case TETRAHEDRON -> alongShortestDiagonal(halfway);
    };
  }

  /** The shortest diagonal keeps the children well shaped, however often they are split again. */
  private int[][] alongShortestDiagonal(int[][] halfway) {
    int[][] best = OCTAHEDRON[0];
    double shortest = Double.POSITIVE_INFINITY;
    for (int[][] cut : OCTAHEDRON) {
      int[] pairs = cut[0];
      double length =
          Vec3.at(coordinates, halfway[pairs[0]][pairs[1]])
              .distance(Vec3.at(coordinates, halfway[pairs[2]][pairs[3]]));
      if (length < shortest) {
        shortest = length;
        best = cut;
      }
    }
    return best;
  }
}
