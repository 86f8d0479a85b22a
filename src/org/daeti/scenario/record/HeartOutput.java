package org.daeti.scenario.record;

import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.List;
import org.daeti.anatomy.Anatomy;
import org.daeti.anatomy.PurkinjeNetwork;
import org.daeti.anatomy.Surface;
import org.daeti.mesh.Vec3;
import org.daeti.mesh.io.VtuArray;
import org.daeti.mesh.io.VtuWriter;
import org.daeti.scenario.Purkinje;
import org.daeti.scenario.build.Geometry;
import org.daeti.scenario.build.Heart;
import org.daeti.scenario.build.HeartJunctions;
import org.jspecify.annotations.Nullable;

/** A heart's anatomy and Purkinje trees as files for ParaView, in the user's own order. */
final class HeartOutput {
  /** The values of the {@code surface} array, from 1. A node on several has the last. */
  private static final List<Surface> SURFACES =
      List.of(Surface.EPI, Surface.LV, Surface.RV, Surface.BASE);

  private HeartOutput() {}

  static void write(
      Heart heart, Geometry geometry, @Nullable Purkinje purkinje, Artifacts artifacts) {
    artifacts.write("anatomy.vtu", out -> writeAnatomy(heart, geometry, purkinje, out));
    if (purkinje != null) {
      artifacts.write("purkinje.vtu", out -> writeTrees(heart.network(purkinje), out));
    }
  }

  private static void writeAnatomy(
      Heart heart, Geometry geometry, @Nullable Purkinje purkinje, OutputStream out)
      throws IOException {
    Anatomy anatomy = heart.anatomy();
    double[] depth = anatomy.depth();
    List<VtuArray> nodal = new ArrayList<>();
    nodal.add(
        VtuArray.of("wall_depth", NodeMeasurement.inUserOrder(geometry, node -> depth[node])));
    nodal.add(
        VtuArray.of(
            "apex_to_base",
            NodeMeasurement.inUserOrder(geometry, node -> anatomy.apexToBase()[node])));
    nodal.add(
        marks("surface", geometry, SURFACES.stream().map(anatomy.surfaces()::nodes).toList()));
    if (purkinje != null) {
      byte[] groups = new byte[geometry.userMesh().nodeCount()];
      for (HeartJunctions junctions : heart.junctions(purkinje)) {
        mark(groups, geometry, junctions.nodes(), junctions.group().number());
      }
      nodal.add(VtuArray.of("junction", groups));
    }
    nodal.add(VtuArray.of("node", geometry.userMesh().nodeIds()));

    double[] working = geometry.fibers();
    double[] fibers = new double[working.length];
    int[] userElements = geometry.userElements();
    for (int element = 0; element < userElements.length; element++) {
      Vec3.at(working, element).store(fibers, userElements[element]);
    }
    new VtuWriter(geometry.userMesh())
        .write(out, nodal, List.of(VtuArray.vectors("fiber", fibers)));
  }

  private static VtuArray marks(String name, Geometry geometry, List<int[]> sets) {
    byte[] values = new byte[geometry.userMesh().nodeCount()];
    for (int set = 0; set < sets.size(); set++) {
      mark(values, geometry, sets.get(set), set + 1);
    }
    return VtuArray.of(name, values);
  }

  private static void mark(byte[] values, Geometry geometry, int[] nodes, int value) {
    for (int node : nodes) {
      values[geometry.userNodes()[node]] = (byte) value;
    }
  }

  private static void writeTrees(PurkinjeNetwork network, OutputStream out) throws IOException {
    byte[] groups = new byte[network.coordinates().length / 3];
    network.ends().forEach(end -> groups[end.point()] = (byte) end.group().number());
    VtuWriter.polylines(network.coordinates(), network.segments())
        .write(out, List.of(VtuArray.of("junction", groups)), List.of());
  }
}
