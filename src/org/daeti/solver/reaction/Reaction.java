package org.daeti.solver.reaction;

import static org.daeti.cell.compile.Kernel.TILE;

import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.daeti.solver.Checkpoint;
import org.daeti.solver.Team;

/**
 * The reaction half: advances every cell by one step, each in its own number of substeps.
 *
 * <p>A tile is stepped in place with the count that most of its cells want. The others are first
 * packed into work tiles with cells that want the same as they do, so that vector lanes stay full.
 */
public final class Reaction {
  /** Enough that work tiles fill up, and few enough that a task stays in the cache. */
  private static final int MOST_TILES_PER_TASK = 12;

  private final Cells cells;
  private final Team team;
  private final Substeps rule;
  private final List<Member> members;
  private final Steppers steppers;

  public Reaction(Cells cells, Team team, double dt, Substeps rule) {
    this.cells = cells;
    this.team = team;
    this.rule = rule;
    members = IntStream.range(0, team.size()).mapToObj(Member::new).toList();
    steppers = new Steppers(cells, team, (kernel, count) -> rule.stepper(kernel, dt / count));
  }

  /** Sets the stimulus that holds from now on, by node. */
  public void stimulate(double[] current) {
    team.forEach(cells.tiles().size(), (member, t) -> cells.tiles().get(t).loadStimulus(current));
  }

  /**
   * Lets some home tiles react from the potential {@code v}, and writes the new one to {@code
   * result}; the two may be one.
   */
  public void advance(List<Tile> tiles, double[] v, double[] result) {
    int perTask = Math.max(1, Math.min(MOST_TILES_PER_TASK, tiles.size() / (8 * team.size())));
    team.forEach(
        (tiles.size() + perTask - 1) / perTask,
        (member, task) -> {
          int end = Math.min(tiles.size(), (task + 1) * perTask);
          members.get(member).advance(tiles.subList(task * perTask, end), v, result);
        });
  }

  public void addSections(Checkpoint checkpoint) {
    rule.addSections(checkpoint);
    checkpoint.add(
        "reaction.cell_steps",
        saved -> {
          long total = saved.value(cellSteps());
          members.get(0).cellSteps += total - cellSteps();
        });
  }

  public long cellSteps() {
    return members.stream().mapToLong(member -> member.cellSteps).sum();
  }

  /** One thread's work tiles. */
  private final class Member {
    private final int index;
    private final Int2ObjectOpenHashMap<Batch> batches = new Int2ObjectOpenHashMap<>();
    private final List<Batch> waiting = new ArrayList<>();
    private final int[] wanted = new int[TILE];
    private final int[] inPlace = new int[MOST_TILES_PER_TASK];
    private long cellSteps;

    Member(int index) {
      this.index = index;
    }

    void advance(List<Tile> tiles, double[] v, double[] result) {
      for (int t = 0; t < tiles.size(); t++) {
        inPlace[t] = plan(tiles.get(t), v);
      }
      waiting.forEach(batch -> batch.stepCopies(v));
      for (int t = 0; t < tiles.size(); t++) {
        step(tiles.get(t), inPlace[t], v);
        tiles.get(t).storePotential(result);
      }
      waiting.forEach(batch -> batch.bringHome(result));
      waiting.clear();
      tiles.forEach(tile -> rule.taken(tile, v, result));
    }

    /** Hands a tile's odd cells to batches, and returns the substeps of the rest. */
    private int plan(Tile tile, double[] v) {
      rule.choose(tile, v, wanted);
      int total = 0;
      int least = Integer.MAX_VALUE;
      for (int lane = 0; lane < tile.count; lane++) {
        total += wanted[lane];
        least = Math.min(least, wanted[lane]);
      }
      cellSteps += total;
      if (total == tile.count * least) {
        return least;
      }
      int middle = wanted[tile.count / 2];
      int common = waste(tile.count, middle) < waste(tile.count, least) ? middle : least;
      for (int lane = 0; lane < tile.count; lane++) {
        if (wanted[lane] != common) {
          batch(tile.kind, wanted[lane]).add(tile.nodes[lane]);
        }
      }
      return common;
    }

    /** A cell that wants other substeps costs its lane's, and about one more for the trip. */
    private long waste(int count, int inPlace) {
      int others = 0;
      for (int lane = 0; lane < count; lane++) {
        others += wanted[lane] == inPlace ? 0 : 1;
      }
      return others * (inPlace + 1L);
    }

    private Batch batch(int kind, int substeps) {
      Batch batch = batches.get(key(kind, substeps));
      if (batch == null) {
        batch = new Batch(kind, substeps);
        batches.put(key(kind, substeps), batch);
      }
      if (batch.work.isEmpty()) {
        waiting.add(batch);
      }
      return batch;
    }

    private void step(Tile tile, int substeps, double[] v) {
      tile.loadPotential(v);
      rule.take(steppers.get(index, tile.kind, substeps), tile, substeps, v);
    }

    private int key(int kind, int substeps) {
      return substeps * cells.kindCount() + kind;
    }

    /** The cells of one kind, within one task, that want the same substeps. */
    private final class Batch {
      private final int substeps;
      private final WorkTiles work;

      Batch(int kind, int substeps) {
        this.substeps = substeps;
        this.work = new WorkTiles(kind, cells.kernel(kind));
      }

      void add(int node) {
        work.add(node);
      }

      void stepCopies(double[] v) {
        for (Tile tile : work.tiles()) {
          cells.gather(tile);
          step(tile, substeps, v);
        }
      }

      void bringHome(double[] result) {
        for (Tile tile : work.tiles()) {
          cells.scatter(tile);
          tile.storePotential(result);
        }
        work.clear();
      }
    }
  }
}
