package org.daeti.scenario.record;

import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.daeti.measure.ActivationMap;
import org.daeti.mesh.Mesh;
import org.daeti.mesh.io.VtuArray;
import org.daeti.mesh.io.VtuWriter;
import org.daeti.scenario.build.Geometry;
import org.daeti.scenario.build.Heart;
import org.daeti.scenario.build.Setup;
import org.daeti.scenario.build.TissuePlan;
import org.daeti.tissue.TissueLayout;

/** Values per node in the user's own order: the nodes table, and the same maps for ParaView. */
final class NodeMeasurement implements Measurement {
  /** A row of the table of nodes. Tables hold a NaN as null. */
  record NodeRow(
      long node,
      double xCm,
      double yCm,
      double zCm,
      String cellType,
      double latMs,
      double apd90Ms) {}

  static final DetailTable<RunResult.NodeMaps, ?> TABLE =
      new DetailTable<>("nodes", NodeRow.class, NodeMeasurement::rows);
  static final Declaration DECLARATION =
      Declaration.of(run -> run.spec().maps() ? new NodeMeasurement(run) : NONE).withTables(TABLE);

  private static final String SCAR = "scar";

  private final MeasuredRun run;

  private NodeMeasurement(MeasuredRun run) {
    this.run = run;
  }

  /** Also writes {@code maps.vtu}, and a heart's files. */
  @Override
  public void report(Readings readings) {
    Setup setup = run.setup();
    TissuePlan plan = run.tissue().plan();
    ActivationMap map = run.map();
    Artifacts artifacts = run.artifacts();
    Geometry geometry = setup.geometry();
    int[] typeOfNode = plan.typeOfNode();
    Set<String> distinct = new LinkedHashSet<>();
    plan.types().forEach(type -> distinct.add(type.name()));
    distinct.add(SCAR);
    List<String> names = List.copyOf(distinct);
    int[] nameOfNode =
        Arrays.stream(typeOfNode)
            .map(
                type ->
                    names.indexOf(type == TissueLayout.SCAR ? SCAR : plan.types().get(type).name()))
            .toArray();

    int[] order = userOrder(geometry);
    Mesh mesh = geometry.mesh();
    double[] coordinates = new double[3 * order.length];
    for (int row = 0; row < order.length; row++) {
      mesh.position(order[row]).store(coordinates, row);
    }
    RunResult.NodeMaps table =
        new RunResult.NodeMaps(
            Arrays.stream(order).mapToLong(node -> mesh.nodeIds()[node]).toArray(),
            coordinates,
            Arrays.stream(order).map(node -> nameOfNode[node]).toArray(),
            names,
            Arrays.stream(order).mapToDouble(node -> map.lat()[node]).toArray(),
            Arrays.stream(order).mapToDouble(node -> map.apd90()[node]).toArray());

    artifacts.write(
        "maps.vtu",
        out ->
            new VtuWriter(geometry.userMesh())
                .write(out, arrays(geometry, map, nameOfNode), List.of()));
    Heart heart = geometry.heart();
    if (heart != null) {
      HeartOutput.write(heart, geometry, setup.scenario().purkinje(), artifacts);
    }
    readings.table(TABLE, table);
  }

  private static Stream<NodeRow> rows(RunResult.NodeMaps maps) {
    double[] xyz = maps.coordinatesCm();
    return IntStream.range(0, maps.node().length)
        .mapToObj(
            i ->
                new NodeRow(
                    maps.node()[i],
                    xyz[3 * i],
                    xyz[3 * i + 1],
                    xyz[3 * i + 2],
                    maps.cellTypeNames().get(maps.cellType()[i]),
                    maps.latMs()[i],
                    maps.apd90Ms()[i]));
  }

  private static List<VtuArray> arrays(Geometry geometry, ActivationMap map, int[] nameOfNode) {
    int[] types = new int[geometry.userMesh().nodeCount()];
    Arrays.fill(types, -1);
    for (int node = 0; node < nameOfNode.length; node++) {
      types[geometry.userNodes()[node]] = nameOfNode[node];
    }
    return List.of(
        VtuArray.of("lat_ms", inUserOrder(geometry, node -> map.lat()[node])),
        VtuArray.of("apd90_ms", inUserOrder(geometry, node -> map.apd90()[node])),
        VtuArray.of("cell_type", types),
        VtuArray.of("node", geometry.userMesh().nodeIds()));
  }

  /** A value for each node of the user's mesh; NaN at those that no element uses. */
  static float[] inUserOrder(Geometry geometry, IntToDoubleFunction valueAt) {
    float[] values = new float[geometry.userMesh().nodeCount()];
    Arrays.fill(values, Float.NaN);
    int[] userNodes = geometry.userNodes();
    for (int node = 0; node < userNodes.length; node++) {
      values[userNodes[node]] = (float) valueAt.applyAsDouble(node);
    }
    return values;
  }

  /** The working mesh's nodes, in the order in which the user's has them. */
  private static int[] userOrder(Geometry geometry) {
    int[] working = new int[geometry.userMesh().nodeCount()];
    Arrays.fill(working, -1);
    for (int node = 0; node < geometry.userNodes().length; node++) {
      working[geometry.userNodes()[node]] = node;
    }
    return Arrays.stream(working).filter(node -> node >= 0).toArray();
  }
}
