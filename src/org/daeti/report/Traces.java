package org.daeti.report;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.daeti.report.page.Chart;
import org.daeti.report.page.Chart.Mark;
import org.daeti.report.page.Chart.Series;
import org.daeti.report.page.ChartAxis;
import org.daeti.report.page.Legend;
import org.daeti.table.Table;
import org.daeti.table.TableRow;

/** The time series of some runs at each probe, or in each lead, ready to overlay. */
final class Traces {
  /** Up to this many runs, each gets its own line in the legend; beyond it, each group does. */
  private static final int MOST_NAMED = 8;

  private static final int MOST_PLACES = 24;
  private static final int MOST_POINTS = 3000;
  private static final int TOTAL_POINTS = 40_000;

  private final Runs runs;
  private final List<TableRow> chosen;
  private final Pens pens;
  private final Mark mark;
  private final Map<String, Map<String, Polyline>> byPlace = new LinkedHashMap<>();
  private boolean placesLeftOut;

  /** One run's line. */
  record Trace(String runId, String name, Legend.Pen pen, Mark mark, Polyline line) {
    Series within(double from, double to, double shift) {
      return line.within(from, to, shift, name, pen, mark);
    }
  }

  /**
   * Reads a table of time series.
   *
   * @param placeColumn names the probe or the lead
   * @param toleranceMv how far a line may miss a sample
   */
  Traces(Runs runs, Table table, String placeColumn, int mostRuns, double toleranceMv) {
    this.runs = runs;
    chosen = runs.choose(mostRuns, run -> true);
    boolean named = chosen.size() <= MOST_NAMED || !runs.hasReplicates();
    pens = new Pens(named ? runs.factors() : runs.groups(), chosen);
    mark = named ? Mark.LINE : Mark.THREAD;
    int mostPoints = Math.min(MOST_POINTS, TOTAL_POINTS / Math.max(1, chosen.size()));
    runs.read(
        table,
        chosen,
        row -> {
          String place = String.valueOf(row.get(placeColumn));
          if (byPlace.size() == MOST_PLACES && !byPlace.containsKey(place)) {
            placesLeftOut = true;
            return;
          }
          byPlace
              .computeIfAbsent(place, unused -> new HashMap<>())
              .computeIfAbsent(row.runId(), unused -> new Polyline(toleranceMv, mostPoints))
              .add(Quantity.TIME.of(row), Quantity.POTENTIAL.of(row));
        });
  }

  List<TableRow> runs() {
    return chosen;
  }

  List<String> places() {
    return List.copyOf(byPlace.keySet());
  }

  Legend legend() {
    return pens.legend();
  }

  /** The sentences that tell of what was left out; empty if nothing was. */
  String shown() {
    return runs.shown(chosen.size())
        + (placesLeftOut ? " Only the first " + MOST_PLACES + " sites are drawn." : "");
  }

  List<Trace> at(String place) {
    List<Trace> traces = new ArrayList<>();
    for (TableRow run : chosen) {
      Polyline line = byPlace.getOrDefault(place, Map.of()).get(run.runId());
      if (line != null) {
        traces.add(new Trace(run.runId(), runs.label(run), pens.of(run), mark, line));
      }
    }
    return traces;
  }

  /** All of the traces at one place. */
  Chart chart(String place, String title, Quantity y) {
    List<Trace> traces = at(place);
    double end = traces.stream().mapToDouble(trace -> trace.line.lastTime()).max().orElse(1);
    return new Chart(
        title,
        ChartAxis.linear(Quantity.TIME.label()).between(0, end),
        ChartAxis.linear(y.label()),
        traces.stream().map(t -> t.line.whole(t.name, t.pen, t.mark)).toList());
  }
}
