package org.daeti.measure;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.BitSet;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.daeti.fem.Conductivity;
import org.daeti.mesh.Grid;
import org.daeti.mesh.Mesh;
import org.daeti.mesh.Vec3;
import org.daeti.solver.Monodomain;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PhaseSingularitiesTest {
  private static final Mesh SHEET = Grid.fit(new double[] {1, 1}, 0.05).mesh();
  private static final Vec3 CORE = new Vec3(0.42, 0.63, 0);

  @ParameterizedTest
  @CsvSource({"1, 1", "-1, 1", "1, 12"})
  void findsTheCoreOfAnArchimedeanSpiralAndItsSense(int sense, double every) {
    List<PhaseSingularities.Tip> tips =
        watch(
            every,
            (at, time) -> {
              Vec3 offset = at.minus(CORE);
              return Math.cos(
                      sense * Math.atan2(offset.y(), offset.x()) + 6 * offset.length() - time / 8)
                  * Math.tanh(offset.length() / 0.1);
            });
    assertThat(tips)
        .hasSize((int) (60 / every))
        .allSatisfy(
            tip -> {
              assertThat(tip.position().distance(CORE)).isLessThan(0.036);
              assertThat(tip.charge()).isEqualTo(sense);
            });
  }

  @Test
  void aPlaneWaveHasNone() {
    assertThat(watch(5, (at, time) -> Math.cos(9 * at.x() + 4 * at.y() - time / 8))).isEmpty();
  }

  private interface Wave {
    double at(Vec3 position, double time);
  }

  private static List<PhaseSingularities.Tip> watch(double every, Wave wave) {
    int nodes = SHEET.nodeCount();
    Monodomain tissue =
        Monodomain.of(
            SHEET,
            Conductivity.isotropic(SHEET.elementCount(), 1),
            List.of(),
            new int[nodes],
            List.of());
    BitSet all = new BitSet();
    all.set(0, nodes);
    PhaseSingularities observer = new PhaseSingularities(tissue, SHEET.elements(), all, every, 0.5);
    IntFunction<double[]> potential =
        step ->
            IntStream.range(0, nodes)
                .mapToDouble(node -> -40 + 45 * wave.at(SHEET.position(node), step / 2.0))
                .toArray();
    observer.start(potential.apply(0));
    for (int step = 1; step <= 120; step++) {
      observer.observeStep(step / 2.0, potential.apply(step));
    }
    return observer.tips();
  }
}
