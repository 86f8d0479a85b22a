package org.daeti.mesh.io;

import org.daeti.mesh.ElementType;

/**
 * Reads the .node and .ele files of TetGen, Triangle and Chaste, with any boundary (.face, or .edge
 * in two dimensions) and fibers (.ortho or .axi) of the same name.
 */
final class TetGenReader {
  private final Draft draft = new Draft();
  private final Tags nodeTags = new Tags();
  private final Tags cellTags = new Tags();
  private final int[] nodes = new int[10];

  private TetGenReader() {}

  static Draft read(Source source) {
    TetGenReader reader = new TetGenReader();
    Draft draft = reader.draft;
    reader.nodes(source.requiredCompanion("node").cursor().byLine());
    ElementType type = reader.elements(source.requiredCompanion("ele").cursor().byLine());
    Source fibers = source.companion("ortho");
    FiberTable.addCompanion(fibers != null ? fibers : source.companion("axi"), draft);
    Source faces = source.companion(type == ElementType.TETRAHEDRON ? "face" : "edge");
    if (faces != null && type != ElementType.LINE) {
      reader.faces(faces.cursor().byLine(), type.faceType(0));
    }
    reader.nodeTags.addTo(draft.nodeSets);
    reader.cellTags.addTo(draft.cellSets);
    return draft;
  }

  private void nodes(Cursor in) {
    in.more();
    int count = in.count("nodes", 4);
    long axes = optional(in, "the dimension", 3);
    if (axes < 1 || axes > 3) {
      throw in.fault("the dimension must be 1, 2 or 3, not " + axes);
    }
    long attributes = optional(in, "the number of attributes", 0);
    boolean marked = optional(in, "0, or 1 for boundary markers", 0) != 0;
    endHeading(in);
    for (int node = 0; node < count; node++) {
      in.row("nodes");
      long id = in.integer("a node's number");
      draft.addNode(
          id, in.real("x"), axes > 1 ? in.real("y") : 0, axes > 2 ? in.real("z") : 0, in::fault);
      for (long i = 0; i < attributes; i++) {
        in.real("an attribute");
      }
      long marker = marked ? optional(in, "a boundary marker", 0) : 0;
      if (marker != 0) {
        nodeTags.members(marker).add(node);
      }
      in.skipLine();
    }
    in.endRows("nodes");
  }

  private ElementType elements(Cursor in) {
    in.more();
    int count = in.count("elements", 6);
    int listed = (int) Math.min(optional(in, "the nodes of each element", 4), Integer.MAX_VALUE);
    ElementType type =
        switch (listed) {
          case 2 -> ElementType.LINE;
          case 3, 6 -> ElementType.TRIANGLE;
          case 4, 10 -> ElementType.TETRAHEDRON;
          default -> throw in.fault("an element has 2, 3, 4, 6 or 10 nodes, not " + listed);
        };
    long attributes = optional(in, "the number of attributes", 0);
    endHeading(in);
    for (int element = 0; element < count; element++) {
      in.row("elements");
      int cell = draft.addCell(type, row(in, listed), listed);
      // TetGen puts the region after any other attributes.
      double region = Double.NaN;
      for (long i = 0; i < attributes; i++) {
        region = in.real("an attribute");
      }
      if (Numbers.isWhole(region)) {
        cellTags.members((long) region).add(cell);
      }
      in.skipLine();
    }
    in.endRows("elements");
    return type;
  }

  private void faces(Cursor in, ElementType type) {
    in.more();
    int count = in.count("faces", 6);
    boolean marked = optional(in, "0, or 1 for boundary markers", 0) != 0;
    endHeading(in);
    int quadratic = type.corners() + type.edgeCount();
    for (int face = 0; face < count; face++) {
      in.row("faces");
      boolean midpoints = draft.higherOrderCells > 0 && in.wordsOnLine() > quadratic + 1;
      int cell =
          draft.addCell(type, row(in, midpoints ? quadratic : type.corners()), type.corners());
      long marker = marked ? in.integer("a boundary marker") : 0;
      if (marker != 0) {
        cellTags.members(marker).add(cell);
      }
      in.skipLine();
    }
    in.endRows("faces");
  }

  private int[] row(Cursor in, int listed) {
    in.integer("the row's number");
    for (int i = 0; i < listed; i++) {
      nodes[i] = draft.node(in.integer("a node's number"), in);
    }
    return nodes;
  }

  private static void endHeading(Cursor in) {
    if (in.moreOnLine() && in.keyword("a word").equals("BIN")) {
      throw in.fault("Chaste's binary files are not read; write the mesh as text");
    }
    in.skipLine();
  }

  private static long optional(Cursor in, String what, long absent) {
    return in.moreOnLine() ? in.integer(what) : absent;
  }
}
