package org.daeti.solver.contract;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.DoubleConsumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.daeti.api.Results;
import org.daeti.api.Row;
import org.daeti.api.Study;
import org.daeti.mesh.ElementType;
import org.daeti.mesh.Grid;
import org.daeti.mesh.Mesh;
import org.daeti.mesh.TestMeshes;
import org.daeti.mesh.Vec3;
import org.daeti.mesh.io.MeshExport;
import org.daeti.scenario.Scenario;
import org.daeti.scenario.record.Artifacts;
import org.daeti.scenario.run.Resumption;
import org.daeti.scenario.run.RunContext;
import org.daeti.scenario.run.Scenarios;
import org.daeti.scenario.run.Simulation;
import org.daeti.solver.Method;
import org.daeti.solver.contract.ExactSolutions.LeakyCable;
import org.daeti.solver.contract.ExactSolutions.Medium;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/**
 * What every method must do, from a pipeline's text to its tables. {@link Bounds} has the errors
 * allowed. Real cell models have no exact solution, so there the reference is {@code ost} at a
 * quarter of its step, which the other tests here hold to exact ones.
 */
class MethodContractTest {
  private static final double REST = -80;

  private static final Medium CABLE = new Medium(1, 0.001, 0.001, new Vec3(1, 0, 0));
  private static final Medium SHEET = new Medium(2, 0.001, 0.0004, new Vec3(0.8, 0.6, 0));
  private static final Medium SOLID = new Medium(3, 0.001, 0.0005, new Vec3(0.8, 0.48, -0.36));

  private static final String FIBROSIS =
      """
      mesh: {type: box, size: [3 mm, 1 mm], spacing: 200 um}
      tissue: {model: ohara2011-tt, cell_type: epi, diffusion: 0.002 cm^2/ms, anisotropy: 0.25, fibers: [3, 1]}
      fibrosis: {fraction: 0.1, seed: 1, diffusion: 0.00066 cm^2/ms}
      stimuli:
        s1: {where: {x: [0 mm, 0.6 mm]}, start: 50 ms, amplitude: 100 pA/pF}
      duration: 260 ms
      record: {maps: true, activation_threshold: -20 mV}
      """;

  /** Long enough for some of it to be quiescent. S2 starts between steps, at the other end. */
  private static final String S1_S2 =
      """
      mesh: {type: box, size: [3 cm], spacing: 200 um}
      tissue: {model: tentusscher2006, cell_type: epi, diffusion: 0.001 cm^2/ms}
      stimuli:
        s1: {where: {x: [0 mm, 1 mm]}, start: 1 ms, amplitude: 100 pA/pF}
        s2: {where: {x: [29 mm, 30 mm]}, start: 400.337 ms, amplitude: 100 pA/pF}
      duration: 720 ms
      record:
        activation_threshold: -20 mV
        probes: {a: [5 mm], b: [15 mm], c: [25 mm]}
        trace_every: 5 ms
      """;

  /** Several tiles of two models, with cells at rest, at the front and on the plateau. */
  private static final String MIXED =
      """
      mesh: {type: box, size: [4 mm, 16 mm], spacing: 200 um}
      tissue: {model: tentusscher2006, diffusion: 0.001 cm^2/ms, anisotropy: 0.5, fibers: [3, 1]}
      fibrosis: {fraction: 0.1, seed: 1, where: {y: [0 mm, 6 mm]}}
      stimuli:
        s1: {where: {y: [0 mm, 2 mm]}, amplitude: 100 pA/pF}
        s2: {where: {y: [15 mm, 16 mm]}, start: 9.13 ms, amplitude: 100 pA/pF}
      duration: 12 ms
      record: {maps: true, probes: {a: [2 mm, 3 mm], b: [2 mm, 10 mm], c: [2 mm, 15 mm]}}
      """;

  private static final Map<String, Results> REFERENCES = new HashMap<>();

  @TempDir static Path folder;

  @ParameterizedTest
  @EnumSource
  void convergesAtFirstOrderInTime(Method method) throws IOException {
    LeakyCable cable = new LeakyCable(10, 0.2, 0.001, 0.2, 3, 15, 2, 0);
    double[] errors = new double[3];
    for (int i = 0; i < errors.length; i++) {
      double dt = 0.02 / (1 << i);
      errors[i] = errorOf(cable, 6, method, "dt: %s ms, fast_step: %s ms".formatted(dt, dt / 2));
    }
    assertOrder(method, "time", errors, 0.95);
    Bounds.check(method, "short steps, mV", errors[2]);
  }

