package org.daeti.mesh.io;

import it.unimi.dsi.fastutil.objects.Object2IntOpenHashMap;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntUnaryOperator;
import org.daeti.mesh.Vec3;

/** Reads VTU and VTP files of any number of pieces, and the PVTU files that list such files. */
final class VtkXmlReader {
  private final Draft draft = new Draft();
  private final Map<String, List<Field>> nodeParts = new LinkedHashMap<>();
  private final Map<String, List<Field>> cellParts = new LinkedHashMap<>();

  /** Pieces each have their own copy of the points between them, and would not conduct. */
  private final Object2IntOpenHashMap<Vec3> earlierPoints = new Object2IntOpenHashMap<>();

  private int indexedPoints;
  private int joinedPoints;

  private VtkXmlReader() {}

  static Draft read(Source source) {
    VtkXmlReader reader = new VtkXmlReader();
    VtkXmlArrays file = new VtkXmlArrays(source.narrowed());
    List<VtkXml> listed = file.root().all("PUnstructuredGrid", "Piece");
    if (listed.isEmpty()) {
      reader.pieces(file);
    }
    for (VtkXml piece : listed) {
      reader.pieces(
          new VtkXmlArrays(source.sibling(piece.attribute("Source", ""), piece::fault).narrowed()));
    }
    return reader.finish();
  }

  private void pieces(VtkXmlArrays file) {
    String kind = file.root().attribute("type", file.root().name());
    if (!kind.equals("UnstructuredGrid") && !kind.equals("PolyData")) {
      throw file.root()
          .fault(
              Cursor.quoted(kind) + " is not read; save it from ParaView as an unstructured grid");
    }
    for (VtkXml piece : file.root().all(kind, "Piece")) {
      int firstCell = draft.cellCount();
      int[] nodes = points(file, piece);
      VtkCells cells = new VtkCells(draft, nodes, piece::fault);
      if (kind.equals("PolyData")) {
        cells(file, piece, "Verts", cells, cell -> VtkCells.POLY_VERTEX);
        cells(file, piece, "Lines", cells, cell -> VtkCells.POLY_LINE);
        cells(file, piece, "Polys", cells, cell -> VtkCells.POLYGON);
        cells(file, piece, "Strips", cells, cell -> VtkCells.TRIANGLE_STRIP);
      } else if (piece.count("NumberOfCells", 0) > 0) {
        Numbers types = file.read(array(piece, "Cells", "types"), piece.count("NumberOfCells", 0));
        cells(file, piece, "Cells", cells, cell -> (int) types.get(cell));
      }
      fields(file, piece.all("PointData", "DataArray"), nodes.length, nodeParts);
      fields(file, piece.all("CellData", "DataArray"), draft.cellCount() - firstCell, cellParts);
    }
  }

  /** Adds a piece's points, and returns the node that its cells use for each. */
  private int[] points(VtkXmlArrays file, VtkXml piece) {
    long count = piece.count("NumberOfPoints", 0);
    if (count == 0) {
      return new int[0];
    }
    VtkXml array = array(piece, "Points", "");
    if (array.count("NumberOfComponents", 3) != 3) {
      throw array.fault("points need three components; add a z of 0");
    }
    Numbers xyz = file.read(array, 3 * count);
    for (; indexedPoints < draft.nodeCount(); indexedPoints++) {
      earlierPoints.putIfAbsent(draft.position(indexedPoints), indexedPoints);
    }
    int[] nodes = new int[(int) count];
    for (int i = 0; i < count; i++) {
      int node = draft.nodeCount();
      draft.addNode(node, xyz.get(3 * i), xyz.get(3 * i + 1), xyz.get(3 * i + 2), array::fault);
      nodes[i] = indexedPoints == 0 ? node : earlierPoints.getOrDefault(draft.position(node), node);
      joinedPoints += nodes[i] == node ? 0 : 1;
    }
    return nodes;
  }

  private static void cells(
      VtkXmlArrays file, VtkXml piece, String section, VtkCells cells, IntUnaryOperator codes) {
    long count = piece.count("NumberOf" + section, 0);
    if (count > 0) {
      Numbers ends = file.read(array(piece, section, "offsets"), count);
      int size = Math.max(0, (int) ends.get(ends.size() - 1));
      cells.add(file.read(array(piece, section, "connectivity"), size), ends, codes);
    }
  }

  private static void fields(
      VtkXmlArrays file, List<VtkXml> arrays, int rows, Map<String, List<Field>> parts) {
    for (VtkXml array : arrays) {
      // Some writers leave the number of components empty.
      boolean scalar = array.attribute("NumberOfComponents", "").isEmpty();
      int components = scalar ? 1 : (int) array.count("NumberOfComponents", 1);
      if (VtkXmlArrays.isNumeric(array) && components >= 1 && components <= 9) {
        String name = array.attribute("Name", "");
        parts
            .computeIfAbsent(components + " " + name, unused -> new ArrayList<>())
            .add(new Field(name, components, file.read(array, (long) rows * components)));
      }
    }
  }

  private static VtkXml array(VtkXml piece, String section, String name) {
    return piece.all(section, "DataArray").stream()
        .filter(array -> name.isEmpty() || array.attribute("Name", "").equals(name))
        .findFirst()
        .orElseThrow(
            () ->
                piece.fault(
                    "this piece lacks its "
                        + (section + " " + name).strip()
                        + "; export it again"));
  }

  private Draft finish() {
    join(nodeParts, draft.nodeCount(), draft.nodeFields);
    join(cellParts, draft.cellCount(), draft.cellFields);
    if (joinedPoints > 0) {
      draft.notes.add("the pieces were joined at " + joinedPoints + " points that they share");
    }
    ArrayTags.addTo(draft);
    return draft;
  }

  /** Joins the arrays that every piece has. */
  private static void join(Map<String, List<Field>> arrays, int rows, List<Field> fields) {
    for (List<Field> parts : arrays.values()) {
      Field first = parts.get(0);
      if (first.rows() == rows) {
        fields.add(first);
      } else if (parts.stream().mapToLong(Field::rows).sum() == rows) {
        double[] values = new double[rows * first.components()];
        int at = 0;
        for (Field part : parts) {
          for (int i = 0; i < part.values().size(); i++) {
            values[at++] = part.values().get(i);
          }
        }
        fields.add(new Field(first.name(), first.components(), Numbers.of(values)));
      }
    }
  }
}
