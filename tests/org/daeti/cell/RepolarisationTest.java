package org.daeti.cell;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class RepolarisationTest {
  /** A jump from -80 to 20 mV at 1 ms that decays with a time constant of 50 ms, every 0.1 ms. */
  private static final double[] V =
      IntStream.range(0, 2000)
          .mapToDouble(i -> i < 10 ? -80 : -80 + 100 * Math.exp(-0.1 * (i - 10) / 50))
          .toArray();

  @Test
  void anExponentialDecayRepolarisesWhenItsLogarithmSays() {
    for (int percent : new int[] {30, 50, 90}) {
      double level = Repolarisation.level(percent, -80, 20);
      assertThat(Repolarisation.time(level, i -> 0.1 * i, V, 0).orElseThrow())
          .isCloseTo(1 - 50 * Math.log(1 - percent / 100.0), within(3e-5));
    }
  }

  @Test
  void aLevelThatIsNotReachedHasNoTime() {
    assertThat(Repolarisation.time(Repolarisation.level(99, -80, 20), i -> 0.1 * i, V, 0))
        .isEmpty();
  }
}
