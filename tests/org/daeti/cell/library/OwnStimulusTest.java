package org.daeti.cell.library;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Map;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.daeti.cell.CellModel;
import org.daeti.cell.Models;
import org.daeti.cell.Pulse;
import org.daeti.input.InputFiles;
import org.junit.jupiter.api.Test;

class OwnStimulusTest {
  @Test
  void aProtocolGivesItsEventsExactly() {
    CellModel model =
        load(
            """
            amplitude = -10
            I = amplitude * pace
            [[protocol]]
            1 0 0.5 0 0
            -2 next 0.25 0 0
            3 10 1 100 2
            """);
    assertThat(OwnStimulus.pulses(model, 1000))
        .containsExactly(
            new Pulse(0, 0.5, 10),
            new Pulse(0.5, 0.25, -20),
            new Pulse(10, 1, 30),
            new Pulse(110, 1, 30));
    assertThat(OwnStimulus.pulses(model.variant(null, Map.of("amplitude", 2.0), Map.of()), 0.25))
        .containsExactly(new Pulse(0, 0.25, 20));
  }

  @Property(tries = 40, seed = "1")
  void noPulseIsTooShortToBeFound(
      @ForAll @IntRange(max = 90_000) int startMicros,
      @ForAll @IntRange(min = 1, max = 3000) int lengthMicros) {
    double start = startMicros / 1e3;
    double length = lengthMicros / 1e3;
    CellModel model =
        load(
            "phase = t - floor(t / 100) * 100\nI = if(phase >= %s and phase <= %s + %s, -7, 0)"
                .formatted(start, start, length));
    List<Pulse> pulses = OwnStimulus.pulses(model, 300);
    assertThat(pulses).hasSize(3);
    for (int i = 0; i < 3; i++) {
      assertThat(pulses.get(i).start()).isCloseTo(start + 100 * i, within(1e-7));
      assertThat(pulses.get(i).duration()).isCloseTo(length, within(1e-7));
    }
  }

  @Test
  void aConstantCurrentLastsTheWholeRun() {
    assertThat(OwnStimulus.pulses(load("I = -7 label stimulus_current"), 50))
        .containsExactly(new Pulse(0, 50, 7));
    assertThat(OwnStimulus.pulses(load("I = i_app\ni_app = -3"), 50))
        .containsExactly(new Pulse(0, 50, 3));
    assertThat(OwnStimulus.pulses(load("I = 0 label stimulus_current"), 50)).isEmpty();
  }

  @Test
  void aSmoothStimulusDeliversItsCharge() {
    List<Pulse> pulses = OwnStimulus.pulses(load("I = if(t < 3, -sin(t), 0)"), 10);
    assertThat(pulses.stream().mapToDouble(p -> p.amplitude() * p.duration()).sum())
        .isCloseTo(1 - Math.cos(3), within(1e-3));
  }

  @Test
  void aStimulusThatDependsOnTheCellStaysInTheEquations() {
    CellModel model = load("I = pace * V\n[[protocol]]\n1 0 1 0 0");
    assertThat(OwnStimulus.pulses(model, 10)).isEmpty();
    assertThat(Models.rate(model, "V", 0)).isEqualTo(80);
  }

  @Test
  void aModelKeepsTheProtocolOfItsBaseUnlessItHasItsOwn() {
    String text = "[[model]]\ndaeti:base: ohara2011-tt\n";
    InputFiles files =
        Models.texts(Map.of("a.mmt", text, "b.mmt", text + "[[protocol]]\n2 3 4 0 0"));
    assertThat(OwnStimulus.pulses(CellModels.loadAsWritten("a.mmt", files, ModelHints.NONE), 100))
        .containsExactly(new Pulse(10, 0.5, 80));
    assertThat(OwnStimulus.pulses(CellModels.loadAsWritten("b.mmt", files, ModelHints.NONE), 100))
        .containsExactly(new Pulse(3, 4, 160));
  }

  private static CellModel load(String rest) {
    String text = "[[model]]\nc.V = -80\n[c]\nt = 0 bind time\npace = 0 bind pace\ndot(V) = -I\n";
    return CellModels.loadAsWritten(
        "m.mmt", Models.texts(Map.of("m.mmt", text + rest)), ModelHints.NONE);
  }
}
