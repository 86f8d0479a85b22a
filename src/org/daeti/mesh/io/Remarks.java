package org.daeti.mesh.io;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.daeti.mesh.Elements;
import org.daeti.mesh.Mesh;
import org.daeti.mesh.Vec3;

/** What a user should know about a mesh that was read. Each remark starts with the file. */
final class Remarks {
  /** In cm: a strand of a few cells, and a large animal's heart. */
  private static final double SMALLEST = 0.05;

  private static final double LARGEST = 30;

  /** What was mended without changing the tissue. */
  final List<String> notes = new ArrayList<>();

  /** What may make the results wrong. */
  final List<String> warnings = new ArrayList<>();

  private final String path;

  Remarks(String path) {
    this.path = path;
  }

  void onElements(Draft draft, Mending mending, Mesh mesh) {
    draft.warnings.forEach(warning -> warnings.add(path + ": " + warning));
    draft.notes.forEach(note -> notes.add(path + ": " + note));
    count(
        warnings,
        draft.higherOrderCells,
        "quadratic or higher-order elements, of which only the corners are used");
    count(notes, draft.reshapedCells, "elements with a repeated node, read as simpler shapes");
    count(notes, mending.inverted, "inverted elements, turned the right way out");
    count(notes, mending.repeated, "elements listed again, used once");
    count(notes, mending.lower, "elements of a lower dimension, which only mark sets");
    Vec3 collapsed = mending.firstCollapsed;
    if (collapsed != null) {
      count(
          warnings,
          mending.collapsed,
          "collapsed elements, left out, the first at " + collapsed.inCm());
    }
    int used = mesh.elements().usedNodes().length;
    count(notes, mesh.nodeCount() - used, "nodes that no element uses, not simulated");
    int pieces = used - joins(mesh);
    if (pieces > 1) {
      warnings.add(
          path
              + ": the mesh is in "
              + pieces
              + " pieces that share no node, and no wave passes between them; if they should"
              + " touch, merge their coincident nodes");
    }
    onSize(mesh);
    for (String name : mesh.labels().names()) {
      if (name.indexOf('\uFFFD') >= 0) {
        warnings.add(path + ": the name '" + name + "' is not UTF-8; save the file as UTF-8");
      }
    }
  }

  void onFibers(Field field, double[] fibers) {
    int count = fibers.length / 3;
    long missing = IntStream.range(0, count).filter(e -> Vec3.at(fibers, e).length() == 0).count();
    Vec3 first = Vec3.at(fibers, 0);
    boolean uniform = IntStream.range(0, count).allMatch(e -> Vec3.at(fibers, e).equals(first));
    notes.add(
        path
            + ": fibers come from "
            + Cursor.quoted(field.name())
            + ", scaled to length 1"
            + (uniform && count > 1 ? "; all are the same, so they may be a placeholder" : ""));
    count(
        warnings,
        missing,
        "elements whose fiber is zero or not a number, which conduct alike in all directions"
            + " (remove them if they are a bath)");
  }

  private void onSize(Mesh mesh) {
    double size = mesh.bounds().longestSide();
    if (size < SMALLEST || size > LARGEST) {
      warnings.add(
          String.format(
              Locale.ROOT,
              "%s: the mesh is %.4g cm long, which is very %s for heart tissue; check its unit",
              path,
              size,
              size < SMALLEST ? "small" : "large"));
    }
  }

  private void count(List<String> remarks, long count, String things) {
    if (count > 0) {
      remarks.add(path + ": " + things + ": " + count);
    }
  }

  /** How many times elements join two groups of nodes that were apart, by union-find. */
  private static int joins(Mesh mesh) {
    int[] parents = new int[mesh.nodeCount()];
    Arrays.setAll(parents, node -> node);
    Elements elements = mesh.elements();
    int joins = 0;
    for (int element = 0; element < elements.count(); element++) {
      for (int corner = 1; corner < elements.type(element).corners(); corner++) {
        int a = root(parents, elements.node(element, 0));
        int b = root(parents, elements.node(element, corner));
        parents[Math.max(a, b)] = Math.min(a, b);
        joins += a == b ? 0 : 1;
      }
    }
    return joins;
  }

  private static int root(int[] parents, int node) {
    int at = node;
    while (parents[at] != at) {
      parents[at] = parents[parents[at]];
      at = parents[at];
    }
    return at;
  }
}
