package org.daeti.solver.subgrid;

import org.daeti.solver.reaction.Tile;
import org.jspecify.annotations.Nullable;

/** One plan of a {@link SubgridFront} for the lanes of a tile, laid out for many short steps. */
public final class TileDrive {
  private final SubgridFront front;
  private final Tile tile;
  private final double dt;
  private final double level;
  private final boolean driven;
  private final double[] before;
  private final double[] kept;
  private final double[] base;
  private final double[] height;
  private final double[] growth;
  private final double[] highest;
  private final double[] share;
  private final double[] brake;
  private final Ceiling[] ceilings;

  private TileDrive(SubgridFront front, Tile tile, double time, double dt, boolean driven) {
    this.front = front;
    this.tile = tile;
    this.dt = dt;
    this.driven = driven;
    level = front.level(tile.nodes[0]);
    before = new double[tile.count];
    int lanes = driven ? tile.count : 0;
    kept = new double[lanes];
    base = new double[lanes];
    height = new double[lanes];
    growth = new double[lanes];
    highest = new double[lanes];
    share = new double[lanes];
    brake = new double[lanes];
    ceilings = new Ceiling[lanes];
    for (int lane = 0; lane < lanes; lane++) {
      int node = tile.nodes[lane];
      Foot foot = front.isPulled(node, time) ? front.foot(node, time, dt) : Foot.NONE;
      kept[lane] = 1 - front.theta(node);
      base[lane] = foot.base();
      height[lane] = foot.height();
      growth[lane] = foot.growth();
      highest[lane] = foot.highest();
      share[lane] = foot.share();
      brake[lane] = foot.brake();
      ceilings[lane] = front.ceiling(tile.nodes[lane], time, dt);
    }
  }

  /**
   * For a tile that holds its potential at {@code time}, and takes steps of {@code dt} ms; null if
   * no lane is driven or can fire.
   */
  public static @Nullable TileDrive of(SubgridFront front, Tile tile, double time, double dt) {
    double level = front.level(tile.nodes[0]);
    boolean driven = false;
    boolean resting = false;
    for (int lane = 0; lane < tile.count; lane++) {
      driven |= front.driven().get(tile.nodes[lane]);
      resting |= tile.states[lane] < level;
    }
    return driven || resting ? new TileDrive(front, tile, time, dt, driven) : null;
  }

  /** Takes the place of {@link Tile#loadPotential} after a step of diffusion. */
  public void load(double[] diffused) {
    double[] v = tile.states;
    System.arraycopy(v, 0, before, 0, tile.count);
    tile.loadPotential(diffused);
    if (!driven) {
      return;
    }
    for (int lane = 0; lane < before.length; lane++) {
      double grown = height[lane] * growth[lane];
      height[lane] = grown < highest[lane] ? grown : highest[lane];
      v[lane] =
          Foot.drive(
              before[lane],
              v[lane],
              kept[lane],
              base[lane] + height[lane],
              share[lane],
              brake[lane]);
    }
  }

  /** Ends the step at {@code time}, after its reaction, and tells the front of lanes that fired. */
  public void finish(double time, int member) {
    double[] v = tile.states;
    for (int lane = 0; lane < ceilings.length; lane++) {
      v[lane] = ceilings[lane].limit(v[lane], time);
    }
    for (int lane = 0; lane < before.length; lane++) {
      if (before[lane] < level && v[lane] >= level) {
        double at = time - dt * (v[lane] - level) / (v[lane] - before[lane]);
        front.rose(tile.nodes[lane], at, member);
        if (driven) {
          share[lane] = 0;
          ceilings[lane] = front.ceiling(tile.nodes[lane], time, dt);
        }
      }
    }
  }
}
