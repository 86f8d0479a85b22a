package org.daeti.mesh;

import java.util.Arrays;

/** The first-order element shapes. Corners are ordered as in VTK. */
@SuppressWarnings("ImmutableEnumChecker") // The tables are private and never written.
public enum ElementType {
  LINE(1, 2, "01", ""),
  TRIANGLE(2, 3, "01 12 20", "01 12 20"),
  QUADRILATERAL(2, 4, "01 12 23 30", "01 12 23 30"),
  TETRAHEDRON(3, 4, "01 12 20 03 13 23", "021 013 123 203"),
  PYRAMID(3, 5, "01 12 23 30 04 14 24 34", "0321 014 124 234 304"),
  WEDGE(3, 6, "01 12 20 34 45 53 03 14 25", "012 354 0341 1452 2530"),
  HEXAHEDRON(3, 8, "01 12 23 30 45 56 67 74 04 15 26 37", "0321 4567 0154 1265 2376 3047");

  private final int dimension;
  private final int corners;
  private final int[][] edges;
  private final int[][] faces;

  ElementType(int dimension, int corners, String edges, String faces) {
    this.dimension = dimension;
    this.corners = corners;
    this.edges = cornerLists(edges);
    this.faces = cornerLists(faces);
  }

  /** The line, triangle or quadrilateral with 2, 3 or 4 corners. */
  public static ElementType polygon(int corners) {
    return switch (corners) {
      case 2 -> LINE;
      case 3 -> TRIANGLE;
      case 4 -> QUADRILATERAL;
      default -> throw new IllegalArgumentException("no face has " + corners + " corners");
    };
  }

  public int dimension() {
    return dimension;
  }

  public int corners() {
    return corners;
  }

  public int edgeCount() {
    return edges.length;
  }

  /** The corner at end 0 or 1 of an edge. */
  public int edgeCorner(int edge, int end) {
    return edges[edge][end];
  }

  /** Faces are the sides of one dimension less; a line has none. */
  public int faceCount() {
    return faces.length;
  }

  public ElementType faceType(int face) {
    return polygon(faces[face].length);
  }

  /** A face's corners run anticlockwise, seen from outside an element that is not inverted. */
  public int faceCorner(int face, int index) {
    return faces[face][index];
  }

  /** Corner lists written as words of digits. */
  static int[][] cornerLists(String words) {
    return Arrays.stream(words.split(" "))
        .filter(word -> !word.isEmpty())
        .map(word -> word.chars().map(digit -> Character.digit(digit, 36)).toArray())
        .toArray(int[][]::new);
  }
}
