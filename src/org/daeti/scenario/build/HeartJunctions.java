package org.daeti.scenario.build;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.daeti.anatomy.PurkinjeGroup;
import org.daeti.anatomy.PurkinjeNetwork;
import org.daeti.mesh.Mesh;
import org.daeti.mesh.NodeIndex;
import org.daeti.mesh.Vec3;
import org.daeti.scenario.Purkinje;
import org.daeti.tissue.Volume;

/**
 * The nodes that one group of Purkinje ends stimulates.
 *
 * @param delay from the start of a cycle, in ms
 * @param nodes ascending
 * @param typical the nodes of the group's junction of median size, on which to find a threshold
 */
public record HeartJunctions(
    PurkinjeGroup group,
    double delay,
    boolean blocked,
    int[] nodes,
    int[] typical,
    List<Vec3> ends) {

  static List<HeartJunctions> of(Mesh mesh, PurkinjeNetwork network, Purkinje purkinje) {
    NodeIndex index = NodeIndex.of(mesh.coordinates());
    List<HeartJunctions> groups = new ArrayList<>();
    for (PurkinjeGroup group : PurkinjeGroup.values()) {
      List<int[]> junctions =
          network.endsOf(group).stream()
              .map(end -> junction(index, end, purkinje.junctionRadius()))
              .sorted(Comparator.comparingInt(nodes -> nodes.length))
              .toList();
      if (!junctions.isEmpty()) {
        groups.add(
            new HeartJunctions(
                group,
                purkinje.delays().of(group),
                purkinje.blocked().contains(group),
                junctions.stream().flatMapToInt(Arrays::stream).sorted().distinct().toArray(),
                junctions.get(junctions.size() / 2),
                network.endsOf(group)));
      }
    }
    return groups;
  }

  /** The group's name in the table of stimuli. */
  String name() {
    return "purkinje." + group.key();
  }

  /** The balls round the ends. */
  Volume volume(double radius) {
    double[] centers = new double[3 * ends.size()];
    for (int i = 0; i < ends.size(); i++) {
      ends.get(i).store(centers, i);
    }
    return Volume.balls(centers, IntStream.range(0, ends.size()).toArray(), radius);
  }

  /** On a mesh coarser than the radius, an end still reaches its nearest node. */
  private static int[] junction(NodeIndex index, Vec3 end, double radius) {
    int[] nodes = index.within(end, radius);
    return nodes.length > 0 ? nodes : new int[] {index.nearest(end)};
  }
}
