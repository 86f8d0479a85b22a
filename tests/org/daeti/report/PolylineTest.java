package org.daeti.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.daeti.report.page.Chart.Mark;
import org.daeti.report.page.Chart.Series;
import org.daeti.report.page.Legend;
import org.hipparchus.analysis.interpolation.LinearInterpolator;
import org.junit.jupiter.api.Test;

class PolylineTest {
  @Property(tries = 30, seed = "1")
  void missesNoSampleByMoreThanTheTolerance(@ForAll long seed) {
    Random random = new Random(seed);
    double[] walk = new double[500];
    Polyline line = new Polyline(1, walk.length);
    for (int t = 0; t < walk.length; t++) {
      walk[t] = t == 0 ? 0 : walk[t - 1] + 0.5 * random.nextGaussian();
      line.add(t, walk[t]);
    }

    Series kept = line.whole("", Legend.Pen.FIRST, Mark.LINE);

    assertThat(kept.x().length).isLessThan(walk.length / 2);
    var drawn = new LinearInterpolator().interpolate(kept.x(), kept.y());
    for (int t = 0; t < walk.length; t++) {
      assertThat(drawn.value(t)).isCloseTo(walk[t], within(1 + 1e-9));
    }
  }

  @Test
  void aLongNoisyTraceIsBoundedAndKeepsItsSpike() {
    Random random = new Random(1);
    Polyline line = new Polyline(0.01, 300);
    for (int t = 0; t < 200_000; t++) {
      line.add(t, t == 77_777 ? 100 : random.nextDouble());
    }

    Series kept = line.whole("", Legend.Pen.FIRST, Mark.LINE);

    assertThat(kept.x().length).isLessThanOrEqualTo(300);
    assertThat(Arrays.stream(kept.y()).max()).hasValue(100);
    assertThat(line.lastTime()).isEqualTo(199_999);
  }
}
