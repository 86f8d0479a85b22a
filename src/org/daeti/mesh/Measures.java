package org.daeti.mesh;

/** The size and shape of single elements. */
public final class Measures {
  private Measures() {}

  /** An element's length, area or volume; the volume of an inverted solid is negative. */
  public static double signedSize(double[] coordinates, Elements elements, int element) {
    ElementType type = elements.type(element);
    Vec3 origin = Vec3.at(coordinates, elements.node(element, 0));
    Vec3 a = Vec3.at(coordinates, elements.node(element, 1)).minus(origin);
    if (type == ElementType.LINE) {
      return a.length();
    }
    Vec3 b = Vec3.at(coordinates, elements.node(element, 2)).minus(origin);
    if (type == ElementType.TRIANGLE) {
      return a.cross(b).length() / 2;
    }
    Vec3 c = Vec3.at(coordinates, elements.node(element, 3)).minus(origin);
    return switch (type) {
      case QUADRILATERAL -> b.cross(c.minus(a)).length() / 2;
      case TETRAHEDRON -> a.cross(b).dot(c) / 6;
      default -> enclosedVolume(coordinates, elements, element, origin);
    };
  }

  public static double longestEdge(double[] coordinates, Elements elements, int element) {
    double longest = 0;
    for (int edge = 0; edge < elements.type(element).edgeCount(); edge++) {
      longest = Math.max(longest, squaredEdge(coordinates, elements, element, edge));
    }
    return Math.sqrt(longest);
  }

  /**
   * An element's size over that of the regular one with the same root-mean-square edge: 1 for a
   * regular element and 0 for a flat one.
   */
  public static double quality(double[] coordinates, Elements elements, int element) {
    ElementType type = elements.type(element);
    double squares = 0;
    for (int edge = 0; edge < type.edgeCount(); edge++) {
      squares += squaredEdge(coordinates, elements, element, edge);
    }
    double edge = Math.sqrt(squares / type.edgeCount());
    double regular =
        switch (type) {
          case LINE -> edge;
          case TRIANGLE -> edge * edge * Math.sqrt(3) / 4;
          case QUADRILATERAL -> edge * edge;
          case TETRAHEDRON -> edge * edge * edge * Math.sqrt(2) / 12;
          case PYRAMID -> edge * edge * edge * Math.sqrt(2) / 6;
          case WEDGE -> edge * edge * edge * Math.sqrt(3) / 4;
          case HEXAHEDRON -> edge * edge * edge;
        };
    double size = Math.abs(signedSize(coordinates, elements, element));
    return regular > 0 ? Math.min(1, size / regular) : 0;
  }

  private static double squaredEdge(
      double[] coordinates, Elements elements, int element, int edge) {
    ElementType type = elements.type(element);
    Vec3 along =
        Vec3.at(coordinates, elements.node(element, type.edgeCorner(edge, 0)))
            .minus(Vec3.at(coordinates, elements.node(element, type.edgeCorner(edge, 1))));
    return along.dot(along);
  }

  /** By the divergence theorem, which the mean point and mean normal of a face make exact. */
  private static double enclosedVolume(
      double[] coordinates, Elements elements, int element, Vec3 origin) {
    ElementType type = elements.type(element);
    double volume = 0;
    for (int face = 0; face < type.faceCount(); face++) {
      int last = type.faceType(face).corners() - 1;
      Vec3 a = Vec3.at(coordinates, elements.node(element, type.faceCorner(face, 0)));
      Vec3 b = Vec3.at(coordinates, elements.node(element, type.faceCorner(face, 1)));
      Vec3 c = Vec3.at(coordinates, elements.node(element, type.faceCorner(face, 2)));
      Vec3 d = Vec3.at(coordinates, elements.node(element, type.faceCorner(face, last)));
      Vec3 mean = a.plus(b).plus(c).plus(d).times(0.25).minus(origin);
      volume += mean.dot(c.minus(a).cross(d.minus(b))) / 6;
    }
    return volume;
  }
}
