package org.daeti.solver.subgrid;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.daeti.TwoCurrentModel;
import org.daeti.cell.CellModel;
import org.daeti.cell.compile.Kernel;
import org.daeti.cell.compile.KernelOptions;
import org.daeti.cell.compile.Kernels;
import org.daeti.cell.library.CellModels;
import org.daeti.fem.Conductivity;
import org.daeti.measure.ActivationMap;
import org.daeti.mesh.CutBoxes;
import org.daeti.mesh.ElementType;
import org.daeti.mesh.Grid;
import org.daeti.mesh.Mesh;
import org.daeti.mesh.Submesh;
import org.daeti.mesh.Vec3;
import org.daeti.protocol.WaveCalibration;
import org.daeti.solver.CellKind;
import org.daeti.solver.Method;
import org.daeti.solver.Monodomain;
import org.daeti.solver.Numerics;
import org.daeti.solver.Solver;
import org.daeti.solver.Stimulus;
import org.daeti.tissue.Coverage;
import org.daeti.tissue.Volume;
import org.hipparchus.linear.ArrayRealVector;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Diffusion along the fibers is 1 here, so lengths are in widths of a front. */
class SubgridWaveTest {
  private static final double TAU_IN = 0.15;
  private static final double TAU_OUT = 6;
  private static final double ACROSS = 0.125;

  /** With its gate open, the model's upstroke is Nagumo's, whose speed is known. */
  private static final double EXACT_SPEED =
      Math.sqrt(0.5 / TAU_IN) * (1.5 * Math.sqrt(1 - 4 * TAU_IN / TAU_OUT) - 0.5);

  private static final CellKind NAGUMO =
      calibrated(
          CellModels.parse("cell.mmt", new TwoCurrentModel(100, TAU_IN, TAU_OUT, 120, 150).mmt()));

  private static final Numerics CORRECTED = Numerics.of(Method.MULTIRATE).withSubgrid();

  @Test
  void theCalibrationFindsNagumosSpeed() {
    assertThat(NAGUMO.wave().restSpeed()).isCloseTo(EXACT_SPEED, withinPercentage(0.5));
    assertThat(PlaneWave.fromArray(NAGUMO.wave().toArray()))
        .usingRecursiveComparison()
        .isEqualTo(NAGUMO.wave());
  }

  @ParameterizedTest
  @EnumSource(ElementType.class)
  void planeWavesHaveThatSpeedOnAnyElementsAtAnyAngleToTheFibers(ElementType type) {
    Mesh mesh = CutBoxes.of(type, new double[] {60, 8, 6}, 2, 0.2, 1);
    for (int degrees = 0; degrees <= (type == ElementType.LINE ? 0 : 90); degrees += 15) {
      Vec3 fiber =
          new Vec3(Math.cos(Math.toRadians(degrees)), Math.sin(Math.toRadians(degrees)), 0);
      // The front is slanted so that no current meets the side walls, and so it stays plane.
      double xy = (1 - ACROSS) * fiber.x() * fiber.y();
      double yy = ACROSS + (1 - ACROSS) * fiber.y() * fiber.y();
      ToDoubleFunction<Vec3> depth = at -> at.x() - xy / yy * (at.y() - 8);
      Conductivity conductivity = Conductivity.uniform(mesh.elementCount(), 1, ACROSS, fiber);
      double edge = 4 + 8 * xy / yy;
      Volume electrode = at -> (depth.applyAsDouble(at) - edge) / Math.hypot(1, xy / yy);

      double[] lat = lat(problem(mesh, conductivity, NAGUMO, electrode), CORRECTED, 110);

      int[] inner =
          IntStream.range(0, lat.length)
              .filter(i -> depth.applyAsDouble(mesh.position(i)) > 24 && mesh.position(i).x() < 56)
              .toArray();
      double[] depths =
          Arrays.stream(inner).mapToDouble(i -> depth.applyAsDouble(mesh.position(i))).toArray();
      double[] times = Arrays.stream(inner).mapToDouble(i -> lat[i]).toArray();
      double expected = EXACT_SPEED * (type == ElementType.LINE ? 1 : Math.sqrt(ACROSS / yy));
      assertThat(1 / slope(depths, times))
          .as("%d degrees", degrees)
          .isCloseTo(expected, withinPercentage(1.5));
    }
  }

