package org.daeti.mesh.io;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.daeti.input.BadInputException;
import org.daeti.mesh.ElementType;
import org.daeti.mesh.Elements;
import org.daeti.mesh.Vec3;

/**
 * What a file says, in its own unit and before any mending. A <em>cell</em> is an entry of the
 * file, to which its sets and arrays refer; it holds a few points, or any number of elements.
 */
final class Draft {
  /** Beyond this, volumes would overflow. */
  private static final double MAX_COORDINATE = 1e30;

  final DoubleArrayList coordinates = new DoubleArrayList();
  final LongArrayList nodeIds = new LongArrayList();
  final Map<String, IntArrayList> nodeSets = new LinkedHashMap<>();
  final Map<String, IntArrayList> cellSets = new LinkedHashMap<>();
  final List<Field> nodeFields = new ArrayList<>();
  final List<Field> cellFields = new ArrayList<>();
  final List<String> notes = new ArrayList<>();

  final List<String> warnings = new ArrayList<>();

  /** The dimension of each cell. */
  final IntArrayList dimensions = new IntArrayList();

  /** Pairs of a cell and a node, for the cells that are points. */
  final IntArrayList points = new IntArrayList();

  /** The cell that each element belongs to. */
  final IntArrayList cells = new IntArrayList();

  int higherOrderCells;
  int reshapedCells;

  private final Numbering numbering = new Numbering();
  private Elements.Builder elements = new Elements.Builder();

  int nodeCount() {
    return nodeIds.size();
  }

  int cellCount() {
    return dimensions.size();
  }

  /** Where a node is; adding zero makes -0.0 equal to 0.0. */
  Vec3 position(int node) {
    return Vec3.at(coordinates.elements(), node).plus(Vec3.ZERO);
  }

  /** Adds a node; {@code place} says where in the file a fault lies. */
  void addNode(long id, double x, double y, double z, Function<String, BadInputException> place) {
    if (!(Math.abs(x) + Math.abs(y) + Math.abs(z) < MAX_COORDINATE)) {
      throw place.apply(
          "node " + id + " is at (" + x + ", " + y + ", " + z + "); give it a finite position");
    }
    if (!numbering.add(id)) {
      throw place.apply("node " + id + " is defined twice; give each node its own number");
    }
    nodeIds.add(id);
    coordinates.add(x);
    coordinates.add(y);
    coordinates.add(z);
  }

  boolean hasNode(long id) {
    return numbering.indexOf(id) >= 0;
  }

  /** The index of the node with this number in the file. */
  int node(long id, Cursor place) {
    int index = numbering.indexOf(id);
    if (index < 0) {
      throw place.fault(numbering.missing("node", id));
    }
    return index;
  }

  /** Starts a cell, to be filled by {@link #addElement} or {@link #addPoint}, and returns it. */
  int startCell(int dimension) {
    dimensions.add(dimension);
    return cellCount() - 1;
  }

  /** Adds a cell of one element, whose {@code count} nodes start with its corners. */
  int addCell(ElementType type, int[] nodes, int count) {
    int cell = startCell(type.dimension());
    higherOrderCells += count > type.corners() ? 1 : 0;
    addElement(type, nodes);
    return cell;
  }

  void addElement(ElementType type, int... nodes) {
    if (Degenerate.repeatsNode(type, nodes) && Degenerate.reshape(type, nodes, this::append)) {
      reshapedCells++;
    } else {
      append(type, nodes);
    }
  }

  /** Adds a polygon to the cell: itself up to four corners, else a fan of triangles. */
  void addPolygon(int[] nodes, int count) {
    if (count == 4) {
      addElement(ElementType.QUADRILATERAL, nodes);
      return;
    }
    for (int i = 2; i < count; i++) {
      addElement(ElementType.TRIANGLE, nodes[0], nodes[i - 1], nodes[i]);
    }
  }

  void addPoint(int node) {
    points.add(cellCount() - 1);
    points.add(node);
  }

  IntArrayList nodeSet(String name) {
    return nodeSets.computeIfAbsent(name, unused -> new IntArrayList());
  }

  IntArrayList cellSet(String name) {
    return cellSets.computeIfAbsent(name, unused -> new IntArrayList());
  }

  /** Hands over the elements of all dimensions, and lets go of their memory. */
  Elements takeElements() {
    Elements built = elements.build();
    elements = new Elements.Builder();
    return built;
  }

  private void append(ElementType type, int[] nodes) {
    elements.add(type, nodes);
    cells.add(cellCount() - 1);
  }
}
