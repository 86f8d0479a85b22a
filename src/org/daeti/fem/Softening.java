package org.daeti.fem;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import org.daeti.mesh.Mesh;
import org.daeti.mesh.Vec3;

/**
 * What {@link Slivers} did to a mesh.
 *
 * @param elements how many were softened
 * @param worstNodes the file's numbers for the nodes of the one that set the step
 * @param stepBefore dt_s without softening, in ms
 */
public record Softening(
    int elements, List<Long> worstNodes, Vec3 worstCenter, double stepBefore, double stepAfter) {

  /** The worst element is the thinnest at the node with the shortest step. */
  static Softening of(Mesh mesh, BitSet softened, double[] steps, double before, double after) {
    ElementIntegrals integrals = new ElementIntegrals(mesh);
    Comparator<Integer> byStep =
        Comparator.comparingDouble(
            element ->
                Arrays.stream(mesh.elements().nodes(element))
                    .mapToDouble(node -> steps[node])
                    .min()
                    .orElseThrow());
    Comparator<Integer> byHeight =
        Comparator.comparingDouble(
            element -> {
              integrals.load(element);
              return integrals.leastHeight();
            });
    int worst = softened.stream().boxed().min(byStep.thenComparing(byHeight)).orElseThrow();
    List<Long> ids =
        Arrays.stream(mesh.elements().nodes(worst)).mapToObj(n -> mesh.nodeIds()[n]).toList();
    return new Softening(softened.cardinality(), ids, mesh.centroid(worst), before, after);
  }

  public String warning() {
    return String.format(
        Locale.ROOT,
        "%,d %s softened, which lengthens the stable step dt_s from %.3g ms to %.3g ms and can"
            + " delay a wave a little where it crosses one; the worst has the nodes %s and lies at"
            + " %s; remesh to be rid of slivers",
        elements,
        elements == 1 ? "sliver (a very thin element) is" : "slivers (very thin elements) are",
        stepBefore,
        stepAfter,
        worstNodes,
        worstCenter.inCm());
  }
}
