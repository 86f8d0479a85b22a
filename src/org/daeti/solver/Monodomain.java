package org.daeti.solver;

import java.util.List;
import org.daeti.fem.Conductivity;
import org.daeti.fem.Discretisation;
import org.daeti.fem.Slivers;
import org.daeti.mesh.Mesh;

/**
 * A monodomain problem: {@code dV/dt = -I_ion + I_stim + div(D grad V)}. The solver is fastest when
 * neighbouring nodes have near numbers.
 *
 * @param discretisation what {@link Slivers#assemble} makes of the mesh and conductivity
 * @param kindOfNode an index into {@code kinds}, or {@link #NO_CELL}
 */
public record Monodomain(
    Mesh mesh,
    Conductivity conductivity,
    Discretisation discretisation,
    List<CellKind> kinds,
    int[] kindOfNode,
    List<Stimulus> stimuli) {

  /** A node without membrane, such as one inside scar. It starts at the first kind's potential. */
  public static final int NO_CELL = -1;

  public static Monodomain of(
      Mesh mesh,
      Conductivity conductivity,
      List<CellKind> kinds,
      int[] kindOfNode,
      List<Stimulus> stimuli) {
    return new Monodomain(
        mesh, conductivity, Slivers.assemble(mesh, conductivity), kinds, kindOfNode, stimuli);
  }

  public Monodomain withStimuli(List<Stimulus> others) {
    return new Monodomain(mesh, conductivity, discretisation, kinds, kindOfNode, others);
  }

  public int nodeCount() {
    return kindOfNode.length;
  }
}
