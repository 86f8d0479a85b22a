package org.daeti.mesh.io;

import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.function.Function;
import java.util.function.IntUnaryOperator;
import org.daeti.input.BadInputException;
import org.daeti.mesh.ElementType;
import org.jspecify.annotations.Nullable;

/** VTK's cell types, which its legacy and XML formats share. */
final class VtkCells {
  static final int POLY_VERTEX = 2;
  static final int POLY_LINE = 4;
  static final int TRIANGLE_STRIP = 6;
  static final int POLYGON = 7;

  private static final int EMPTY = 0;
  private static final int VERTEX = 1;
  private static final int PIXEL = 8;
  private static final int VOXEL = 11;
  private static final int LAST_LINEAR = 14;

  private final Draft draft;
  private final int[] nodeOfPoint;
  private final Function<String, BadInputException> place;

  /** Adds cells to a draft; they count the points of their own piece, from 0. */
  VtkCells(Draft draft, int[] nodeOfPoint, Function<String, BadInputException> place) {
    this.draft = draft;
    this.nodeOfPoint = nodeOfPoint;
    this.place = place;
  }

  static byte code(ElementType type) {
    return switch (type) {
      case LINE -> 3;
      case TRIANGLE -> 5;
      case QUADRILATERAL -> 9;
      case TETRAHEDRON -> 10;
      case HEXAHEDRON -> 12;
      case WEDGE -> 13;
      case PYRAMID -> 14;
    };
  }

  /** Adds a cell for each of the ends, which say where its points stop in the connectivity. */
  void add(Numbers connectivity, Numbers ends, IntUnaryOperator codes) {
    int[] nodes = new int[8];
    int start = 0;
    for (int cell = 0; cell < ends.size(); cell++) {
      double end = ends.get(cell);
      if (!(end >= start && end <= connectivity.size())) {
        throw fault("ends outside the connectivity; " + Cursor.CUT_SHORT);
      }
      int count = (int) end - start;
      nodes = IntArrays.grow(nodes, count);
      for (int i = 0; i < count; i++) {
        double point = connectivity.get(start++);
        if (!(point >= 0 && point < nodeOfPoint.length)) {
          throw fault(
              "uses point "
                  + (long) point
                  + ", but there are "
                  + nodeOfPoint.length
                  + " points, numbered from 0");
        }
        nodes[i] = nodeOfPoint[(int) point];
      }
      add(codes.applyAsInt(cell), nodes, count);
    }
  }

  private void add(int code, int[] nodes, int count) {
    switch (code) {
      case EMPTY, VERTEX, POLY_VERTEX -> {
        draft.startCell(0);
        for (int i = 0; i < count; i++) {
          draft.addPoint(nodes[i]);
        }
      }
      case POLY_LINE -> {
        draft.startCell(1);
        for (int i = 1; i < count; i++) {
          draft.addElement(ElementType.LINE, nodes[i - 1], nodes[i]);
        }
      }
      case TRIANGLE_STRIP -> {
        draft.startCell(2);
        for (int i = 2; i < count; i++) {
          draft.addElement(
              ElementType.TRIANGLE, nodes[i - 2 + i % 2], nodes[i - 1 - i % 2], nodes[i]);
        }
      }
      case POLYGON -> {
        draft.startCell(2);
        draft.addPolygon(nodes, count);
      }
      default -> addSingle(code, nodes, count);
    }
  }

  private void addSingle(int code, int[] nodes, int count) {
    ElementType type = shape(code);
    if (type == null) {
      throw fault("has type " + code + ", which is not read; apply ParaView's Tetrahedralize");
    }
    if (code <= LAST_LINEAR ? count != type.corners() : count < type.corners()) {
      throw fault("has " + count + " points, which does not suit its type, " + code);
    }
    for (int i = 2; (code == PIXEL || code == VOXEL) && i < count; i += 4) {
      IntArrays.swap(nodes, i, i + 1);
    }
    draft.addCell(type, nodes, count);
  }

  /** The shape of a linear, quadratic, Lagrange or Bezier cell, all of which list corners first. */
  private static @Nullable ElementType shape(int code) {
    return switch (code) {
      case 3, 21, 35, 68, 75 -> ElementType.LINE;
      case 5, 22, 34, 69, 76 -> ElementType.TRIANGLE;
      case PIXEL, 9, 23, 28, 30, 70, 77 -> ElementType.QUADRILATERAL;
      case 10, 24, 71, 78 -> ElementType.TETRAHEDRON;
      case VOXEL, 12, 25, 29, 33, 72, 79 -> ElementType.HEXAHEDRON;
      case 13, 26, 31, 32, 73, 80 -> ElementType.WEDGE;
      case 14, 27, 37, 74, 81 -> ElementType.PYRAMID;
      default -> null;
    };
  }

  private BadInputException fault(String problem) {
    return place.apply("cell " + draft.cellCount() + " " + problem);
  }
}
