package org.daeti.mesh.io;

import static java.nio.charset.StandardCharsets.UTF_8;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.net.URLDecoder;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/** Reads legacy VTK files up to version 5.1: unstructured grids and polygonal data. */
final class LegacyVtkReader {
  private static final int GRID_CELLS = 0;

  /** The order in which polygonal data numbers its cells, whatever their order in the file. */
  private static final List<Integer> ORDER =
      List.of(
          GRID_CELLS,
          VtkCells.POLY_VERTEX,
          VtkCells.POLY_LINE,
          VtkCells.POLYGON,
          VtkCells.TRIANGLE_STRIP);

  private record Cells(Numbers connectivity, Numbers ends, int position) {}

  private final Cursor in;
  private final Draft draft = new Draft();

  private final Map<Integer, Cells> cells = new TreeMap<>(Comparator.comparingInt(ORDER::indexOf));

  private Numbers types = Numbers.of(new double[0]);
  private boolean binary;
  private boolean hasOffsets;

  /** Where arrays go, and their rows; those before any POINT_DATA or CELL_DATA are dropped. */
  private List<Field> fields = new ArrayList<>();

  private long rows = -1;

  private LegacyVtkReader(Cursor in) {
    this.in = in;
  }

  static Draft read(Source source) {
    LegacyVtkReader reader = new LegacyVtkReader(source.cursor());
    reader.header();
    while (reader.in.more()) {
      reader.section(reader.in.keyword("a keyword"));
    }
    reader.addCells();
    ArrayTags.addTo(reader.draft);
    return reader.draft;
  }

  private void header() {
    if (!in.more() || !in.sees("# vtk")) {
      throw in.fault("a legacy VTK file starts with '# vtk DataFile Version'; check the file");
    }
    hasOffsets = in.line().matches("(?i).*version\\s+[5-9].*");
    in.skipLine();
    String mode = in.keyword("ASCII or BINARY");
    binary = mode.equals("BINARY");
    if (!binary && !mode.equals("ASCII")) {
      throw in.fault("expected ASCII or BINARY on the third line, found " + Cursor.quoted(mode));
    }
  }

  private void section(String keyword) {
    switch (keyword) {
      case "DATASET" -> dataset();
      case "POINTS" -> points();
      case "CELLS" -> cells(GRID_CELLS);
      case "VERTICES" -> cells(VtkCells.POLY_VERTEX);
      case "LINES" -> cells(VtkCells.POLY_LINE);
      case "POLYGONS" -> cells(VtkCells.POLYGON);
      case "TRIANGLE_STRIPS" -> cells(VtkCells.TRIANGLE_STRIP);
      case "CELL_TYPES" -> types = values(in.count("cell types", 2), "INT", keyword);
      case "POINT_DATA" -> startData(draft.nodeFields, draft.nodeCount(), "points");
      case "CELL_DATA" ->
          startData(
              draft.cellFields,
              cells.values().stream().mapToInt(block -> block.ends().size()).sum(),
              "cells");
      case "SCALARS" -> scalars();
      case "VECTORS", "NORMALS" -> array(name(), 3, rows);
      case "TENSORS" -> array(name(), 9, rows);
      case "TENSORS6" -> array(name(), 6, rows);
      case "TEXTURE_COORDINATES" -> array(name(), in.count("components", 1), rows);
      case "GLOBAL_IDS", "PEDIGREE_IDS", "EDGE_FLAGS" -> {
        name();
        values(rows, in.keyword("a type"), keyword);
      }
      case "COLOR_SCALARS" -> colours(rows);
      case "LOOKUP_TABLE" -> colours(4);
      case "FIELD" -> field();
      case "METADATA" -> metadata();
      default ->
          throw in.fault(
              "expected a keyword such as CELLS, found "
                  + Cursor.quoted(keyword)
                  + "; correct it, or the count above it");
    }
  }

  private void dataset() {
    String kind = in.keyword("the kind of data set");
    if (!kind.equals("UNSTRUCTURED_GRID") && !kind.equals("POLYDATA")) {
      throw in.fault(
          Cursor.quoted(kind) + " is not read; save it from ParaView as an unstructured grid");
    }
  }

  private void points() {
    int count = in.count("points", 3);
    Numbers xyz = values(3L * count, in.keyword("a type"), "POINTS");
    for (int i = 0; i < xyz.size() / 3; i++) {
      draft.addNode(i, xyz.get(3 * i), xyz.get(3 * i + 1), xyz.get(3 * i + 2), in::fault);
    }
  }

  private void cells(int type) {
    int position = in.position();
    int count = in.count("cells", 1);
    int size = in.count("cell entries", 1);
    if (hasOffsets) {
      Numbers offsets = labelled("OFFSETS", count);
      Numbers ends = new Numbers(Math.max(offsets.size() - 1, 0), cell -> offsets.get(cell + 1));
      cells.put(type, new Cells(labelled("CONNECTIVITY", size), ends, position));
      return;
    }
    Numbers entries = values(size, "INT", "the cells");
    IntArrayList points = new IntArrayList(Math.max(size - count, 0));
    int[] ends = new int[count];
    for (int cell = 0, at = 0; cell < count; cell++) {
      double length = at < size ? entries.get(at++) : -1;
      if (length < 0 || length > size - at) {
        throw in.faultAt(position, "cell " + cell + " runs past the list; correct the counts");
      }
      for (int i = 0; i < length; i++) {
        points.add((int) entries.get(at++));
      }
      ends[cell] = points.size();
    }
    Numbers connectivity = new Numbers(points.size(), points::getInt);
    cells.put(type, new Cells(connectivity, new Numbers(count, cell -> ends[cell]), position));
  }

