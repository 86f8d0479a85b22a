package org.daeti.mesh.io;

import java.nio.ByteOrder;
import org.jspecify.annotations.Nullable;

/**
 * The numbers in the sections of a Gmsh file.
 *
 * @param order null if they are text
 * @param wide whether binary counts and the numbers of nodes and elements take 8 bytes, not 4
 */
record GmshValues(Cursor in, @Nullable ByteOrder order, boolean wide) {
  boolean binary() {
    return order != null;
  }

  /** Reads the head of a version 4 section, and returns its number of blocks. */
  int blocks(String things) {
    int blocks = count("blocks");
    count(things);
    size("the lowest number");
    size("the highest number");
    return blocks;
  }

  /** A count that is a line of text even in a binary file. */
  int textCount(String things) {
    int count = in.count(things, 2);
    in.skipLine();
    return count;
  }

  int count(String things) {
    return in.fits(size("a count"), things, 2);
  }

  long size(String what) {
    return order != null && wide ? in.binary(8, order).getLong() : integer(what);
  }

  long integer(String what) {
    return order != null ? in.binary(4, order).getInt() : in.integer(what);
  }

  double real(String what) {
    return order != null ? in.binary(8, order).getDouble() : in.real(what);
  }

  void skipIntegers(long count) {
    for (long i = 0; i < count; i++) {
      integer("a tag");
    }
  }

  void skipReals(long count) {
    for (long i = 0; i < count; i++) {
      real("a number");
    }
  }
}
