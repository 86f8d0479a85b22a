package org.daeti.solver.diffusion;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import net.jqwik.api.constraints.IntRange;
import org.daeti.fem.Assembly;
import org.daeti.fem.Conductivity;
import org.daeti.fem.Discretisation;
import org.daeti.jit.Jit;
import org.daeti.mesh.ElementType;
import org.daeti.mesh.Grid;
import org.daeti.mesh.Mesh;
import org.daeti.mesh.TestMeshes;
import org.daeti.mesh.Vec3;
import org.daeti.solver.Team;
import org.daeti.solver.TissueState;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class DiffusionTest {
  @ParameterizedTest
  @EnumSource
  void convergesAtSecondOrderToACosineMode(ElementType type) {
    double order = Math.log(modeError(type, 8) / modeError(type, 16)) / Math.log(2);
    assertThat(order).isBetween(1.85, 2.15);
  }

  /** The L2 error of a decaying mode, on a mesh turned obliquely in space. */
  private static double modeError(ElementType type, int cells) {
    Mesh mesh = TestMeshes.unit(type, cells);
    Vec3 fiber = TestMeshes.rotated(new Vec3(1, 0, 0));
    Discretisation fem =
        Assembly.assemble(
            TestMeshes.moved(mesh, TestMeshes::rotated),
            Conductivity.uniform(mesh.elementCount(), 1, 0.25, fiber));
    double[] mode = new double[mesh.nodeCount()];
    for (int node = 0; node < mode.length; node++) {
      Vec3 p = mesh.position(node).times(Math.PI);
      mode[node] = Math.cos(p.x()) * Math.cos(p.y()) * Math.cos(p.z());
    }
    double time = 0.05;
    int steps = 4 * cells * cells;
    double decay = Math.exp(-Math.PI * Math.PI * (1 + 0.25 * (type.dimension() - 1)) * time);
    double[] v = diffuse(fem, false, 1, mode, new double[mode.length], time / steps, steps);
    return Math.sqrt(
        IntStream.range(0, v.length)
            .mapToDouble(n -> fem.mass()[n] * Math.pow(v[n] - decay * mode[n], 2))
            .sum());
  }

  @Property(tries = 12, seed = "1")
  void stencilsThreadsAndSharedPassesGiveTheBitsOfPlainSteps(
      @ForAll @IntRange(min = 1, max = 3) int dimension,
      @ForAll @IntRange(min = 1, max = 4) int threads,
      @ForAll @IntRange(min = 1, max = 11) int substeps,
      @ForAll boolean patchy,
      @ForAll long seed) {
    assumeTrue(Jit.vectorsAreFast(), "this JVM has no fast vectors");
    double[][] sizes = {{9000}, {50, 250}, {20, 6, 60}};
    Mesh box = Grid.fit(sizes[dimension - 1], 1).mesh();
    SplittableRandom random = new SplittableRandom(seed);
    Conductivity d = Conductivity.uniform(box.elementCount(), 1, 0.3, new Vec3(2, 1, 1));
    for (int element = 0; patchy && element < box.elementCount(); element++) {
      d.along()[element] = random.nextInt(3);
    }
    Discretisation fem = Assembly.assemble(box, d);
    double[] start = random.doubles(box.nodeCount(), -90, 40).toArray();

    double[] plain = start;
    double[] source = random.doubles(start.length, -5, 5).toArray();
    DiffusionRows rows = DiffusionRows.of(fem);
    for (int step = 0; step < substeps; step++) {
      double[] next = new double[plain.length];
      rows.step(plain, next, source, 0.05, 0, plain.length);
      plain = next;
    }
    assertThat(diffuse(fem, true, threads, start, source, 0.05, substeps)).isEqualTo(plain);
    assertThat(diffuse(fem, false, threads, start, source, 0.05, substeps)).isEqualTo(plain);
  }

  @Property(tries = 12, seed = "1")
  void aPatchGivesItsRowsTheBitsOfAPlainStep(
      @ForAll @DoubleRange(min = 0.01, max = 1) double share,
      @ForAll boolean stencils,
      @ForAll long seed) {
    Mesh box = Grid.fit(new double[] {40, 5, 3}, 1).mesh();
    Conductivity d = Conductivity.uniform(box.elementCount(), 1, 0.3, new Vec3(2, 1, 1));
    DiffusionRows matrix = DiffusionRows.of(Assembly.assemble(box, d));
    SplittableRandom random = new SplittableRandom(seed);
    double[] v = random.doubles(matrix.size(), -90, 40).toArray();
    int[] chosen = IntStream.range(0, v.length).filter(n -> random.nextDouble() < share).toArray();

    Rows rows = stencils && Jit.vectorsAreFast() ? StencilRows.of(matrix) : new SlicedRows(matrix);
    double[] source = random.doubles(v.length, -5, 5).toArray();
    double[] stepped = new double[v.length];
    rows.patch(chosen).step(v, stepped, source, 0.05);
    for (int row : chosen) {
      assertThat(stepped[row]).isEqualTo(matrix.stepped(v, source, 0.05, row));
    }
  }

  @Property(tries = 40, seed = "1")
  void superStepsCoverTheirSpanAndDampEveryMode(
      @ForAll @DoubleRange(min = 1, max = 500) double span) {
    double[] steps = SuperSteps.covering(span, 1, Integer.MAX_VALUE);
    assertThat(Arrays.stream(steps).sum()).isCloseTo(span, withinPercentage(1e-10));
    assertThat(steps.length).isLessThanOrEqualTo((int) (12 + span / 3));
    // An Euler step of 1 is just stable for the rate 2.
    for (double rate = 1e-4; rate <= 2; rate *= 1.01) {
      double factor = 1;
      for (double step : steps) {
        factor *= 1 - rate * step;
      }
      double z = rate * span;
      assertThat(factor).isCloseTo(Math.exp(-z), within(Math.min(z * z / 2, 0.5)));
    }
  }

  private static double[] diffuse(
      Discretisation fem,
      boolean vectorised,
      int threads,
      double[] start,
      double[] source,
      double dt,
      int steps) {
    try (Team team = new Team(threads)) {
      TissueState state = new TissueState(start.clone());
      System.arraycopy(source, 0, state.membraneRate(), 0, source.length);
      Diffusion diffusion = new Diffusion(fem, vectorised, team, state);
      diffusion.advance(dt, steps);
      return state.potential();
    }
  }
}
