package org.daeti.anatomy;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.BitSet;
import org.daeti.mesh.ElementType;
import org.daeti.mesh.Elements;
import org.daeti.mesh.Mesh;
import org.daeti.mesh.Vec3;

/**
 * Fills the part of a solid below z = 0 with tetrahedra of a body-centered cubic lattice. No
 * tetrahedron is cut, since slivers would shorten the stable time step: those round the nodes that
 * lie well inside are kept whole, and {@link SurfaceFit} then moves their outer nodes onto the
 * surface.
 *
 * <p>Lattice sites have whole coordinates in half cube edges: all even at the cubes' corners, all
 * odd at their centers. The top layers, k = 0 and k = 1, are both laid into the plane z = 0.
 */
final class LatticeMesher {
  /** The mean edge of the lattice, in cube edges: eight half diagonals and six edges a site. */
  static final double MEAN_EDGE = (4 * Math.sqrt(3) + 6) / 14;

  /** How far inside, in cube edges, a site must be for its tetrahedra to be kept. */
  private static final double DEPTH = 0.35;

  /** The corners of a cube's face, in order round it. */
  private static final int[] ROUND = {1, 1, -1, -1, 1, 1};

  private final double edge;
  private final int reach;
  private final BitSet deep = new BitSet();
  private final BitSet touchesOutside = new BitSet();
  private final int[] nodeOfSite;
  private final IntArrayList siteOfNode = new IntArrayList();
  private final DoubleArrayList coordinates = new DoubleArrayList();
  private final IntArrayList corners = new IntArrayList();

  private LatticeMesher(double edge, double radius) {
    this.edge = edge;
    this.reach = 2 * (int) Math.ceil(radius / edge) + 4;
    this.nodeOfSite = new int[site(reach, reach, 1) + 1];
    Arrays.fill(nodeOfSite, -1);
  }

  /**
   * @param edge the edge of the lattice's cubes
   * @param radius no coordinate of the solid exceeds this in size
   */
  static Mesh mesh(Solid solid, double edge, double radius) {
    LatticeMesher lattice = new LatticeMesher(edge, radius);
    lattice.markDeepSites(solid);
    lattice.collectTetrahedra();
    double[] coordinates = lattice.coordinates.toDoubleArray();
    int[] corners = lattice.corners.toIntArray();
    new SurfaceFit(solid, coordinates, corners, lattice.places(coordinates)).run();
    return Mesh.of(coordinates, Elements.of(ElementType.TETRAHEDRON, corners));
  }

  private int site(int i, int j, int k) {
    return ((k + reach) * (reach + 1) + (j + reach) / 2) * (reach + 1) + (i + reach) / 2;
  }

  private Vec3 position(int i, int j, int k) {
    return new Vec3(i, j, k < 0 ? k - 0.5 : 0).times(edge / 2);
  }

  private void markDeepSites(Solid solid) {
    for (int k = -reach; k <= 1; k++) {
      for (int j = -reach + (k & 1); j <= reach; j += 2) {
        for (int i = -reach + (k & 1); i <= reach; i += 2) {
          if (solid.distance(position(i, j, k)) < -DEPTH * edge) {
            deep.set(site(i, j, k));
          }
        }
      }
    }
  }

  /** Each tetrahedron joins the centers of two cubes to an edge of the face between them. */
  private void collectTetrahedra() {
    int[][] tetrahedron = new int[4][3];
    for (int k = 1 - reach; k < 0; k += 2) {
      for (int j = 1 - reach; j < reach - 1; j += 2) {
        for (int i = 1 - reach; i < reach - 1; i += 2) {
          for (int axis = 0; axis < 3; axis++) {
            for (int side = 0; side < 4; side++) {
              for (int[] corner : tetrahedron) {
                corner[0] = i;
                corner[1] = j;
                corner[2] = k;
              }
              tetrahedron[1][axis] += 2;
              for (int end = 0; end < 2; end++) {
                tetrahedron[2 + end][axis] += 1;
                tetrahedron[2 + end][(axis + 1) % 3] += ROUND[side + end + 1];
                tetrahedron[2 + end][(axis + 2) % 3] += ROUND[side + end];
              }
              offer(tetrahedron);
            }
          }
        }
      }
    }
  }

  private void offer(int[][] tetrahedron) {
    boolean keep = false;
    for (int[] corner : tetrahedron) {
      keep |= deep.get(site(corner[0], corner[1], corner[2]));
    }
    for (int[] corner : tetrahedron) {
      int site = site(corner[0], corner[1], corner[2]);
      if (!keep) {
        touchesOutside.set(site);
        continue;
      }
      if (nodeOfSite[site] < 0) {
        nodeOfSite[site] = siteOfNode.size();
        siteOfNode.add(site);
        Vec3 at = position(corner[0], corner[1], corner[2]);
        coordinates.addElements(coordinates.size(), new double[] {at.x(), at.y(), at.z()});
      }
      corners.add(nodeOfSite[site]);
    }
  }

  private byte[] places(double[] positions) {
    byte[] places = new byte[siteOfNode.size()];
    for (int node = 0; node < siteOfNode.size(); node++) {
      int wall = touchesOutside.get(siteOfNode.getInt(node)) ? SurfaceFit.ON_WALL : 0;
      places[node] = (byte) (wall | (positions[3 * node + 2] == 0 ? SurfaceFit.ON_CUT : 0));
    }
    return places;
  }
}