  /**
   * So fine a cable that diffusion needs substeps; a decay so slow that cells are quiescent; a
   * start that is not uniform, so that the first half step counts; and a rise under 1 mV/ms.
   */
  @ParameterizedTest
  @EnumSource
  void followsALeakyCableAtItsOwnSteps(Method method) throws IOException {
    LeakyCable fine = new LeakyCable(40, 0.2, 0.001, 0.2, 10, 15, 2, 0);
    LeakyCable slow = new LeakyCable(20, 0.4, 0.001, 0.004, 10, 15, 2, 0);
    LeakyCable uneven = new LeakyCable(20, 0.2, 0.001, 0.01, 5, 0.001, 0.2, 10);
    LeakyCable weak = new LeakyCable(5, 0.2, 0.001, 0.2, 6, 0.8, 4, 0);
    Bounds.check(method, "fine cable, mV", errorOf(fine, 6, method, ""));
    Bounds.check(method, "slow decay, mV", errorOf(slow, 300, method, ""));
    Bounds.check(method, "uneven start, mV", errorOf(uneven, 2, method, ""));
    Bounds.check(method, "weak pulse, mV", errorOf(weak, 4, method, ""));
  }

  @ParameterizedTest
  @EnumSource
  void convergesAtSecondOrderInSpace(Method method) throws IOException {
    double[] cable = pointSourceErrors(method, CABLE, ElementType.LINE, 0.32, 16, 32, 64);
    double[] sheet = pointSourceErrors(method, SHEET, ElementType.QUADRILATERAL, 0.32, 16, 32, 64);
    double[] solid = pointSourceErrors(method, SOLID, ElementType.TETRAHEDRON, 0.2, 8, 16);
    assertOrder(method, "a cable", cable, 1.95);
    assertOrder(method, "a sheet", sheet, 1.95);
    assertOrder(method, "tetrahedra", solid, 1.95);
    Bounds.check(method, "point in a cable", cable[2]);
    Bounds.check(method, "point in a sheet", sheet[2]);
    Bounds.check(method, "point in tetrahedra", solid[1]);
  }

  /** The first pulse is strong enough to be taken for a wavefront. No edge falls on a step. */
  @ParameterizedTest
  @EnumSource
  void keepsTheChargeThatStimuliDeliver(Method method) throws IOException {
    Mesh even = TestMeshes.jittered(box(ElementType.TRIANGLE, 0.02, 0.6, 0.3), 0.0003, 1);
    // Two slivers, too stiff for the diffusion step of the rest: one under that pulse, one beyond.
    double[] coordinates = even.coordinates().clone();
    coordinates[3 * (5 * 31 + 3)] += 0.018;
    coordinates[3 * (10 * 31 + 8)] += 0.018;
    Bounds.check(method, "charge", chargeError(method, even));
    Bounds.check(
        method, "charge with slivers", chargeError(method, Mesh.of(coordinates, even.elements())));
  }

  private static double chargeError(Method method, Mesh mesh) throws IOException {
    double[] area = new double[mesh.nodeCount()];
    for (int element = 0; element < mesh.elementCount(); element++) {
      int[] corners = mesh.elements().nodes(element);
      Vec3 first = mesh.position(corners[0]);
      Vec3 normal =
          mesh.position(corners[1]).minus(first).cross(mesh.position(corners[2]).minus(first));
      Arrays.stream(corners).forEach(node -> area[node] += Math.abs(normal.z()) / 6);
    }
    List<Vec3> nodes = IntStream.range(0, area.length).mapToObj(mesh::position).toList();
    Results results =
        run(
            method,
            "",
            """
            mesh: %s
            tissue: %s
            stimuli:
              a: {where: {x: [-1 mm, 1.1 mm]}, start: 0.113 ms, duration: 0.777 ms, amplitude: 70 pA/pF}
              b: {where: {x: [0.5 mm, 7 mm]}, start: 0.31 ms, duration: 0.037 ms, period: 1.251 ms, count: 3, amplitude: -20 pA/pF}
            duration: 30 ms
            record: {probes: %s, trace_every: 5 ms}
            """
                .formatted(file(mesh), tissue("0", SHEET), probes(nodes)));

    double delivered = 0;
    for (int node = 0; node < area.length; node++) {
      double x = nodes.get(node).x();
      delivered += area[node] * ((x < 0.11 ? 70 * 0.777 : 0) - (x > 0.05 ? 20 * 0.037 * 3 : 0));
    }
    double[] charge = new double[7];
    for (Row sample : results.table("traces")) {
      charge[(int) Math.round(sample.number("time_ms") / 5)] +=
          area[probe(sample)] * (sample.number("v_mv") - REST);
    }
    double worst = 0;
    for (int i = 1; i < charge.length; i++) {
      worst = Math.max(worst, Math.abs(charge[i] / delivered - 1));
    }
    return worst;
  }

