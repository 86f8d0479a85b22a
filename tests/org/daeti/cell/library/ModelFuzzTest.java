package org.daeti.cell.library;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.daeti.Fuzzing;
import org.daeti.cell.CellModel;
import org.daeti.cell.Evaluator;
import org.daeti.cell.Models;
import org.daeti.input.BadInputException;
import org.daeti.input.InputFiles;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

@Tag("slow")
public class ModelFuzzTest {
  private static final String MMT =
      """
      [[model]]
      desc: ""\"a
        b""\"
      daeti:cell_types: a, b
      daeti:safe_step: 1 [us]
      f(x, y) = x // y % 2
      c.u = 0.1
      g.m = c.k
      [c]
      t = 0 in [s] bind time
      p = 0 bind pace
      k = 2 [mS/cm^2 (1e3)] : k
        daeti:b: 3
      V = u * 9 - 80 in [mV] label membrane_potential
      dot(u) = -(g.i + I) / k + \\
        if(t < 1 and not (k == 1), 1, 0)
      I = p * a
        a = -f(k, 3)^2 + 1
        label stimulus_current
      [g]
      use c.V as W, c.k
      dot(m) = piecewise(W < 0, exp(W), log(k, 2))
      i = m * dot(m)
      [[protocol]]
      1 0 1e-4 0 0
      2 next 1e-4 1 3
      """;

  /** Two files, with a form feed between them. */
  private static final String CELLML =
      """
      <model xmlns="http://www.cellml.org/cellml/1.1#">
      <import href="b"><component name="g" component_ref="h"/><units name="u" units_ref="u"/></import>
      <component name="c"><variable name="t" units="second"/><variable name="i" units="u"/>
      <variable name="V" units="u" initial_value="-8" id="membrane_voltage"/>
      <math><apply><eq/><apply><diff/><bvar><ci>t</ci></bvar><ci>V</ci></apply>
      <apply><minus/><ci>i</ci><ci>V</ci></apply></apply></math></component>
      <connection><map_components component_1="c" component_2="g"/>
      <map_variables variable_1="t" variable_2="t"/><map_variables variable_1="i" variable_2="i"/>
      </connection></model>\f<model xmlns="http://www.cellml.org/cellml/2.0#">
      <units name="u"><unit units="volt" prefix="milli" exponent="1" multiplier="2"/></units>
      <component name="h"><variable name="t" units="second"/><variable name="i" units="volt"/>
      <math><apply><eq/><ci>i</ci><piecewise><piece><cn type="e-notation">1<sep/>2</cn>
      <apply><lt/><ci>t</ci><cn>1</cn></apply></piece><otherwise><apply><root/>
      <degree><cn>3</cn></degree><pi/></apply></otherwise></piecewise></apply></math></component>
      <component name="k"/><encapsulation><component_ref component="h">
      <component_ref component="k"/></component_ref></encapsulation></model>
      """;

  @Test
  void mmtIsReadOrRefusedWhateverItHolds(@TempDir Path folder) {
    fuzz(folder, MMT, "[[model]]\ndaeti:base: maccannell2007\n[inab]\nINab = 0\n");
  }

  @Test
  void cellmlIsReadOrRefusedWhateverItHolds(@TempDir Path folder) {
    fuzz(folder, CELLML, "<?xml version='1.0'?><!DOCTYPE model SYSTEM 'x'>" + CELLML);
  }

  private static void fuzz(Path folder, String... texts) {
    List<byte[]> seeds = Stream.of(texts).map(text -> text.getBytes(UTF_8)).toList();
    seeds.forEach(seed -> assertThat(read(seed).states()).isNotEmpty());
    Fuzzing.run(ModelFuzzTest.class, "org.daeti.cell", seeds, 2_500, folder);
  }

  public static void fuzzerTestOneInput(byte[] data) {
    try {
      read(data);
    } catch (BadInputException refused) {
      // A refusal is a right answer.
    }
  }

  /** Evaluating proves that every name is defined before it is used. */
  private static CellModel read(byte[] data) {
    String[] parts = new String(data, UTF_8).split("\f", 2);
    InputFiles files = Models.texts(Map.of("a.x", parts[0], "b", parts[parts.length - 1]));
    CellModel written = CellModels.loadAsWritten("a.x", files, ModelHints.NONE);
    CellModel paced = CellModels.load("a.x", files, ModelHints.NONE);
    for (CellModel model : List.of(written, paced)) {
      Evaluator start = new Evaluator(model, model.initialState(), 0, 1);
      model.states().forEach(state -> start.value(state.derivative()));
    }
    OwnStimulus.pulses(written, 1);
    return paced;
  }
}
