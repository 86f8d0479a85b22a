package org.daeti.cell.library;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.Map;
import java.util.Random;
import org.daeti.PublicData;
import org.daeti.cell.CellModel;
import org.daeti.cell.Evaluator;
import org.daeti.cell.Expr;
import org.daeti.cell.Models;
import org.daeti.cell.compile.Kernel;
import org.daeti.cell.compile.KernelOptions;
import org.daeti.cell.compile.Kernels;
import org.daeti.input.InputFiles;
import org.daeti.protocol.SingleCell;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The built-in equations against the curated CellML files, which others wrote from the papers. */
class BuiltInModelsTest {
  /** The files' names for the built-in models' states, in the order of those. */
  private static final String OHARA =
      """
      v CaMKt m hf hs hsp j jp mL hL hLp a ap iF iS iFp iSp d ff fs ffp fcaf fcas fcafp jca nca
      xrf xrs xs1 xs2 xk1 Jrelnp Jrelp nai nass ki kss cai cass cansr cajsr
      """;

  private static final String TEN_TUSSCHER =
      "V m h j d f f2 fCass r s Xr1 Xr2 Xs R_prime Ca_i Ca_ss Ca_SR Na_i K_i";

  @ParameterizedTest
  @CsvSource({"endo, 0", "epi, 1", "mid, 2"})
  void oharaHasThePublishedEquations(String type, double switchValue) {
    CellModel file =
        file("ohara_rudy_2011_endo").variant(null, Map.of(), Map.of("celltype", switchValue));
    assertSameRates(builtIn("ohara2011", type), file, OHARA);
    assertSameStart(builtIn("ohara2011", type), file, OHARA);
  }

  @ParameterizedTest
  @CsvSource({"endo, endo", "epi, epi", "mid, M"})
  void tenTusscherHasThePublishedEquations(String type, String suffix) {
    CellModel model = builtIn("tentusscher2006", type);
    assertSameRates(model, file("ten_tusscher_model_2006_" + suffix), TEN_TUSSCHER);
    assertSameStart(model, file("ten_tusscher_model_2006_epi"), TEN_TUSSCHER);
  }

  @Test
  void theTissueOharaDiffersInItsFastSodiumCurrentAlone() {
    CellModel model = CellModels.builtIn("ohara2011-tt");
    assertThat(sodium(model)).isEqualTo(sodium(CellModels.builtIn("tentusscher2006")));
    assertThat(model.definitions().stream().filter(d -> !d.name().startsWith("ina.")))
        .isSubsetOf(CellModels.builtIn("ohara2011").definitions());
    assertThat(model.cellTypes()).isEqualTo(CellModels.builtIn("ohara2011").cellTypes());
  }

  @Test
  void theFibroblastRestsWherePublished() {
    Kernel kernel = Kernels.compile(CellModels.builtIn("maccannell2007"), KernelOptions.SCALAR);
    double[] rest = SingleCell.adaptive(kernel).run(kernel.initialState(), List.of(), 20_000);
    assertThat(rest[0]).isCloseTo(-49.61, within(0.01));
  }

  private static List<Object> sodium(CellModel model) {
    return List.of(
        model.states().stream().filter(s -> s.name().startsWith("ina.")).toList(),
        model.parameters().stream().filter(p -> p.name().startsWith("ina.")).toList(),
        model.definitions().stream()
            .filter(d -> d.name().startsWith("ina."))
            .map(Object::toString)
            .sorted()
            .toList());
  }

  /** At random states, with every gate partly open so that no current hides. */
  private static void assertSameRates(CellModel ours, CellModel theirs, String names) {
    int[] place = places(theirs, names);
    Random random = new Random(1);
    for (int trial = 0; trial < 50; trial++) {
      double[] state = ours.initialState();
      double[] same = new double[state.length];
      for (int s = 0; s < state.length; s++) {
        boolean concentration = ours.states().get(s).name().matches("(sod|potass|calc)ium.*");
        double draw = random.nextDouble();
        state[s] = s == 0 ? -95 + 150 * draw : concentration ? state[s] * (0.5 + draw) : draw;
        same[place[s]] = state[s];
      }
      Evaluator mine = new Evaluator(ours, state, 0, 30);
      Evaluator reference = new Evaluator(theirs, same, 0, 30);
      for (int s = 0; s < state.length; s++) {
        Expr expected = theirs.states().get(place[s]).derivative();
        assertThat(mine.value(ours.states().get(s).derivative()))
            .as(ours.states().get(s).name())
            .isCloseTo(reference.value(expected), withinPercentage(1e-7));
      }
    }
  }

  private static void assertSameStart(CellModel ours, CellModel theirs, String names) {
    int[] place = places(theirs, names);
    assertThat(ours.states()).hasSize(place.length).hasSameSizeAs(theirs.states());
    for (int s = 0; s < place.length; s++) {
      assertThat(ours.initialState()[s]).isEqualTo(theirs.initialState()[place[s]]);
    }
  }

  private static int[] places(CellModel model, String names) {
    return List.of(names.strip().split("\\s+", -1)).stream()
        .mapToInt(name -> Models.index(model, name))
        .toArray();
  }

  private static CellModel builtIn(String name, String type) {
    return CellModels.builtIn(name).variant(type, Map.of(), Map.of());
  }

  private static CellModel file(String name) {
    String path = PublicData.path("cell-models/" + name + ".cellml").toString();
    return CellModels.load(path, InputFiles.local(), ModelHints.NONE);
  }
}
