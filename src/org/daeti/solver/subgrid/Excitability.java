package org.daeti.solver.subgrid;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.daeti.cell.compile.Kernel;
import org.daeti.solver.CellKind;
import org.daeti.solver.Checkpoint;
import org.daeti.solver.Team;
import org.daeti.solver.Workspace;
import org.daeti.solver.reaction.Cells;
import org.daeti.solver.reaction.Tile;
import org.daeti.solver.reaction.WorkTiles;
import org.jspecify.annotations.Nullable;

/** How slowly a wave would pass through each node, as its own cell's {@link ClampTest} tells. */
final class Excitability {
  /** In ms: how long a test holds for a cell that has recovered. Others are tested every time. */
  private static final double HOLDS_FOR = 10;

  /** A cell that conducts at this share of the resting speed has recovered. */
  private static final double RECOVERED = 0.99;

  /**
   * A cell this far up the foot of a wave, as a share of the way to firing, keeps its last test.
   */
  private static final double DISTURBED = 0.02;

  /** In mV/ms. A potential that rises faster is being charged, and its rest has not moved. */
  private static final double FASTEST_DRIFT = 0.3;

  /** In mV. A deeper dip is the mesh's own, from elements that are obtuse to the fibers. */
  private static final double DEEPEST_DIP = 1;

  private final Cells cells;
  private final Team team;
  private final int[] kindOfNode;
  private final List<@Nullable PlaneWave> waves = new ArrayList<>();
  private final List<WorkTiles> copies = new ArrayList<>();

  /** By thread and kind, made when first wanted. */
  private final @Nullable ClampTest[][] tests;

  private final double[] slowness;
  private final double[] testedAt;
  private final double[] baseline;

  /** What the potential would be, were no wave or stimulus charging the node. */
  private final double[] undisturbed;

  Excitability(Workspace workspace) {
    cells = workspace.cells();
    team = workspace.team();
    kindOfNode = workspace.problem().kindOfNode();
    for (CellKind kind : workspace.problem().kinds()) {
      copies.add(new WorkTiles(waves.size(), kind.kernel()));
      waves.add(kind.wave());
    }
    tests = new ClampTest[team.size()][waves.size()];
    slowness = new double[kindOfNode.length];
    Arrays.setAll(
        slowness, node -> conducts(node) ? 1 / wave(node).restSpeed() : Double.POSITIVE_INFINITY);
    testedAt = new double[kindOfNode.length];
    Arrays.fill(testedAt, Double.NEGATIVE_INFINITY);
    baseline = new double[kindOfNode.length];
    undisturbed = workspace.state().potential().clone();
  }

  /** Whether a node has a kind of cell that carries waves. */
  boolean conducts(int node) {
    return kindOfNode[node] >= 0 && waves.get(kindOfNode[node]) != null;
  }

  /** Only for a node that {@link #conducts}. */
  PlaneWave wave(int node) {
    return Objects.requireNonNull(waves.get(kindOfNode[node]));
  }

  /** In ms^1/2, as last tested; infinite where a wave would block. */
  double slowness(int node) {
    return slowness[node];
  }

  /** The time constant of the exponential foot of a wave at a node, in ms. */
  double footTime(int node) {
    return slowness[node] * slowness[node];
  }

  /** The undisturbed potential at the last test, in mV, from which the foot of a wave rises. */
  double baseline(int node) {
    return baseline[node];
  }

  /** Follows each node's rest, once in every {@code span} ms. */
  void watch(double[] v, double span) {
    double drift = FASTEST_DRIFT * span;
    team.forRanges(
        v.length,
        (start, end) -> {
          for (int node = start; node < end; node++) {
            double highest = undisturbed[node] + drift;
            undisturbed[node] = v[node] < highest ? v[node] : highest;
          }
        });
  }

  /** Tests those of some conducting nodes whose last test no longer holds. */
  void update(IntArrayList nodes, double time, double[] v) {
    IntArrayList due = new IntArrayList();
    for (int i = 0; i < nodes.size(); i++) {
      if (isDue(nodes.getInt(i), time, v)) {
        due.add(nodes.getInt(i));
      }
    }
    Arrays.sort(due.elements(), 0, due.size());
    copies.forEach(WorkTiles::clear);
    due.forEach(node -> copies.get(kindOfNode[node]).add(node));
    List<Tile> tiles = new ArrayList<>();
    copies.forEach(work -> tiles.addAll(work.tiles()));
    team.forEach(tiles.size(), (member, t) -> test(tiles.get(t), member, time));
  }

  void addSections(Checkpoint checkpoint) {
    checkpoint.add(
        "subgrid.excitability", saved -> saved.arrays(slowness, testedAt, baseline, undisturbed));
  }

  private boolean isDue(int node, double time, double[] v) {
    double age = time - testedAt[node];
    if (age == 0 || age > HOLDS_FOR) {
      return age > 0;
    }
    PlaneWave wave = wave(node);
    return slowness[node] * wave.restSpeed() * RECOVERED > 1
        && (slowness[node] == Double.POSITIVE_INFINITY
            || v[node] - baseline[node] < DISTURBED * (wave.level() - wave.rest()));
  }

  private void test(Tile tile, int member, double time) {
    PlaneWave wave = wave(tile.nodes[0]);
    ClampTest test = tests[member][tile.kind];
    if (test == null) {
      test = wave.clampTest(cells.kernel(tile.kind));
      tests[member][tile.kind] = test;
    }
    cells.gather(tile);
    tile.clearStimulus();
    double[] charges = new double[Kernel.TILE];
    double[] holding = new double[tile.count];
    Arrays.setAll(
        holding, lane -> Math.max(wave.rest() - DEEPEST_DIP, undisturbed[tile.nodes[lane]]));
    test.charges(tile.states, tile.count, holding, charges);
    for (int lane = 0; lane < tile.count; lane++) {
      int node = tile.nodes[lane];
      slowness[node] = wave.slowness(charges[lane]);
      testedAt[node] = time;
      baseline[node] = holding[lane];
    }
  }
}
