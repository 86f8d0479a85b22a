package org.daeti.solver.multirate;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntPredicate;
import org.daeti.solver.Observer;
import org.daeti.solver.Series;
import org.daeti.solver.SeriesObserver;
import org.daeti.solver.reaction.Tile;

/**
 * Shows the fast nodes to the observers within a step. Threads may show different tiles at once.
 */
final class FastObservers {
  private final List<? extends Observer> all;
  private final List<Observer> bySample = new ArrayList<>();
  private final List<SeriesObserver> bySeries = new ArrayList<>();

  /** By tile: the samples that have yet to be shown. None is left between steps. */
  private final List<Series> pending = new ArrayList<>();

  FastObservers(List<? extends Observer> observers) {
    all = observers;
    for (Observer observer : observers) {
      if (observer instanceof SeriesObserver ofSeries) {
        bySeries.add(ofSeries);
      } else {
        bySample.add(observer);
      }
    }
  }

  void makeRoomFor(int tiles) {
    while (pending.size() < tiles) {
      pending.add(new Series());
    }
  }

  /** Shows tile number {@code t}, whose potential is also in {@code v}, now or in a series. */
  void showTile(int t, Tile tile, double time, double[] v) {
    for (Observer observer : bySample) {
      observer.observeNodes(time, v, tile.nodes, tile.count);
    }
    if (pending.get(t).isFull()) {
      flush(t, tile);
    }
    pending.get(t).add(time, tile.states, tile.count);
  }

  /** Shows what is pending for a tile, as must be done before its step ends. */
  void flush(int t, Tile tile) {
    for (SeriesObserver observer : bySeries) {
      observer.observeSeries(pending.get(t), tile.nodes, tile.count);
    }
    pending.get(t).clear();
  }

  void showSubstep(double time, double[] v, IntPredicate isFast) {
    all.forEach(observer -> observer.observeSubstep(time, v, isFast));
  }
}
