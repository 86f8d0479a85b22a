package org.daeti.fem;

import it.unimi.dsi.fastutil.ints.Int2DoubleAVLTreeMap;
import it.unimi.dsi.fastutil.ints.Int2DoubleMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.daeti.linalg.SparseMatrix;
import org.daeti.mesh.Mesh;

/**
 * Keeps a few thin elements from setting the step of a whole mesh.
 *
 * <p>A sliver ties its nodes together far more tightly than any wave can tell, and that tie sets
 * dt_s. It is loosened until the nodes allow a step near that of the rest: see {@link SliverPatch}.
 * No mass changes, since the mass that would do the same can be that of millions of elements.
 */
public final class Slivers {
  /** The step to reach, as a share of the median node's. A longer one loosens the ties more. */
  private static final double SHARE_OF_MEDIAN = 0.2;

  /** The same of the least step away from thin elements, which graded meshes and regions set. */
  private static final double SHARE_OF_SOUND = 0.5;

  /** In ms. The methods' usual steps gain little from a longer dt_s. */
  private static final double LONG_ENOUGH = 0.05;

  /** A mesh whose step would grow less than this many times is left exactly as it is. */
  private static final double LEAST_GAIN = 5;

  private Slivers() {}

  /** What {@link Assembly} gives, with slivers softened if they would set the step. */
  public static Discretisation assemble(Mesh mesh, Conductivity conductivity) {
    Discretisation plain = Assembly.assemble(mesh, conductivity);
    if (mesh.grid() != null) {
      return plain;
    }
    double[] steps = new double[plain.nodeCount()];
    Arrays.setAll(steps, plain::stableStep);
    double before = Arrays.stream(steps).min().orElse(Double.POSITIVE_INFINITY);
    double usual = Math.min(LONG_ENOUGH, SHARE_OF_MEDIAN * median(Arrays.stream(steps)));
    if (LEAST_GAIN * before >= usual) {
      return plain;
    }
    BitSet thin = ThinElements.of(mesh, conductivity);
    double target = Math.min(usual, SHARE_OF_SOUND * leastAwayFrom(thin, mesh, steps));
    if (LEAST_GAIN * before >= target) {
      return plain;
    }
    List<SliverPatch> patches =
        SliverGroups.of(mesh, thin, plain.mass(), steps, target).stream()
            .map(group -> new SliverPatch(mesh, conductivity, group))
            .toList();
    BitSet softened = new BitSet();
    patches.forEach(patch -> Arrays.stream(patch.elements()).forEach(softened::set));
    if (softened.isEmpty()) {
      return plain;
    }
    SparseMatrix rest = Assembly.assemble(mesh, conductivity, e -> !softened.get(e)).stiffness();
    SparseMatrix stiffness = plus(rest, patches, allowances(plain.mass(), rest, patches, target));
    double after = new Discretisation(plain.mass(), stiffness).stableStep();
    return new Discretisation(
        plain.mass(), stiffness, Softening.of(mesh, softened, steps, before, after));
  }

  /** Of the values that are positive and finite, which leaves out scar; infinite if none is. */
  static double median(DoubleStream values) {
    double[] sorted = values.filter(x -> x > 0 && Double.isFinite(x)).sorted().toArray();
    return sorted.length == 0 ? Double.POSITIVE_INFINITY : sorted[sorted.length / 2];
  }

  private static double leastAwayFrom(BitSet thin, Mesh mesh, double[] steps) {
    BitSet touched = new BitSet();
    thin.stream().flatMap(e -> Arrays.stream(mesh.elements().nodes(e))).forEach(touched::set);
    return IntStream.range(0, steps.length)
        .filter(node -> !touched.get(node))
        .mapToDouble(node -> steps[node])
        .min()
        .orElse(Double.POSITIVE_INFINITY);
  }

  /**
   * How much each patch at a node may add to its Gershgorin disc. Patches get half of the disc even
   * where the other elements take more, since a patch with no allowance would be a cut.
   */
  private static double[] allowances(
      double[] mass, SparseMatrix rest, List<SliverPatch> patches, double target) {
    int[] sharers = new int[mass.length];
    patches.forEach(patch -> Arrays.stream(patch.nodes()).forEach(node -> sharers[node]++));
    Discretisation others = new Discretisation(mass, rest);
    double[] allowances = new double[mass.length];
    for (int node = 0; node < mass.length; node++) {
      if (sharers[node] > 0) {
        double whole = Discretisation.SAFETY * mass[node] / target;
        allowances[node] = Math.max(whole / 2, whole - others.disc(node)) / sharers[node];
      }
    }
    return allowances;
  }

  /** A patch links all its nodes to each other, so their rows gain entries. */
  private static SparseMatrix plus(
      SparseMatrix rest, List<SliverPatch> patches, double[] allowances) {
    Int2ObjectMap<Int2DoubleAVLTreeMap> rows = new Int2ObjectOpenHashMap<>();
    for (SliverPatch patch : patches) {
      int[] nodes = patch.nodes();
      double[][] local = patch.softened(allowances);
      for (int a = 0; a < nodes.length; a++) {
        Int2DoubleAVLTreeMap row = rows.computeIfAbsent(nodes[a], (int node) -> row(rest, node));
        for (int b = 0; b < nodes.length; b++) {
          row.addTo(nodes[b], local[a][b]);
        }
      }
    }
    int[] oldStart = rest.rowStart();
    int[] start = new int[oldStart.length];
    for (int node = 0; node < rest.size(); node++) {
      Int2DoubleMap row = rows.get(node);
      start[node + 1] =
          start[node] + (row == null ? oldStart[node + 1] - oldStart[node] : row.size());
    }
    int[] columns = new int[start[rest.size()]];
    double[] values = new double[columns.length];
    for (int node = 0; node < rest.size(); node++) {
      Int2DoubleMap row = rows.get(node);
      int[] fromColumns = row == null ? rest.columns() : row.keySet().toIntArray();
      double[] fromValues = row == null ? rest.values() : row.values().toDoubleArray();
      int from = row == null ? oldStart[node] : 0;
      System.arraycopy(fromColumns, from, columns, start[node], start[node + 1] - start[node]);
      System.arraycopy(fromValues, from, values, start[node], start[node + 1] - start[node]);
    }
    return new SparseMatrix(start, columns, values);
  }

  private static Int2DoubleAVLTreeMap row(SparseMatrix matrix, int node) {
    Int2DoubleAVLTreeMap row = new Int2DoubleAVLTreeMap();
    for (int k = matrix.rowStart()[node]; k < matrix.rowStart()[node + 1]; k++) {
      row.put(matrix.columns()[k], matrix.values()[k]);
    }
    return row;
  }
}