  /** The verdicts of an uncorrected mesh four times finer are the reference. */
  @Test
  void aWeakWaveBlocksWhereANarrowStrandOpensAndPassesFromAWideOne() {
    CellKind weak =
        calibrated(
            CellModels.builtIn("tentusscher2006").variant("epi", Map.of("GNa", 0.17), Map.of()));
    for (double width : new double[] {1.5, 4}) {
      boolean fine = passes(weak, width, width / 8, Numerics.of(Method.MULTIRATE));

      assertThat(fine).isEqualTo(width > 2);
      assertThat(passes(weak, width, width / 2, CORRECTED)).as("width %s", width).isEqualTo(fine);
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"MULTIRATE", "OST"})
  void theBitsDependNeitherOnThreadsNorOnACheckpoint(Method method) throws IOException {
    Mesh mesh = CutBoxes.of(ElementType.TRIANGLE, new double[] {40, 40}, 1, 0.2, 2);
    Conductivity oblique = Conductivity.uniform(mesh.elementCount(), 1, ACROSS, new Vec3(2, 1, 0));
    Monodomain problem = problem(mesh, oblique, NAGUMO, Volume.ball(Vec3.ZERO, 6));
    Numerics numerics = Numerics.of(method).withSubgrid();
    ByteArrayOutputStream saved = new ByteArrayOutputStream();
    try (Solver first =
        solver(problem, numerics, 30, 2, new ActivationMap(mesh.nodeCount(), null))) {
      first.advanceTo(12.235);
      first.save(saved);
    }

    ActivationMap resumed = new ActivationMap(mesh.nodeCount(), null);
    try (Solver second = solver(problem, numerics, 30, 3, resumed)) {
      second.restore(new ByteArrayInputStream(saved.toByteArray()));
      second.finish();
    }

    assertThat(Arrays.stream(resumed.lat()).filter(time -> time > 13).count()).isGreaterThan(300);
    assertThat(Arrays.equals(resumed.lat(), lat(problem, numerics, 30))).isTrue();
  }

  /** Half of a strand, and of the sheet into which it opens. */
  private static boolean passes(CellKind cell, double width, double spacing, Numerics numerics) {
    Mesh box = Grid.fit(new double[] {36, 12}, spacing).mesh();
    Mesh mesh =
        Submesh.of(box, e -> box.centroid(e).x() > 24 || box.centroid(e).y() < width / 2).mesh();
    Conductivity unit = Conductivity.isotropic(mesh.elementCount(), 1);
    double[] lat = lat(problem(mesh, unit, cell, Volume.between(0, 0, 10)), numerics, 70);
    return IntStream.range(0, lat.length).anyMatch(i -> mesh.position(i).x() > 34 && lat[i] > 0);
  }

  private static CellKind calibrated(CellModel model) {
    Kernel kernel = Kernels.compile(model, KernelOptions.DEFAULT);
    return new CellKind(
        kernel, kernel.initialState(), WaveCalibration.of(kernel, kernel.initialState()));
  }

  private static Monodomain problem(
      Mesh mesh, Conductivity conductivity, CellKind cell, Volume electrode) {
    int[] inside =
        IntStream.range(0, mesh.nodeCount())
            .filter(i -> electrode.distance(mesh.position(i)) <= 0)
            .toArray();
    Stimulus pulse =
        Stimulus.single(inside, 60, 0, 1.5)
            .through(Coverage.of(mesh, conductivity, electrode, all -> true, inside));
    return Monodomain.of(
        mesh, conductivity, List.of(cell), new int[mesh.nodeCount()], List.of(pulse));
  }

  private static Solver solver(
      Monodomain problem, Numerics numerics, double duration, int threads, ActivationMap map) {
    List<Kernel> kernels = List.of(problem.kinds().get(0).kernel());
    return new Solver(
        problem,
        numerics.stepping(problem.discretisation().stableStep(), kernels),
        duration,
        threads,
        List.of(map));
  }

  private static double[] lat(Monodomain problem, Numerics numerics, double duration) {
    ActivationMap map = new ActivationMap(problem.nodeCount(), null);
    try (Solver solver = solver(problem, numerics, duration, 1, map)) {
      solver.finish();
    }
    return map.lat();
  }

  private static double slope(double[] x, double[] y) {
    var centered = new ArrayRealVector(x).mapSubtract(Arrays.stream(x).average().orElseThrow());
    return centered.dotProduct(new ArrayRealVector(y)) / centered.dotProduct(centered);
  }
}
