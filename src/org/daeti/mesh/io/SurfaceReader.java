package org.daeti.mesh.io;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.objects.Object2IntOpenHashMap;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.function.Function;
import org.daeti.input.BadInputException;
import org.daeti.mesh.ElementType;
import org.daeti.mesh.Vec3;

/** Reads the surface formats OBJ and STL. */
final class SurfaceReader {
  private static final int STL_HEADER = 84;
  private static final int STL_FACET = 50;

  private final Draft draft = new Draft();

  /** STL repeats each point for every triangle that has it. */
  private final Object2IntOpenHashMap<Vec3> nodeAt = new Object2IntOpenHashMap<>();

  private SurfaceReader() {}

  /** Groups become sets. */
  static Draft obj(Source source) {
    Cursor in = source.cursor().byLine();
    Draft draft = new Draft();
    IntArrayList nodes = new IntArrayList();
    String group = "";
    while (in.more()) {
      String keyword = in.keyword("a keyword");
      if (keyword.equals("V")) {
        draft.addNode(draft.nodeCount() + 1L, in.real("x"), in.real("y"), in.real("z"), in::fault);
      } else if (keyword.equals("G") || keyword.equals("O")) {
        group = in.line();
        continue;
      } else if (keyword.equals("F")) {
        objCorners(in, draft, nodes);
        int cell = draft.startCell(2);
        draft.addPolygon(nodes.elements(), nodes.size());
        if (!group.isEmpty()) {
          draft.cellSet(group).add(cell);
        }
      }
      in.skipLine();
    }
    return draft;
  }

  static Draft stl(Source source) {
    SurfaceReader reader = new SurfaceReader();
    ByteBuffer data = ByteBuffer.wrap(source.bytes()).order(ByteOrder.LITTLE_ENDIAN);
    long facets =
        data.limit() < STL_HEADER ? -1 : Integer.toUnsignedLong(data.getInt(STL_HEADER - 4));
    // Binary files may start with "solid" too, so their length is the first test.
    if (facets >= 0 && facets == (data.limit() - STL_HEADER) / STL_FACET) {
      reader.binaryStl(source, data, (int) facets);
      return reader.draft;
    }
    Cursor in = source.cursor();
    if (!in.more() || !in.sees("solid")) {
      throw source.fault(
          "at byte 80: the count of triangles does not suit the length; " + Cursor.CUT_SHORT);
    }
    reader.textStl(in);
    return reader.draft;
  }

  /** A corner is "vertex/texture/normal", and negative numbers count back from the last vertex. */
  private static void objCorners(Cursor in, Draft draft, IntArrayList nodes) {
    nodes.clear();
    while (in.moreOnLine() || nodes.size() < 3) {
      String corner = in.word("a corner");
      if (corner.equals("\\")) {
        in.skipLine();
        continue;
      }
      int slash = corner.indexOf('/');
      try {
        long id = Long.parseLong(corner, 0, slash < 0 ? corner.length() : slash, 10);
        nodes.add(draft.node(id < 0 ? draft.nodeCount() + 1 + id : id, in));
      } catch (NumberFormatException e) {
        throw in.fault("expected a vertex's number, found " + Cursor.quoted(corner));
      }
    }
  }

  private void binaryStl(Source source, ByteBuffer data, int facets) {
    int[] nodes = new int[3];
    for (int facet = 0; facet < facets; facet++) {
      for (int corner = 0; corner < 3; corner++) {
        int at = STL_HEADER + STL_FACET * facet + 12 * (corner + 1);
        Vec3 point = new Vec3(data.getFloat(at), data.getFloat(at + 4), data.getFloat(at + 8));
        nodes[corner] = node(point, problem -> source.fault("at byte " + at + ": " + problem));
      }
      draft.addCell(ElementType.TRIANGLE, nodes, 3);
    }
  }

  private void textStl(Cursor in) {
    IntArrayList nodes = new IntArrayList();
    String keyword = "";
    while (in.more()) {
      keyword = in.keyword("a keyword");
      switch (keyword) {
        case "SOLID", "ENDSOLID" -> in.skipLine();
        case "VERTEX" ->
            nodes.add(node(new Vec3(in.real("x"), in.real("y"), in.real("z")), in::fault));
        case "ENDLOOP" -> {
          draft.startCell(2);
          draft.addPolygon(nodes.elements(), nodes.size());
          nodes.clear();
        }
        default -> {}
      }
    }
    if (!keyword.equals("ENDSOLID")) {
      throw in.fault("there is no 'endsolid'; " + Cursor.CUT_SHORT);
    }
  }

  private int node(Vec3 point, Function<String, BadInputException> place) {
    int node = nodeAt.getOrDefault(point.plus(Vec3.ZERO), draft.nodeCount());
    if (node == draft.nodeCount()) {
      draft.addNode(node, point.x(), point.y(), point.z(), place);
      nodeAt.put(draft.position(node), node);
    }
    return node;
  }
}