  private Numbers labelled(String label, int count) {
    skipMetadata();
    if (count == 0 && !in.sees(label)) {
      return Numbers.of(new double[0]);
    }
    if (!in.keyword(label).equals(label)) {
      throw in.fault("expected " + label + ", as version 5 has it; correct the file's first line");
    }
    return values(count, in.keyword("a type"), label);
  }

  private void addCells() {
    int[] nodes = IntStream.range(0, draft.nodeCount()).toArray();
    cells.forEach(
        (type, block) -> {
          if (type == GRID_CELLS && types.size() != block.ends().size()) {
            throw in.fault(
                "there are "
                    + block.ends().size()
                    + " cells but "
                    + types.size()
                    + " CELL_TYPES; "
                    + Cursor.CUT_SHORT);
          }
          IntUnaryOperator codes = cell -> type == GRID_CELLS ? (int) types.get(cell) : type;
          new VtkCells(draft, nodes, problem -> in.faultAt(block.position(), problem))
              .add(block.connectivity(), block.ends(), codes);
        });
    draft.cellFields.removeIf(field -> field.rows() != draft.cellCount());
  }

  private void startData(List<Field> target, int expected, String things) {
    fields = target;
    rows = in.integer("the number of " + things);
    if (rows != expected) {
      throw in.fault("the data is for " + rows + " " + things + ", but there are " + expected);
    }
  }

  private void scalars() {
    String name = name();
    String type = in.keyword("a type");
    int components = in.moreOnLine() ? in.count("components", 1) : 1;
    // The table's line is required, but hand-written files leave it out.
    if (binary || (in.more() && in.sees("LOOKUP_TABLE"))) {
      in.word("LOOKUP_TABLE");
      name();
    }
    keep(name, components, values(rows * components, type, Cursor.quoted(name)));
  }

  private void field() {
    name();
    for (int left = in.count("arrays", 1); left > 0; left--) {
      skipMetadata();
      String name = name();
      if (!name.equals("NULL_ARRAY")) {
        array(name, in.count("components", 1), in.integer("the number of rows"));
      }
    }
  }

  private void array(String name, int components, long arrayRows) {
    long count = Math.min(arrayRows, Integer.MAX_VALUE) * components;
    keep(name, components, values(count, in.keyword("a type"), Cursor.quoted(name)));
  }

  private void keep(String name, int components, Numbers values) {
    if (components > 0 && values.size() == rows * components) {
      fields.add(new Field(name, components, values));
    }
  }

  private void colours(long perCount) {
    name();
    values(perCount * in.count("colours", 1), binary ? "UNSIGNED_CHAR" : "FLOAT", "the colours");
  }

  private void skipMetadata() {
    if (in.more() && in.sees("METADATA")) {
      metadata();
    }
  }

  /** Metadata runs to the next empty line. */
  private void metadata() {
    do {
      in.skipLine();
    } while (in.moreOnLine());
  }

  /** The array that starts on the next line; empty if it holds text or bits. */
  private Numbers values(long count, String typeName, String array) {
    Numbers.Type type = Numbers.Type.named(typeName);
    if (binary || type == null) {
      in.skipLine();
    }
    if (type == null) {
      skipOther(count, typeName);
      return Numbers.of(new double[0]);
    }
    if (!binary) {
      return Numbers.read(in, count, type, array);
    }
    long length = (long) in.fits(count, "values of " + array, type.width) * type.width;
    return Numbers.of(in.binary(length, ByteOrder.BIG_ENDIAN), type);
  }

  private void skipOther(long count, String typeName) {
    if (typeName.equals("BIT") && binary) {
      in.binary((count + 7) / 8, ByteOrder.BIG_ENDIAN);
    } else if (typeName.equals("BIT")) {
      Numbers.read(in, count, Numbers.Type.INT8, "the bits");
    } else if (typeName.endsWith("STRING")) {
      for (int left = in.fits(count, "strings", 1); left > 0; left--) {
        skipString();
      }
    } else {
      throw in.fault(Cursor.quoted(typeName) + " is not a type of VTK; use float, double or int");
    }
  }

  /** In binary, a string's first two bits say whether its length takes 8, 4, 2 or 1 bytes. */
  private void skipString() {
    if (!binary) {
      in.skipLine();
      return;
    }
    int first = Byte.toUnsignedInt(in.binary(1, ByteOrder.BIG_ENDIAN).get());
    long length = first & 0x3F;
    for (int more = (8 >> (first >> 6)) - 1; more > 0; more--) {
      length = length << 8 | Byte.toUnsignedInt(in.binary(1, ByteOrder.BIG_ENDIAN).get());
    }
    in.binary(length, ByteOrder.BIG_ENDIAN);
  }

  /** Names have their spaces written as %20. */
  private String name() {
    String word = in.word("a name");
    try {
      return URLDecoder.decode(word.replace("+", "%2B"), UTF_8);
    } catch (IllegalArgumentException e) {
      return word;
    }
  }
}
