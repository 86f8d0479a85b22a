package org.daeti.cli;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.DoubleStream;
import org.daeti.api.Row;
import org.daeti.api.Study;
import org.daeti.cell.compile.KernelBenchmark;
import org.daeti.cell.compile.KernelOptions;
import org.daeti.cell.compile.KernelOptions.Mode;
import org.daeti.cell.library.CellModels;
import org.daeti.cell.library.ModelHints;
import org.daeti.input.InputFiles;
import org.daeti.jit.Jit;
import org.daeti.solver.diffusion.DiffusionBenchmark;
import org.daeti.solver.diffusion.DiffusionBenchmark.Tissue;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "bench",
    description =
        "Measure this machine: cell kernels, diffusion, whole runs, and error against time.",
    footer = {
      "",
      "It takes about three minutes. Run nothing else meanwhile.",
      "",
      "Example:",
      "  daeti bench kernels --model ohara2011"
    })
final class BenchCommand extends Subcommand {
  enum Part {
    KERNELS,
    DIFFUSION,
    RUNS,
    ACCURACY
  }

  private static final Duration EACH = Duration.ofSeconds(1);

  private static final String SHEET =
      """
      name: bench
      scenario:
        mesh: {type: box, size: [1 cm, 1 cm], spacing: 100 um}
        tissue: {model: ohara2011-tt, cell_type: epi, diffusion: 0.0017 cm^2/ms,
                 anisotropy: 0.25, fibers: [1, 0]}
        stimuli:
          s1: {where: {x: [0 cm, 0.05 cm]}, start: 0 ms, duration: 1 ms, amplitude: 100 pA/pF}
        duration: 100 ms
      """;

  @Parameters(
      paramLabel = "PART",
      description = "kernels, diffusion, runs or accuracy. Default: all.")
  private List<Part> parts = List.of(Part.values());

  @Option(
      names = "--model",
      paramLabel = "MODEL",
      description = "A cell model to time, built in or a file; may be repeated.")
  private List<String> models = List.of("ohara2011-tt", "tentusscher2006");

  @Option(names = "--format", paramLabel = "FORMAT", description = "table, csv or json.")
  private Format format = Format.TABLE;

  private final List<List<Object>> rows = new ArrayList<>();

  @Override
  public Integer call() {
    if (!Jit.vectorsAreFast()) {
      warn("this JVM has no fast vector instructions, so all figures are of scalar code");
    }
    for (Part part : parts) {
      err().println("timing " + lower(part) + "...");
      switch (part) {
        case KERNELS -> models.forEach(this::timeKernels);
        case DIFFUSION -> timeDiffusion();
        case RUNS -> timeRuns();
        case ACCURACY -> AccuracyBenchmark.CASES.forEach(this::timeSlab);
      }
    }
    format.print(List.of("benchmark", "value", "unit", "ratio", "ratio_is"), rows, out());
    return DONE;
  }

  private void timeKernels(String name) {
    var model = CellModels.load(name, InputFiles.local(), ModelHints.NONE);
    double plain = 0;
    for (Mode mode : List.of(Mode.SCALAR, Mode.VECTOR)) {
      for (boolean tables : List.of(false, true)) {
        double nanos =
            new KernelBenchmark(model, new KernelOptions(mode, tables)).nanosPerCellStep(1, EACH);
        plain = plain == 0 ? nanos : plain;
        String kernel = name + ", " + lower(mode) + (tables ? " with tables" : "");
        report(kernel, nanos, "ns per cell step", plain / nanos, "speed-up over scalar");
      }
    }
  }

  private void timeDiffusion() {
    // Far larger than a cache, and counted like diffusion: bytes read plus bytes written.
    double[] from = new double[1 << 24];
    double[] to = new double[from.length];
    Arrays.fill(from, 1);
    double bandwidth =
        2.0 * Double.BYTES * from.length / nanos(() -> System.arraycopy(from, 0, to, 0, to.length));
    report("memory copy", bandwidth, "GB/s", 1, "of memory bandwidth");
    int substeps = 6;
    for (Tissue tissue : Tissue.values()) {
      DiffusionBenchmark diffusion = new DiffusionBenchmark(tissue);
      double nanos = nanos(() -> diffusion.advance(substeps)) / substeps;
      report(
          "diffusion, " + lower(tissue),
          nanos / diffusion.nodes(),
          "ns per node substep",
          diffusion.bytesPerSubstep() / nanos / bandwidth,
          "of memory bandwidth");
    }
  }

  private void timeRuns() {
    // This first run only lets the JIT finish.
    solve("multirate", "5 cm", 1);
    double ost = 0;
    for (String method : List.of("ost", "ostar", "daeti", "multirate")) {
      double seconds = solve(method, "1 cm", 1);
      ost = ost == 0 ? seconds : ost;
      report("1 x 1 cm for 100 ms, " + method, seconds, "s", ost / seconds, "speed-up over ost");
    }
    int cores = Runtime.getRuntime().availableProcessors();
    for (String method : List.of("daeti", "multirate")) {
      double small = solve(method, "1 cm", 1);
      double large = solve(method, "10 cm", 1);
      report("1 x 10 cm, " + method, large, "s", large / small, "times the time of 1 x 1 cm");
      if (cores > 1) {
        double shared = solve(method, "10 cm", cores);
        String name = "1 x 10 cm, " + method + ", " + cores + " threads";
        report(name, shared, "s", large / shared, "speed-up over 1 thread");
      }
    }
  }

  private void timeSlab(AccuracyBenchmark.Case slab) {
    AccuracyBenchmark.Timing timing = AccuracyBenchmark.time(slab);
    report(slab.name(), timing.solve(), "s", timing.error(), "error at the far corner");
    double whole = timing.setup() + timing.solve();
    report(slab.name() + ", with set-up", whole, "s", timing.error(), "error at the far corner");
  }

  private static double solve(String method, String width, int threads) {
    Study study =
        Study.parse(SHEET).set("solver.method", method).set("mesh.size", "[1 cm, " + width + "]");
    Row run = study.threads(threads).run().table("runs").get(0);
    return run.number("solve_s");
  }

  /** The median time of some work, once it has been repeated for long enough to be compiled. */
  private static double nanos(Runnable work) {
    DoubleStream.Builder times = DoubleStream.builder();
    long begin = System.nanoTime();
    for (long start = begin; start - begin < 2 * EACH.toNanos(); start = System.nanoTime()) {
      work.run();
      times.add((double) (System.nanoTime() - start));
    }
    double[] sorted = times.build().sorted().toArray();
    return sorted[sorted.length / 2];
  }

  private void report(String benchmark, double value, String unit, double ratio, String ratioIs) {
    rows.add(List.of(benchmark, value, unit, ratio, ratioIs));
  }

  private static String lower(Enum<?> name) {
    return name.name().toLowerCase(Locale.ROOT).replace('_', ' ');
  }
}
