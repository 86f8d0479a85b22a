package org.daeti.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.daeti.solver.ToyCells.BISTABLE;
import static org.daeti.solver.ToyCells.INERT;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.daeti.fem.Assembly;
import org.daeti.fem.Conductivity;
import org.daeti.input.BadInputException;
import org.daeti.measure.ActivationMap;
import org.daeti.mesh.ElementType;
import org.daeti.mesh.Grid;
import org.daeti.mesh.Mesh;
import org.daeti.mesh.TestMeshes;
import org.daeti.mesh.Vec3;
import org.daeti.solver.multirate.MultirateSteps;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class SolverTest {
  @Property(tries = 40, seed = "1")
  void overlappingStimuliDeliverTheirChargeAndDiffusionKeepsIt(
      @ForAll Method method, @ForAll ElementType type, @ForAll long seed) {
    Mesh mesh = TestMeshes.jittered(TestMeshes.unit(type, 4), 0.03, seed);
    int[] left = ToyCells.nodes(mesh, p -> p.x() < 0.6);
    int[] right = ToyCells.nodes(mesh, p -> p.x() > 0.4);
    SplittableRandom random = new SplittableRandom(seed);
    double width = random.nextDouble(0.003, 0.5);
    Monodomain problem =
        INERT.on(
            mesh,
            Conductivity.uniform(mesh.elementCount(), 0.1, 0.03, new Vec3(1, 1, 1)),
            Stimulus.single(left, 30, 0, width),
            new Stimulus(right, -20, random.nextDouble(0.3), 0.037, 0.251, 3));
    double[] v = ToyCells.solve(problem, INERT.stepping(method, problem), 1.6, 1);

    double[] mass = problem.discretisation().mass();
    double delivered =
        30 * width * Arrays.stream(left).mapToDouble(n -> mass[n]).sum()
            - 20 * 0.037 * 3 * Arrays.stream(right).mapToDouble(n -> mass[n]).sum();
    assertThat(charge(problem, v)).isCloseTo(delivered, within(1e-10));
  }

  @ParameterizedTest
  @EnumSource
  void aBistableFrontHasItsAnalyticSpeed(Method method) {
    Mesh cable = Grid.fit(new double[] {1}, 0.005).mesh();
    double[] lat = activation(front(cable), method);
    assertThat(0.4 / (lat[160] - lat[80]))
        .isCloseTo(ToyCells.frontSpeed(0.001), withinPercentage(1.5));
  }

  @Test
  void multirateStepsRoundSliversWithoutSlowingDownOrLosingCharge() {
    Mesh sheet =
        TestMeshes.cut(Grid.fit(new double[] {0.6, 0.2}, 0.01).mesh(), ElementType.TRIANGLE);
    double[] slivered = sheet.coordinates().clone();
    slivered[3 * (5 * 61 + 20)] += 0.00999;
    slivered[3 * (12 * 61 + 40)] += 0.0098;
    Monodomain problem = unsoftened(front(Mesh.of(slivered, sheet.elements())));
    assertThat(problem.discretisation().stableStep()).isLessThan(1e-4);
    Stepping multirate = BISTABLE.stepping(Method.MULTIRATE, problem);
    assertThat(MultirateSteps.of(multirate, problem.discretisation()).diffusionStep())
        .isGreaterThanOrEqualTo(0.01);

    double[] lat = activation(problem, Method.MULTIRATE);
    double[] regular = activation(front(sheet), Method.OST);
    for (int node : ToyCells.nodes(sheet, p -> p.x() > 0.45 && p.x() < 0.55)) {
      assertThat(lat[node]).isCloseTo(regular[node], withinPercentage(0.5));
    }

    int[] round = ToyCells.nodes(sheet, p -> p.x() < 0.195);
    Monodomain inert =
        unsoftened(
            INERT.on(problem.mesh(), problem.conductivity(), Stimulus.single(round, 50, 0, 1)));
    double delivered =
        50 * Arrays.stream(round).mapToDouble(n -> inert.discretisation().mass()[n]).sum();
    assertThat(charge(inert, ToyCells.solve(inert, multirate, 8, 1)))
        .isCloseTo(delivered, withinPercentage(1e-3));
  }

  @ParameterizedTest
  @EnumSource
  void anyNumberOfThreadsGivesTheSameBits(Method method) {
    Monodomain problem =
        front(TestMeshes.jittered(Grid.fit(new double[] {0.7, 0.7}, 0.01).mesh(), 0.001, 1));
    Stepping stepping = BISTABLE.stepping(method, problem);
    assertThat(ToyCells.solve(problem, stepping, 4, 3))
        .isEqualTo(ToyCells.solve(problem, stepping, 4, 1));
  }

  @Test
  void eachNodeTakesItsOwnSubstepsWhateverItsNeighboursInTheTileDo() {
    Mesh cable = Grid.fit(new double[] {3}, 0.01).mesh();
    double[] amplitudes = new SplittableRandom(1).doubles(cable.nodeCount(), -6, 25).toArray();
    Stimulus[] stimuli = new Stimulus[amplitudes.length];
    Arrays.setAll(stimuli, n -> Stimulus.single(new int[] {n}, amplitudes[n], 0, 2));
    Monodomain uncoupled =
        BISTABLE.on(cable, Conductivity.isotropic(cable.elementCount(), 0), stimuli);
    double[] together = ToyCells.solve(uncoupled, BISTABLE.stepping(Method.DAETI, uncoupled), 2, 1);

    for (int node = 0; node < together.length; node++) {
      double v = -80;
      double rate = 0;
      for (int step = 0; step < 20; step++) {
        int k = (int) Math.min((rate > 0 ? 5 : 1) + Math.floor(Math.abs(rate)), 5);
        double before = v;
        for (int substep = 0; substep < k; substep++) {
          v += 0.1 / k * (BISTABLE.rate().applyAsDouble(v) + amplitudes[node]);
        }
        rate = (v - before) / 0.1;
      }
      assertThat(together[node]).isEqualTo(v);
    }
  }

  @Test
  void divergenceIsToldWithTimeAndPosition() {
    Mesh cable = Grid.fit(new double[] {1}, 0.1).mesh();
    Monodomain problem =
        BISTABLE.on(
            cable, Conductivity.isotropic(10, 0), Stimulus.single(new int[] {5}, 1e9, 1, 1));
    assertThatThrownBy(() -> activation(problem, Method.OST))
        .isInstanceOf(DivergenceException.class)
        .hasMessageContainingAll("1.010 ms", "(0.5000, 0.000, 0.000) cm");
  }

  @Test
  void anUnstableOstStepIsRefused() {
    assertThat(new Numerics(Method.OST, 0.029, null, false).stepping(0.013235, List.of()).dt())
        .isEqualTo(0.029);
    assertThatThrownBy(
            () -> new Numerics(Method.OST, 0.03, null, false).stepping(0.013235, List.of()))
        .isInstanceOf(BadInputException.class)
        .hasMessageContainingAll("solver.dt", "0.02941 ms");
  }

  @Test
  void stepCountsForgiveRounding() {
    assertThat(Stepping.stepsWithin(0.3, 0.1)).isEqualTo(3);
    assertThat(Stepping.stepsToCover(0.07, 0.01)).isEqualTo(7);
    assertThat(Stepping.stepsToCover(0.071, 0.01)).isEqualTo(8);
  }

  static Monodomain front(Mesh mesh) {
    return BISTABLE.on(
        mesh,
        Conductivity.isotropic(mesh.elementCount(), 0.001),
        Stimulus.single(ToyCells.nodes(mesh, p -> p.x() < 0.055), 50, 0, 1));
  }

  /** With the stiff rows that softening would remove. */
  static Monodomain unsoftened(Monodomain p) {
    return new Monodomain(
        p.mesh(),
        p.conductivity(),
        Assembly.assemble(p.mesh(), p.conductivity()),
        p.kinds(),
        p.kindOfNode(),
        p.stimuli());
  }

  static double[] activation(Monodomain problem, Method method) {
    ActivationMap map = new ActivationMap(problem.nodeCount(), null);
    Solver.solve(problem, BISTABLE.stepping(method, problem), 22, 1, List.of(map));
    return map.lat();
  }

  private static double charge(Monodomain problem, double[] v) {
    double[] mass = problem.discretisation().mass();
    return IntStream.range(0, v.length).mapToDouble(n -> mass[n] * (v[n] + 80)).sum();
  }
}
