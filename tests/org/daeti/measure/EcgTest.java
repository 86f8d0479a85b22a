package org.daeti.measure;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.daeti.fem.Assembly;
import org.daeti.fem.Conductivity;
import org.daeti.mesh.Grid;
import org.daeti.mesh.Mesh;
import org.daeti.mesh.Vec3;
import org.junit.jupiter.api.Test;

class EcgTest {
  private static final Mesh BAR = Grid.fit(new double[] {1, 0.4, 0.4}, 0.05).mesh();

  private static EcgRecorder recorder(Map<String, Vec3> sites, double interval) {
    Conductivity d = Conductivity.uniform(BAR.elementCount(), 0.002, 0.0005, new Vec3(1, 0, 0));
    return new EcgRecorder(BAR, Assembly.assemble(BAR, d).stiffness(), sites, interval);
  }

  @Test
  void aPlaneFrontGivesItsSolidAngle() {
    EcgRecorder recorder =
        recorder(
            Map.of(
                "ahead", new Vec3(2.025, 0.2, 0.2),
                "behind", new Vec3(-0.975, 0.2, 0.2),
                "beside", new Vec3(0.525, 2, 0.2)),
            1);
    double[] v = new double[BAR.nodeCount()];
    Arrays.setAll(v, node -> BAR.position(node).x() < 0.525 ? 20 : -80);
    recorder.start(v);
    // A double layer of 100 mV in 2.8 mS/cm, in a bath of 2 mS/cm, seen through a 0.4 cm square.
    double solidAngle = 4 * Math.asin(0.04 / (0.04 + 1.5 * 1.5));
    double expected = 100 * 2.8 / 2 * solidAngle / (4 * Math.PI);
    assertThat(recorder.potentials().get("ahead")[0]).isCloseTo(expected, withinPercentage(0.5));
    assertThat(recorder.potentials().get("behind")[0]).isCloseTo(-expected, withinPercentage(0.5));
    assertThat(recorder.potentials().get("beside")[0]).isCloseTo(0, within(1e-9));
  }

  @Test
  void restGivesNothingEvenOnANodeAndSamplesKeepTheirPace() {
    EcgRecorder recorder = recorder(Map.of("on", Vec3.ZERO), 1);
    double[] v = new double[BAR.nodeCount()];
    Arrays.fill(v, -85);
    recorder.start(v);
    for (int step = 1; step <= 10; step++) {
      recorder.observeStep(0.3 * step, v);
    }
    assertThat(recorder.times()).containsExactly(new double[] {0, 1.2, 2.1, 3}, within(1e-9));
    assertThat(recorder.potentials().get("on")).containsExactly(new double[4], within(1e-9));
  }

  @Test
  void leadsFollowEinthovenGoldbergerAndWilson() {
    Map<String, double[]> leads =
        EcgLeads.of(
            Map.of(
                "ra", new double[] {1},
                "LA", new double[] {3},
                "LL", new double[] {8},
                "v2", new double[] {10},
                "esophagus", new double[] {7}));
    Map<String, Double> first = new HashMap<>();
    leads.forEach((name, values) -> first.put(name, values[0]));
    assertThat(first)
        .containsAllEntriesOf(
            Map.of(
                "I",
                2.0,
                "II",
                7.0,
                "III",
                5.0,
                "aVR",
                -4.5,
                "aVL",
                -1.5,
                "aVF",
                6.0,
                "V2",
                6.0,
                "esophagus",
                7.0))
        .doesNotContainKeys("v2", "V1");
    assertThat(EcgLeads.of(Map.of("V1", new double[] {2})).get("V1")).containsExactly(2);
  }

  @Test
  void qrsLeavesOutTheTWaveAndIsNullUntilItHasEnded() {
    double[] times = new double[400];
    double[] lead = new double[400];
    for (int t = 0; t < times.length; t++) {
      times[t] = t;
      lead[t] =
          Math.max(0, 1 - Math.abs(t - 90) / 40.0) + Math.max(0, 0.5 - Math.abs(t - 300) / 100.0);
    }
    assertThat(EcgQrs.duration(times, List.of(lead), 0)).isEqualTo(80);
    assertThat(EcgQrs.duration(Arrays.copyOf(times, 120), List.of(lead), 0)).isNull();
    assertThat(EcgQrs.duration(times, List.of(new double[400]), 0)).isNull();
  }
}
