package org.daeti.mesh.io;

import org.daeti.mesh.Vec3;

/** A named array with a row for each node, or for each cell, of a file. */
record Field(String name, int components, Numbers values) {
  int rows() {
    return values.size() / components;
  }

  /** Whether each row starts with a direction: a vector, or the first of two or three axes. */
  boolean holdsDirections() {
    return components == 2 || components == 3 || components == 6 || components == 9;
  }

  /** A row's direction at length 1; zero if it has none. */
  Vec3 direction(int row) {
    int at = row * components;
    Vec3 vector =
        new Vec3(values.get(at), values.get(at + 1), components > 2 ? values.get(at + 2) : 0);
    return Double.isFinite(vector.length()) && vector.length() > 1e-150 ? vector.unit() : Vec3.ZERO;
  }
}