  @ParameterizedTest
  @EnumSource
  void carriesAFrontAcrossObliqueFibers(Method method) throws IOException {
    assertFront(method, "sheet", SHEET, box(ElementType.QUADRILATERAL, 0.005, 0.5, 0.04));
  }

  @ParameterizedTest
  @EnumSource
  void carriesAFrontThroughTetrahedra(Method method) throws IOException {
    assertFront(
        method, "tetrahedra", SOLID, box(ElementType.TETRAHEDRON, 0.008, 0.48, 0.032, 0.024));
  }

  @ParameterizedTest
  @EnumSource
  void activatesAndRepolarisesFibroticTissue(Method method) {
    List<Row> expected = myocytes(reference(FIBROSIS));
    List<Row> nodes = myocytes(run(method, "", FIBROSIS));

    assertThat(expected).hasSizeBetween(80, 90);
    Bounds.check(method, "fibrosis: LAT, ms", worst(nodes, expected, "lat_ms"));
    Bounds.check(method, "fibrosis: APD90, ms", worst(nodes, expected, "apd90_ms"));
  }

  @ParameterizedTest
  @EnumSource
  void answersAPrematureStimulus(Method method) {
    List<Row> expected = reference(S1_S2).table("probes");
    List<Row> beats = run(method, "", S1_S2).table("probes");

    assertThat(expected).as("two beats at three probes").hasSize(6);
    Bounds.check(method, "S2: LAT, ms", worst(beats, expected, "lat_ms"));
    Bounds.check(method, "S2: APD90, ms", worst(beats, expected, "apd90_ms"));
    Bounds.check(method, "S2: peak, mV", worst(beats, expected, "v_peak_mv"));
  }

  @ParameterizedTest
  @EnumSource
  void givesTheSameBitsWhateverTheThreadsTheKernelOrACrash(Method method) {
    Scenario vector = Scenarios.of(MIXED, "solver={kernel: vector, method: " + name(method) + "}");
    Scenario scalar = Scenarios.of(MIXED, "solver={kernel: scalar, method: " + name(method) + "}");
    String expected = bits(vector, 1, done -> {}, null);
    assertThat(bits(vector, 3, done -> {}, null)).as("three threads").isEqualTo(expected);
    assertThat(bits(scalar, 1, done -> {}, null)).as("the scalar kernel").isEqualTo(expected);

    Resumption often = new Resumption(new MemoryStore(), Duration.ZERO, "run", null);
    DoubleConsumer crash =
        done -> {
          if (done > 0.8) {
            throw new IllegalStateException("crash");
          }
        };
    assertThatThrownBy(() -> bits(vector, 1, crash, often)).hasMessage("crash");
    List<Double> progress = new ArrayList<>();
    assertThat(bits(vector, 2, progress::add, often)).as("after a crash").isEqualTo(expected);
    assertThat(progress.get(0)).as("where it went on").isGreaterThan(0.5);
  }

  /** The RMS error over all nodes at the start and after each quarter of the run. */
  private static double errorOf(LeakyCable cable, double duration, Method method, String steps)
      throws IOException {
    double h = cable.length() / cable.elements();
    List<Vec3> nodes =
        IntStream.rangeClosed(0, cable.elements()).mapToObj(n -> new Vec3(n * h, 0, 0)).toList();
    String scenario =
        """
        mesh: %s
        tissue: %s
        regions: {first: {where: &first {x: [0 cm, %s cm]}, set: {V: %s}}}
        stimuli: {s1: {where: *first, duration: %s ms, amplitude: %s pA/pF}}
        duration: %s ms
        record: {probes: %s, trace_every: %s ms}
        """
            .formatted(
                file(box(ElementType.LINE, h, cable.length())),
                tissue("-%s * (V + 80)".formatted(cable.leak()), CABLE),
                (cable.stimulatedNodes() - 0.5) * h,
                REST + cable.raised(),
                cable.pulse(),
                cable.amplitude(),
                duration,
                probes(nodes),
                duration / 4);
    List<Row> samples = run(method, steps, scenario).table("traces");
    assertThat(samples).hasSize(5 * nodes.size());
    return Math.sqrt(
        samples.stream()
            .mapToDouble(
                row -> row.number("v_mv") - REST - cable.at(probe(row), row.number("time_ms")))
            .map(error -> error * error)
            .average()
            .orElseThrow());
  }

