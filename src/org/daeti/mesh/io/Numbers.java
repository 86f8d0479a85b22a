package org.daeti.mesh.io;

import java.nio.ByteBuffer;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;

/** A file's array of any numeric type. Binary data is viewed where it lies, not copied. */
record Numbers(int size, IntToDoubleFunction values) {
  private static final double LARGEST_WHOLE = 0x1p53;

  /** The ways in which VTK stores a number, under their XML and their legacy names. */
  enum Type {
    INT8(1),
    UINT8(1),
    INT16(2),
    UINT16(2),
    INT32(4),
    UINT32(4),
    INT64(8),
    FLOAT32(4),
    FLOAT64(8);

    final int width;

    Type(int width) {
      this.width = width;
    }

    /** The type with this name in upper case, or null if it is not a number. */
    static @Nullable Type named(String name) {
      return switch (name.startsWith("VTKTYPE") ? name.substring("VTKTYPE".length()) : name) {
        case "INT8", "CHAR", "SIGNED_CHAR" -> INT8;
        case "UINT8", "UNSIGNED_CHAR" -> UINT8;
        case "INT16", "SHORT" -> INT16;
        case "UINT16", "UNSIGNED_SHORT" -> UINT16;
        case "INT32", "INT", "VTKIDTYPE" -> INT32;
        case "UINT32", "UNSIGNED_INT" -> UINT32;
        case "INT64", "UINT64", "LONG", "UNSIGNED_LONG" -> INT64;
        case "FLOAT32", "FLOAT" -> FLOAT32;
        case "FLOAT64", "DOUBLE" -> FLOAT64;
        default -> null;
      };
    }
  }

  static Numbers of(double[] values) {
    return new Numbers(values.length, i -> values[i]);
  }

  /** The numbers that fill a buffer. */
  static Numbers of(ByteBuffer data, Type type) {
    IntToDoubleFunction values =
        switch (type) {
          case INT8 -> data::get;
          case UINT8 -> i -> Byte.toUnsignedInt(data.get(i));
          case INT16 -> i -> data.getShort(2 * i);
          case UINT16 -> i -> data.getChar(2 * i);
          case INT32 -> i -> data.getInt(4 * i);
          case UINT32 -> i -> (double) Integer.toUnsignedLong(data.getInt(4 * i));
          case INT64 -> i -> (double) data.getLong(8 * i);
          case FLOAT32 -> i -> data.getFloat(4 * i);
          case FLOAT64 -> i -> data.getDouble(8 * i);
        };
    return new Numbers(data.limit() / type.width, values);
  }

  /** Reads so many numbers written as text. */
  static Numbers read(Cursor in, long count, Type type, String array) {
    int size = in.fits(count, "values of " + array, 2);
    String what = "a value of " + array;
    if (type == Type.FLOAT32 || type == Type.FLOAT64) {
      double[] values = new double[size];
      for (int i = 0; i < size; i++) {
        values[i] = in.real(what);
      }
      return of(values);
    }
    long[] values = new long[size];
    for (int i = 0; i < size; i++) {
      values[i] = in.integer(what);
    }
    return new Numbers(size, i -> (double) values[i]);
  }

  static boolean isWhole(double value) {
    return value == Math.rint(value) && Math.abs(value) <= LARGEST_WHOLE;
  }

  double get(int index) {
    return values.applyAsDouble(index);
  }
}
