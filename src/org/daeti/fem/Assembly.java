package org.daeti.fem;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.function.IntPredicate;
import org.daeti.linalg.SparseMatrix;
import org.daeti.mesh.Elements;
import org.daeti.mesh.Incidence;
import org.daeti.mesh.Mesh;
import org.daeti.mesh.Vec3;

/** Assembles the lumped mass and the stiffness matrix, with no flux through the boundary. */
public final class Assembly {
  private Assembly() {}

  public static Discretisation assemble(Mesh mesh, Conductivity conductivity) {
    return assemble(mesh, conductivity, element -> true);
  }

  /** The contributions of the chosen elements alone, in the whole mesh's numbering. */
  public static Discretisation assemble(Mesh mesh, Conductivity conductivity, IntPredicate chosen) {
    Elements elements = mesh.elements();
    SparseMatrix stiffness = pattern(mesh.nodeCount(), elements, chosen);
    double[] mass = new double[mesh.nodeCount()];
    ElementIntegrals integrals = new ElementIntegrals(mesh);
    double[] local = new double[64];
    for (int element = 0; element < elements.count(); element++) {
      double along = conductivity.along()[element];
      if (along == 0 || !chosen.test(element)) {
        continue;
      }
      integrals.load(element);
      Vec3 fiber = Vec3.at(conductivity.fibers(), element);
      integrals.stiffness(along, conductivity.across()[element], fiber, local);
      int corners = elements.type(element).corners();
      for (int a = 0; a < corners; a++) {
        int row = elements.node(element, a);
        mass[row] += integrals.mass(a);
        for (int b = 0; b < corners; b++) {
          stiffness.values()[stiffness.indexOf(row, elements.node(element, b))] +=
              local[a * corners + b];
        }
      }
    }
    return new Discretisation(mass, stiffness);
  }

  /** A zero matrix with an entry for each pair of nodes that share a chosen element. */
  private static SparseMatrix pattern(int nodes, Elements elements, IntPredicate chosen) {
    Incidence incidence = Incidence.of(nodes, elements);
    int[] start = incidence.starts();
    int[] incident = incidence.elements();
    int[] rowStart = new int[nodes + 1];
    IntArrayList columns = new IntArrayList(incident.length);
    int[] lastSeenInRow = new int[nodes];
    Arrays.fill(lastSeenInRow, -1);
    for (int row = 0; row < nodes; row++) {
      columns.add(row);
      lastSeenInRow[row] = row;
      for (int i = start[row]; i < start[row + 1]; i++) {
        int element = incident[i];
        if (!chosen.test(element)) {
          continue;
        }
        for (int k = elements.offsets()[element]; k < elements.offsets()[element + 1]; k++) {
          int column = elements.corners()[k];
          if (lastSeenInRow[column] != row) {
            lastSeenInRow[column] = row;
            columns.add(column);
          }
        }
      }
      rowStart[row + 1] = columns.size();
      Arrays.sort(columns.elements(), rowStart[row], columns.size());
    }
    return new SparseMatrix(rowStart, columns.toIntArray(), new double[columns.size()]);
  }
}
