package org.daeti.mesh.io;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Reads fibers written a row each, with any sheet and normal directions after them: openCARP's .lon
 * and .vec, and Chaste's .axi and .ortho.
 */
final class FiberTable {
  static final Set<String> EXTENSIONS = Set.of("lon", "vec", "axi", "ortho");

  private FiberTable() {}

  /** Gives a draft the fibers in a file beside its mesh, if there is one. */
  static void addCompanion(@Nullable Source source, Draft draft) {
    if (source == null) {
      return;
    }
    Field fibers = read(source);
    if (fibers.rows() == draft.cellCount()) {
      draft.cellFields.add(fibers);
    } else if (fibers.rows() == draft.nodeCount()) {
      draft.nodeFields.add(fibers);
    } else {
      throw source.fault(mismatch(fibers, draft.cellCount(), draft.nodeCount()));
    }
  }

  static String mismatch(Field fibers, int elements, int nodes) {
    return "has "
        + fibers.rows()
        + " fibers, but the mesh has "
        + elements
        + " elements and "
        + nodes
        + " nodes; the file is cut short or belongs to another mesh";
  }

  static Field read(Source source) {
    Cursor in = source.cursor().byLine();
    if (in.more() && in.wordsOnLine() == 1) {
      in.integer("a count");
      in.skipLine();
    }
    int columns = in.more() ? in.wordsOnLine() : 3;
    if (columns > 9 || columns == 1 || columns == 5 || columns == 7 || columns == 8) {
      throw in.fault("a row holds 1, 2 or 3 directions, not " + columns + " numbers");
    }
    // Elsewhere the fourth may be a value beside a vector, whose z must not be dropped.
    if (columns == 4 && !Source.extension(source.path()).equals("ortho")) {
      throw in.fault("only an .ortho file has rows of 4 numbers; keep just the fiber's x, y and z");
    }
    int axes = columns % 3 == 0 ? 3 : 2;
    DoubleArrayList values = new DoubleArrayList();
    while (in.more()) {
      for (int column = 0; column < columns; column++) {
        double value = in.real("a component of a direction");
        if (column < axes) {
          values.add(value);
        }
      }
      in.endLine();
    }
    return new Field("fiber", axes, Numbers.of(values.toDoubleArray()));
  }
}
