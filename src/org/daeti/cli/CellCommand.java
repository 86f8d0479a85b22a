package org.daeti.cli;

import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import org.daeti.cell.CellModel;
import org.daeti.cell.Potentials;
import org.daeti.cell.UnstableCellException;
import org.daeti.cell.library.CellModels;
import org.daeti.input.BadInputException;
import org.daeti.input.InputFiles;
import org.daeti.protocol.Biomarkers;
import org.daeti.protocol.ProtocolException;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "cell",
    description = "Run one cell, and print the biomarkers of a beat or traces of its variables.",
    footer = {
      "Examples:",
      "  daeti cell ohara2011-tt --cell-type epi --cycle-length 1s --beats 100",
      "  daeti cell tentusscher2006 --scale GKr=0.5 --set Ko=4 --format json",
      "  daeti cell my_model.cellml --as-written --duration 2s --trace V,Cai > beat.csv"
    })
final class CellCommand extends Subcommand {
  private static final double USUAL_CYCLE_MS = 1000;
  private static final int STEADY_BEATS = 1000;
  private static final double LONGEST_MS = 60_000;

  @Parameters(paramLabel = "MODEL", description = "A built-in model, or a CellML or .mmt file.")
  private String name = "";

  @Option(names = "--cell-type", paramLabel = "TYPE", description = "Such as endo, mid or epi.")
  private @Nullable String cellType;

  @Option(
      names = "--cycle-length",
      paramLabel = "TIME",
      converter = QuantityOption.Time.class,
      description = "The time between stimuli (default: 1000 ms).")
  private @Nullable Double cycleLength;

  @Option(
      names = "--beats",
      paramLabel = "N",
      description =
          "Pace N beats and measure the last (default: 1000 with --cycle-length, else 1).")
  private @Nullable Integer beats;

  @Option(
      names = "--amplitude",
      paramLabel = "CURRENT",
      converter = QuantityOption.CurrentDensity.class,
      description = "Of the stimulus (default: 52 pA/pF for 1 ms, or more if the cell needs it).")
  private @Nullable Double amplitude;

  @Option(
      names = "--pulse-duration",
      paramLabel = "TIME",
      converter = QuantityOption.Time.class,
      description = "Of the stimulus, and of the pulse that finds the threshold (default: 1 ms).")
  private double pulseDuration = 1;

  @Option(
      names = "--as-written",
      description = "Keep the file's own stimulus and initial state, and measure the first beat.")
  private boolean asWritten;

  @Option(
      names = "--duration",
      paramLabel = "TIME",
      converter = QuantityOption.Time.class,
      description = "How long to record (default: one cycle; 1000 ms as written).")
  private @Nullable Double duration;

  @Option(
      names = "--set",
      paramLabel = "VARIABLE=VALUE",
      description = "Set a parameter or an initial state, in the file's unit.")
  private Map<String, Double> set = new LinkedHashMap<>();

  @Option(
      names = "--scale",
      paramLabel = "VARIABLE=FACTOR",
      description = "Multiply a parameter or a current.")
  private Map<String, Double> scale = new LinkedHashMap<>();

  @Option(
      names = "--trace",
      paramLabel = "VARIABLE",
      split = ",",
      description = "Print these variables over time, as CSV, in place of the biomarkers.")
  private List<String> traced = new ArrayList<>();

  @Option(
      names = "--every",
      paramLabel = "TIME",
      converter = QuantityOption.Time.class,
      description = "The time between the rows of a trace (default: 0.1 ms).")
  private double every = 0.1;

  @Mixin private ModelHintOptions hints = new ModelHintOptions();

  @Option(names = "--format", paramLabel = "FORMAT", description = "table, csv or json.")
  private @Nullable Format format;

