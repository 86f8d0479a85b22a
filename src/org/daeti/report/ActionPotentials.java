package org.daeti.report;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import org.daeti.report.page.Block;
import org.daeti.report.page.Chart;
import org.daeti.report.page.Chart.Mark;
import org.daeti.report.page.Chart.Series;
import org.daeti.report.page.ChartAxis;
import org.daeti.table.Table;
import org.daeti.table.TableRow;

/** What the probes recorded: overlaid traces with close-ups, restitution, and the beats. */
final class ActionPotentials {
  private static final int MOST_RUNS = 60;
  private static final int MOST_CLOSE_UPS = 3;
  private static final int MOST_BEATS = 2000;
  private static final double TOLERANCE_MV = 0.02;

  /** Upstrokes that lie further apart would each be a mere edge in a common window. */
  private static final double MOST_SPREAD_MS = 10;

  private static final Quantity INTERVAL =
      new Quantity("diastolic_interval_ms", "Diastolic interval", "ms");

  private static final List<Quantity> BEAT_COLUMNS =
      List.of(
          new Quantity("probe", "Probe", ""),
          new Quantity("beat", "Beat", ""),
          Quantity.LAT,
          Quantity.APD,
          new Quantity("v_peak_mv", "Peak", "mV"),
          new Quantity("v_rest_mv", "Rest", "mV"),
          INTERVAL);

  private final Runs runs;
  private final Traces traces;

  /** Each beat, followed by its run's columns. */
  private final List<TableRow> beats;

  private ActionPotentials(Runs runs) {
    this.runs = runs;
    traces = new Traces(runs, Table.TRACES, "probe", MOST_RUNS, TOLERANCE_MV);
    Map<String, List<TableRow>> byRun = runs.read(Table.PROBES, traces.runs());
    beats =
        traces.runs().stream()
            .flatMap(
                run -> byRun.getOrDefault(run.runId(), List.of()).stream().map(b -> b.and(run)))
            .toList();
  }

  static List<Block> of(Runs runs) {
    return new ActionPotentials(runs).blocks();
  }

  private List<Block> blocks() {
    List<Block> blocks = new ArrayList<>();
    List<String> probes = traces.places();
    boolean many = probes.size() > MOST_CLOSE_UPS;
    (many ? List.of(midway(probes)) : probes).forEach(probe -> blocks.add(closeUps(probe)));
    if (many) {
      blocks.add(
          new Block.Charts(
              "All probes",
              "The membrane potential at each probe." + traces.shown(),
              traces.legend(),
              probes.stream()
                  .map(probe -> traces.chart(probe, probe, new Quantity("v_mv", "V", "mV")))
                  .toList()));
      addActivationByProbe(probes, blocks);
    }
    probes.stream().limit(MOST_CLOSE_UPS).forEach(probe -> addRestitution(probe, blocks));
    if (!beats.isEmpty()) {
      String caption =
          runs.shown(traces.runs().size())
              + (beats.size() > MOST_BEATS ? " Only the first " + MOST_BEATS + " beats." : "");
      List<TableRow> first = beats.stream().limit(MOST_BEATS).toList();
      blocks.add(RunTables.table("Beats", caption, runs.factors(), BEAT_COLUMNS, first));
    }
    return blocks;
  }

  /** The probe that the wave reaches halfway through, clear of both stimulus and far edge. */
  private String midway(List<String> probes) {
    List<String> reached =
        beats.stream()
            .sorted(Comparator.comparingDouble(Quantity.LAT::of))
            .map(beat -> String.valueOf(beat.get("probe")))
            .filter(probes::contains)
            .distinct()
            .toList();
    return reached.isEmpty() ? probes.get(0) : reached.get(reached.size() / 2);
  }

  private void addActivationByProbe(List<String> probes, List<Block> blocks) {
    List<Series> series = new ArrayList<>();
    for (int i = 0; i < probes.size(); i++) {
      Map<String, TableRow> first = firstBeats(probes.get(i));
      for (Traces.Trace trace : traces.at(probes.get(i))) {
        TableRow beat = first.get(trace.runId());
        if (beat != null) {
          series.add(
              new Series(
                  trace.name(),
                  trace.pen(),
                  Mark.POINTS,
                  new double[] {i},
                  new double[] {Quantity.LAT.of(beat)}));
        }
      }
    }
    if (!series.isEmpty()) {
      Chart chart =
          new Chart(
              "", ChartAxis.named("Probe", probes), ChartAxis.linear(Quantity.LAT.label()), series);
      blocks.add(
          new Block.Charts(
              "Activation by probe",
              "The first beat." + traces.shown(),
              traces.legend(),
              List.of(chart)));
    }
  }