  /**
   * The worst error round a point source, relative to the peak, for each number of elements along a
   * side. The edges are too far to matter, and the steps shrink with the square of the spacing.
   */
  private static double[] pointSourceErrors(
      Method method, Medium medium, ElementType type, double side, int... counts)
      throws IOException {
    double pulse = 0.2;
    double time = 1;
    Vec3 ones = new Vec3(1, medium.dimensions() > 1 ? 1 : 0, medium.dimensions() > 2 ? 1 : 0);
    Vec3 center = ones.times(side / 2);
    double coarsest = side / counts[0];
    List<Vec3> offsets =
        List.of(
            Vec3.ZERO,
            new Vec3(2 * coarsest, 0, 0),
            ones.times(coarsest),
            new Vec3(-1, ones.y(), 0).times(coarsest));
    double peak = medium.roundAPoint(Vec3.ZERO, pulse, time);
    double[] sides = new double[medium.dimensions()];
    Arrays.fill(sides, side);

    double[] errors = new double[counts.length];
    for (int i = 0; i < counts.length; i++) {
      double h = side / counts[i];
      double dt = 0.02 * Math.pow(h / coarsest, 2);
      // A tenth of a mV at the peak.
      double charge = 0.1 / peak;
      String scenario =
          """
          mesh: %s
          tissue: %s
          stimuli: {s1: {where: {sphere: {center: %s, radius: 10 um}}, duration: %s ms, amplitude: %s pA/pF}}
          duration: %s ms
          record: {probes: %s, trace_every: %s ms}
          """
              .formatted(
                  file(box(type, h, sides)),
                  tissue("0", medium),
                  point(center),
                  pulse,
                  charge / pulse / Math.pow(h, medium.dimensions()),
                  time,
                  probes(offsets.stream().map(center::plus).toList()),
                  time);
      List<Row> last =
          run(method, "dt: %s ms, fast_step: %s ms".formatted(dt, dt), scenario)
              .table("traces")
              .stream()
              .filter(row -> row.number("time_ms") > 0)
              .toList();
      assertThat(last).hasSameSizeAs(offsets);
      for (Row row : last) {
        double exact = medium.roundAPoint(offsets.get(probe(row)), pulse, time);
        errors[i] =
            Math.max(errors[i], Math.abs((row.number("v_mv") - REST) / charge - exact) / peak);
      }
    }
    return errors;
  }

  /** Nagumo's front in a bar: its speed, and how much later it reaches the opposite edge. */
  private static void assertFront(Method method, String shape, Medium medium, Mesh bar)
      throws IOException {
    Vec3 end = bar.position(bar.nodeCount() - 1);
    Vec3 across = new Vec3(0, end.y(), 0);
    Vec3 first = new Vec3(0.24, 0, 0);
    Vec3 along = new Vec3(0.16, 0, 0);
    String scenario =
        """
        mesh: %s
        tissue: %s
        stimuli: {s1: {where: {x: [0 mm, 0.73 mm]}, amplitude: 60 pA/pF}}
        duration: 14 ms
        record: {probes: %s, activation_threshold: -30 mV}
        """
            .formatted(
                file(bar),
                tissue("1000 * (V + 80) / 100 * (20 - V) / 100 * (V + 65) / 100", medium),
                probes(List.of(first, first.plus(along), first.plus(across))));
    double[] lat = new double[3];
    List<Row> beats = run(method, "", scenario).table("probes");
    assertThat(beats).hasSize(3);
    beats.forEach(beat -> lat[probe(beat)] = beat.number("lat_ms"));

    double speed = along.x() / (lat[1] - lat[0]);
    Bounds.check(method, shape + ": speed", speed / medium.frontSpeed(10, 0.15) - 1);
    Bounds.check(
        method, shape + ": tilt", speed * (lat[2] - lat[0]) / medium.distanceAhead(across) - 1);
  }

