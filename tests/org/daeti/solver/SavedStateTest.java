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
      ProbeRecorder probe = new ProbeRecorder(new int[] {30}, new double[] {1}, 0.5, null);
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
