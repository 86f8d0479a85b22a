package org.daeti.mesh.io;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import org.daeti.mesh.ElementType;
import org.daeti.mesh.Elements;
import org.daeti.mesh.Vec3;

/** Reads openCARP's text files, which count nodes from 0. */
final class CarpReader {
  private static final ElementType[] TYPES = ElementType.values();

  private CarpReader() {}

  /** Reads the .pts and .elem files, and any .lon, .surf and .vtx of the same name. */
  static Draft read(Source source) {
    Draft draft = new Draft();
    points(source.requiredCompanion("pts").cursor().byLine(), draft);
    elements(source.requiredCompanion("elem").cursor().byLine(), draft);
    FiberTable.addCompanion(source.companion("lon"), draft);
    Source surface = source.companion("surf");
    if (surface != null) {
      Elements faces = surface(surface, draft.nodeCount());
      for (int face = 0; face < faces.count(); face++) {
        int[] nodes = faces.nodes(face);
        draft.cellSet("surf").add(draft.addCell(faces.type(face), nodes, nodes.length));
      }
    }
    Source vertices = source.companion("vtx");
    if (vertices != null) {
      draft.nodeSets.put("vtx", IntArrayList.wrap(vertices(vertices, draft.nodeCount())));
    }
    return draft;
  }

  /** The faces of a .surf file: one or more lists, each under its count and an optional name. */
  static Elements surface(Source source, int nodeCount) {
    Cursor in = source.cursor().byLine();
    Elements.Builder faces = new Elements.Builder();
    int[] nodes = new int[8];
    do {
      for (int left = in.heading("faces", 6); left > 0; left--) {
        ElementType type = element(in, nodeCount, nodes);
        if (type.dimension() == 3) {
          throw in.fault("a surface holds faces (Tr, Qd or Ln), not solids");
        }
        faces.add(type, nodes);
        in.skipLine();
      }
    } while (in.more());
    return faces.build();
  }

  /** The nodes of a .vtx file. */
  static int[] vertices(Source source, int nodeCount) {
    Cursor in = source.cursor().byLine();
    int[] nodes = new int[in.heading("vertices", 2)];
    if (in.more() && (in.sees("intra") || in.sees("extra"))) {
      in.skipLine();
    }
    for (int i = 0; i < nodes.length; i++) {
      in.row("vertices");
      nodes[i] = node(in, nodeCount);
      in.skipLine();
    }
    in.endRows("vertices");
    return nodes;
  }

  static String code(ElementType type) {
    return switch (type) {
      case LINE -> "Ln";
      case TRIANGLE -> "Tr";
      case QUADRILATERAL -> "Qd";
      case TETRAHEDRON -> "Tt";
      case PYRAMID -> "Py";
      case WEDGE -> "Pr";
      case HEXAHEDRON -> "Hx";
    };
  }

  /** Turns VTK's order into openCARP's, or back: there a prism's top runs against its bottom. */
  static void turnTop(ElementType type, int[] nodes) {
    if (type == ElementType.WEDGE || type == ElementType.HEXAHEDRON) {
      IntArrays.swap(nodes, type.corners() / 2 + 1, type.corners() - 1);
    }
  }

  private static void points(Cursor in, Draft draft) {
    for (int node = 0, count = in.heading("points", 6); node < count; node++) {
      in.row("points");
      draft.addNode(node, in.real("x"), in.real("y"), in.real("z"), in::fault);
      in.endLine();
    }
    in.endRows("points");
  }

  private static void elements(Cursor in, Draft draft) {
    Tags regions = new Tags();
    int[] nodes = new int[8];
    for (int left = in.heading("elements", 6); left > 0; left--) {
      ElementType type = element(in, draft.nodeCount(), nodes);
      if (isTwisted(type, nodes, draft)) {
        turnTop(type, nodes);
      }
      int cell = draft.addCell(type, nodes, type.corners());
      if (in.moreOnLine()) {
        regions.members(in.integer("a region")).add(cell);
      }
      in.endLine();
    }
    in.endRows("elements");
    regions.addTo(draft.cellSets);
  }

  /** Converters write either order, so the shape decides whether top and bottom run alike. */
  private static boolean isTwisted(ElementType type, int[] nodes, Draft draft) {
    if (type != ElementType.WEDGE && type != ElementType.HEXAHEDRON) {
      return false;
    }
    int ring = type.corners() / 2;
    Vec3 bottom = draft.position(nodes[ring - 1]).minus(draft.position(nodes[1]));
    Vec3 top = draft.position(nodes[2 * ring - 1]).minus(draft.position(nodes[ring + 1]));
    return bottom.dot(top) < 0;
  }

  private static ElementType element(Cursor in, int nodeCount, int[] nodes) {
    in.row("elements");
    String code = in.word("an element type");
    for (ElementType type : TYPES) {
      if (code.equalsIgnoreCase(code(type))) {
        for (int corner = 0; corner < type.corners(); corner++) {
          nodes[corner] = node(in, nodeCount);
        }
        return type;
      }
    }
    throw in.fault(
        "element type " + Cursor.quoted(code) + " is not read; use Ln, Tr, Qd, Tt, Py, Pr or Hx");
  }

  private static int node(Cursor in, int nodeCount) {
    long node = in.integer("a node's number");
    if (node < 0 || node >= nodeCount) {
      throw in.fault(
          "there is no node " + node + "; the nodes are numbered 0 to " + (nodeCount - 1));
    }
    return (int) node;
  }
}
