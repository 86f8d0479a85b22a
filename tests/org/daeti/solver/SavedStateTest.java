package org.daeti.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import org.daeti.measure.ActivationMap;
import org.daeti.measure.ProbeRecorder;
import org.daeti.mesh.Grid;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class SavedStateTest {
  private static final Monodomain S1 = SolverTest.front(Grid.fit(new double[] {2}, 0.01).mesh());
  private static final Monodomain S1_S2 =
      S1.withStimuli(
          List.of(S1.stimuli().get(0), Stimulus.single(new int[] {150, 151, 152}, 90, 6.05, 1)));

  private record Run(Solver solver, ActivationMap map, ProbeRecorder probe) {
    static Run of(Monodomain problem, Method method, double duration) {
      ActivationMap map = new ActivationMap(problem.nodeCount(), null);
      ProbeRecorder probe = newProbe();
      Stepping stepping = ToyCells.BISTABLE.stepping(method, problem);
      return new Run(new Solver(problem, stepping, duration, 1, List.of(map, probe)), map, probe);
    }
  }

  @ParameterizedTest
  @EnumSource
  void aRunContinuedFromAnothersPrefixHasTheBitsOfAnUnbrokenOne(Method method) throws IOException {
    Run unbroken = Run.of(S1_S2, method, 15);
    SolveStats expected = unbroken.solver.finish();

    Run continued = Run.of(S1_S2, method, 15);
    continued.solver.restore(new ByteArrayInputStream(prefix(method)));
    assertThat(continued.solver.time()).isBetween(5.4, 6.05);
    assertThat(continued.solver.finish().cellSteps()).isEqualTo(expected.cellSteps());
    assertThat(continued.map.lat()).isEqualTo(unbroken.map.lat());
    assertThat(continued.map.lat()[160]).isGreaterThan(6);
    assertThat(continued.probe.trace()).isEqualTo(unbroken.probe.trace());
    assertThat(continued.probe.beats()).hasSize(1).isEqualTo(unbroken.probe.beats());
  }

  @Test
  void aDamagedOrForeignStateIsRefused() throws IOException {
    byte[] saved = prefix(Method.DAETI);
    assertRefused(Arrays.copyOf(saved, saved.length - 9), Method.DAETI);
    assertRefused(saved, Method.OST);
    saved[200] ^= 1;
    assertRefused(saved, Method.DAETI);
  }

  @Test
  void observersMayBeReorderedOrDroppedAndStatelessOnesAdded() throws IOException {
    Run unbroken = Run.of(S1, Method.DAETI, 15);
    unbroken.solver.finish();

    ActivationMap map = new ActivationMap(S1.nodeCount(), null);
    ProbeRecorder probe = newProbe();
    finishFromPrefix(List.of(probe, new Observer() {}, map));
    assertThat(map.lat()).isEqualTo(unbroken.map.lat());
    assertThat(probe.trace()).isEqualTo(unbroken.probe.trace());

    ProbeRecorder alone = newProbe();
    finishFromPrefix(List.of(alone));
    assertThat(alone.trace()).isEqualTo(unbroken.probe.trace());
  }

  @Test
  void aSolverThatFailedToRestoreDoesNotRun() throws IOException {
    byte[] saved = prefix(Method.DAETI);
    Solver solver = Run.of(S1, Method.DAETI, 15).solver;
    assertThatThrownBy(() -> solver.restore(new ByteArrayInputStream(saved, 0, saved.length / 2)))
        .isInstanceOf(IOException.class);
    assertThatThrownBy(solver::finish).isInstanceOf(IllegalStateException.class);
  }

  private static ProbeRecorder newProbe() {
    return new ProbeRecorder(new int[] {30}, new double[] {1}, 0.5, null);
  }

  private static void finishFromPrefix(List<Observer> observers) throws IOException {
    try (Solver solver =
        new Solver(S1, ToyCells.BISTABLE.stepping(Method.DAETI, S1), 15, 1, observers)) {
      solver.restore(new ByteArrayInputStream(prefix(Method.DAETI)));
      solver.finish();
    }
  }

  private static void assertRefused(byte[] saved, Method method) {
    assertThatThrownBy(() -> Run.of(S1, method, 15).solver.restore(new ByteArrayInputStream(saved)))
        .isInstanceOf(IOException.class);
  }

  private static byte[] prefix(Method method) throws IOException {
    Solver solver = Run.of(S1, method, 10).solver;
    assertThat(solver.advanceTo(6.05)).isTrue();
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    solver.save(out);
    return out.toByteArray();
  }
}