  /** Each run's first beat at a probe, by run id. */
  private Map<String, TableRow> firstBeats(String probe) {
    Map<String, TableRow> first = new HashMap<>();
    for (TableRow beat : beats) {
      if (probe.equals(beat.get("probe")) && Double.isFinite(Quantity.LAT.of(beat))) {
        first.putIfAbsent(beat.runId(), beat);
      }
    }
    return first;
  }

  private String at(String probe) {
    return runs.hasTissue() ? " at " + probe : "";
  }

  private Block closeUps(String probe) {
    Map<String, TableRow> first = firstBeats(probe);
    var upstrokes = first.values().stream().mapToDouble(Quantity.LAT::of).summaryStatistics();
    boolean aligned = upstrokes.getMax() - upstrokes.getMin() > MOST_SPREAD_MS;
    CloseUp closeUp = new CloseUp(traces.at(probe), first, aligned);
    List<Chart> panels = new ArrayList<>();
    panels.add(traces.chart(probe, "Whole run", Quantity.POTENTIAL));
    closeUp.add("Upstroke", Quantity.LAT::of, 2, 4, panels);
    closeUp.add(
        "Repolarisation", beat -> Quantity.LAT.of(beat) + Quantity.APD.of(beat), 25, 15, panels);
    String caption =
        first.isEmpty()
            ? "No action potential reached this probe."
            : "Close-ups are of the first beat" + (aligned ? ", aligned at activation." : ".");
    return new Block.Charts(
        "Action potentials" + at(probe), caption + traces.shown(), traces.legend(), panels);
  }

  /** Windows round one moment of each run's first beat. */
  private record CloseUp(List<Traces.Trace> traces, Map<String, TableRow> beats, boolean aligned) {
    void add(
        String title,
        ToDoubleFunction<TableRow> moment,
        double before,
        double after,
        List<Chart> to) {
      var moments =
          beats.values().stream()
              .mapToDouble(beat -> moment.applyAsDouble(beat) - shift(beat))
              .filter(Double::isFinite)
              .summaryStatistics();
      if (moments.getCount() == 0) {
        return;
      }
      double start = aligned ? moments.getMin() - before : Math.max(0, moments.getMin() - before);
      double end = moments.getMax() + after;
      List<Series> series = new ArrayList<>();
      for (Traces.Trace trace : traces) {
        TableRow beat = beats.get(trace.runId());
        if (beat != null) {
          series.add(trace.within(start, end, shift(beat)));
        }
      }
      ChartAxis time =
          ChartAxis.linear(aligned ? "Time from activation (ms)" : Quantity.TIME.label());
      to.add(
          new Chart(
              title,
              time.between(start, end),
              ChartAxis.linear(Quantity.POTENTIAL.label()),
              series));
    }

    private double shift(TableRow beat) {
      return aligned ? Quantity.LAT.of(beat) : 0;
    }
  }

  /** A sweep of a stimulus's timing moves a beat along one curve; other factors make more. */
  private void addRestitution(String probe, List<Block> blocks) {
    List<TableRow> later =
        beats.stream()
            .filter(beat -> probe.equals(beat.get("probe")))
            .filter(beat -> Double.isFinite(INTERVAL.of(beat) + Quantity.APD.of(beat)))
            .sorted(Comparator.comparingDouble(INTERVAL::of))
            .toList();
    if (later.size() < 3
        || INTERVAL.of(later.get(later.size() - 1)) - INTERVAL.of(later.get(0)) < 5) {
      return;
    }
    List<VariedPath> others =
        runs.groups().stream().filter(factor -> !factor.quantity().unit().equals("ms")).toList();
    Pens pens = new Pens(others, later);
    boolean oneEach =
        !runs.hasReplicates()
            && later.stream().map(TableRow::runId).distinct().count() == later.size();
    List<Series> series =
        Runs.by(others, Runs.spread(later, MOST_BEATS)).stream()
            .map(
                curve ->
                    new Series(
                        VariedPath.describe(others, curve.get(0)),
                        pens.of(curve.get(0)),
                        oneEach ? Mark.CURVE : Mark.POINTS,
                        INTERVAL.of(curve),
                        Quantity.APD.of(curve)))
            .toList();
    Chart chart =
        new Chart(
            "", ChartAxis.linear(INTERVAL.label()), ChartAxis.linear(Quantity.APD.label()), series);
    blocks.add(
        new Block.Charts(
            "Restitution" + at(probe),
            "The duration of each later beat against the rest before it." + traces.shown(),
            pens.legend(),
            List.of(chart)));
  }
}