  @Override
  public Integer call() {
    double cycle = requireNonNullElse(cycleLength, USUAL_CYCLE_MS);
    double recorded = requireNonNullElse(duration, cycle);
    int paced = requireNonNullElse(beats, cycleLength == null ? 1 : STEADY_BEATS);
    check(cycle, recorded, paced);
    CellModel model = load();
    List<String> variables = traced.stream().map(model::fullName).toList();
    try {
      CellRecording recording =
          asWritten
              ? CellRecording.asWritten(model, recorded)
              : CellRecording.paced(model, amplitude, pulseDuration, cycle, paced, recorded);
      if (variables.isEmpty()) {
        print(summary(recording));
      } else {
        List<String> columns = Stream.concat(Stream.of("time_ms"), variables.stream()).toList();
        requireNonNullElse(format, Format.CSV)
            .print(columns, recording.trace(variables, every), out());
      }
      return DONE;
    } catch (ProtocolException | UnstableCellException e) {
      err().println("error: " + name + ": " + e.getMessage());
      return RUNS_FAILED;
    }
  }

  private void check(double cycle, double recorded, int paced) {
    require(
        !asWritten || (cycleLength == null && beats == null && amplitude == null),
        "--as-written keeps the file's stimulus; leave out --cycle-length, --beats and --amplitude");
    require(paced >= 1, "--beats must be at least 1");
    require(cycle > 0 && cycle <= LONGEST_MS, "--cycle-length must be above 0 and at most 60 s");
    require(recorded > 0 && recorded <= LONGEST_MS, "--duration must be above 0 and at most 60 s");
    require(
        pulseDuration > 0 && pulseDuration < cycle,
        "--pulse-duration must be above 0 and shorter than the cycle");
    require(every > 0, "--every must be above 0");
  }

  private static void require(boolean holds, String otherwise) {
    if (!holds) {
      throw new BadInputException(otherwise);
    }
  }

  private CellModel load() {
    CellModel model =
        asWritten
            ? CellModels.loadAsWritten(name, InputFiles.local(), hints.hints())
            : CellModels.load(name, InputFiles.local(), hints.hints());
    CellModel.State potential = model.states().get(0);
    if (potential.initial() > Potentials.FIRED) {
      warn(
          potential.name()
              + " starts at "
              + Format.shown(potential.initial())
              + " mV; if it is a normalised potential, add a variable in mV to the file and choose"
              + " it with --membrane-potential, since beats are recognised by their voltage");
    }
    return model.variant(cellType, scale, set);
  }

  private Map<String, @Nullable Object> summary(CellRecording recording) {
    CellModel model = recording.model();
    Biomarkers beat = recording.biomarkers();
    OptionalDouble threshold = recording.threshold(pulseDuration);
    if (beat.apd90() == null) {
      warn(
          beat.lat() == null
              ? "the cell did not fire"
              : "the cell did not repolarise in the time recorded; raise --duration");
    }
    Map<String, @Nullable Object> summary = new LinkedHashMap<>();
    summary.put("model", model.name());
    summary.put(
        "cell_type",
        cellType == null ? model.cellTypes().keySet().stream().findFirst().orElse(null) : cellType);
    summary.put("states", model.states().size());
    summary.put("v_rest_mv", beat.vRest());
    summary.put("v_peak_mv", beat.vPeak());
    summary.put("max_upstroke_mv_per_ms", beat.maxUpstroke());
    summary.put("lat_ms", beat.lat());
    summary.put("apd30_ms", beat.apd30());
    summary.put("apd50_ms", beat.apd50());
    summary.put("apd90_ms", beat.apd90());
    summary.put(
        "stimulus_pa_per_pf",
        recording.pulses().isEmpty() ? null : recording.pulses().get(0).amplitude());
    summary.put("threshold_pa_per_pf", threshold.isPresent() ? threshold.getAsDouble() : null);
    summary.put("safe_step_ms", recording.kernel().safeStep());
    return summary;
  }

  private void print(Map<String, @Nullable Object> summary) {
    switch (requireNonNullElse(format, Format.TABLE)) {
      case JSON -> Json.print(summary, out());
      case CSV ->
          Format.CSV.print(
              List.copyOf(summary.keySet()), List.of(new ArrayList<>(summary.values())), out());
      case TABLE ->
          Format.TABLE.print(
              List.of("quantity", "value"),
              summary.entrySet().stream()
                  .map(entry -> List.of(entry.getKey(), Format.shown(entry.getValue())))
                  .toList(),
              out());
    }
  }
}