  private static void assertOrder(Method method, String of, double[] errors, double least) {
    for (int i = 1; i < errors.length; i++) {
      assertThat(Math.log(errors[i - 1] / errors[i]) / Math.log(2))
          .as("the order of %s in %s, from the errors %s", method, of, Arrays.toString(errors))
          .isGreaterThan(least);
    }
  }

  private static double worst(List<Row> rows, List<Row> expected, String column) {
    assertThat(rows).hasSameSizeAs(expected);
    return IntStream.range(0, rows.size())
        .mapToDouble(i -> Math.abs(rows.get(i).number(column) - expected.get(i).number(column)))
        .max()
        .orElseThrow();
  }

  private static List<Row> myocytes(Results results) {
    return results.table("nodes").stream()
        .filter(node -> node.text("cell_type").contains("epi"))
        .toList();
  }

  private static Results reference(String scenario) {
    return REFERENCES.computeIfAbsent(scenario, text -> run(Method.OST, "dt: 0.0025 ms", text));
  }

  private static Results run(Method method, String steps, String scenario) {
    String solver = "solver: {method: %s, %s}\n".formatted(name(method), steps);
    Results results = Study.parse("scenario:\n" + (scenario + solver).indent(2)).threads(1).run();
    assertThat(results.table("runs").get(0).get("error")).isNull();
    return results;
  }

  private static String bits(
      Scenario scenario, int threads, DoubleConsumer progress, Resumption resumption) {
    return Scenarios.bits(
        Simulation.run(
            scenario,
            new RunContext(
                threads, Scenarios.FILES, Scenarios.CACHE, progress, Artifacts.NONE, resumption)));
  }

  /** Cells with no state but the potential, whose rate is the given function of it. */
  private static String tissue(String rate, Medium medium) throws IOException {
    Path model = folder.resolve(Integer.toHexString(rate.hashCode()) + ".mmt");
    Files.writeString(
        model,
        """
        [[model]]
        daeti:safe_step: 0.02 [ms]
        membrane.V = -80
        [membrane]
        dot(V) = %s
            in [mV]
        """
            .formatted(rate));
    Vec3 f = medium.fiber();
    return "{model: '%s', diffusion: %s cm^2/ms, anisotropy: %s, fibers: [%s, %s, %s]}"
        .formatted(model, medium.along(), medium.across() / medium.along(), f.x(), f.y(), f.z());
  }

  private static Mesh box(ElementType type, double spacing, double... size) {
    Mesh box = Grid.fit(size, spacing).mesh();
    boolean cut = type == ElementType.TRIANGLE || type == ElementType.TETRAHEDRON;
    return cut ? TestMeshes.cut(box, type) : box;
  }

  private static String file(Mesh mesh) throws IOException {
    Path file = Files.createTempFile(folder, "mesh", ".vtu");
    try (OutputStream out = Files.newOutputStream(file)) {
      MeshExport.vtu(mesh, 1).writeTo(out);
    }
    return "{type: file, path: '%s', unit: cm}".formatted(file);
  }

  private static String probes(List<Vec3> points) {
    return IntStream.range(0, points.size())
        .mapToObj(i -> "p" + i + ": " + point(points.get(i)))
        .collect(Collectors.joining(", ", "{", "}"));
  }

  private static int probe(Row row) {
    return Integer.parseInt(row.text("probe").substring(1));
  }

  private static String point(Vec3 p) {
    return "[%s cm, %s cm, %s cm]".formatted(p.x(), p.y(), p.z());
  }

  private static String name(Method method) {
    return method.name().toLowerCase(Locale.ROOT);
  }

  private static final class MemoryStore implements Resumption.Store {
    private final Map<String, byte[]> states = new HashMap<>();

    @Override
    public InputStream open(String key) {
      return states.containsKey(key) ? new ByteArrayInputStream(states.get(key)) : null;
    }

    @Override
    public void save(String key, Artifacts.Content state) {
      ByteArrayOutputStream bytes = new ByteArrayOutputStream();
      try {
        state.writeTo(bytes);
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
      states.put(key, bytes.toByteArray());
    }

    @Override
    public void delete(String key) {
      states.remove(key);
    }
  }
}
