package org.daeti.pipeline;

import static org.assertj.core.api.Assertions.assertThat;
import static org.daeti.pipeline.Studies.STRAND;
import static org.daeti.pipeline.Studies.column;
import static org.daeti.pipeline.Studies.ids;
import static org.daeti.pipeline.Studies.problems;
import static org.daeti.pipeline.Studies.study;

import java.util.List;
import org.daeti.scenario.MeshSpec;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class OverridesTest {
  private static final String METHODS =
      STRAND + "sweep: {solver.method: [daeti, ostar, ost]}\nreference: {solver.method: ost}\n";

  @Test
  void anOverrideIsLikeAnEditOfTheFile() {
    assertThat(
            ids(
                study(
                    METHODS,
                    "duration=1 ms",
                    "scenario.duration=0.02 s",
                    "record.probes.end=null")))
        .isEqualTo(ids(study(METHODS.replace("10 ms", "20 ms").replace("{end: [2 mm]}", "{}"))));
  }

  @Test
  void oneValueNarrowsAnAxisAndMayLoseTheReference() {
    StudyPlan study = study(METHODS, "solver.method=ostar");
    assertThat(column(study, "solver_method")).containsExactly("ostar");
    assertThat(ids(study)).containsExactly(ids(study(METHODS)).get(1));
    assertThat(study.runs().get(0).referenceId()).isNull();
    assertThat(study.warnings()).anyMatch(warning -> warning.contains("nothing can be compared"));
  }

  @Test
  void aListOrARangeReplacesAnAxisOrAddsOne() {
    StudyPlan study =
        study(
            METHODS,
            "solver.method=[ost, multirate]",
            "duration={from: 5 ms, to: 6 ms, step: 1 ms}");
    assertThat(study.runs())
        .map(Run::values)
        .containsExactly(
            List.of("ost", 5.0),
            List.of("ost", 6.0),
            List.of("multirate", 5.0),
            List.of("multirate", 6.0));
    assertThat(study.runs().get(3).referenceId()).isEqualTo(study.runs().get(1).id());
  }

  @Test
  void aListIsOneValueWhereTheKeyTakesAList() {
    String sizes = STRAND + "sweep: {mesh.size: [[2 mm], [3 mm], [4 mm]]}";
    assertThat(column(study(sizes, "mesh.size=[5 mm]"), "mesh_size")).containsExactly("[0.5 cm]");
    assertThat(column(study(sizes, "mesh.size=[[5 mm], [6 mm]]"), "mesh_size"))
        .containsExactly("[0.5 cm]", "[0.6 cm]");
  }

  @Test
  void aWholeSectionOverridesTheAxesInsideIt() {
    assertThat(column(study(METHODS, "solver={method: ost}"), "solver_method"))
        .containsExactly("ost");
    String seeds =
        STRAND
            + "  fibrosis: {fraction: 0.1}\nsweep: {fibrosis.seed: [1, 2]}\nreplicates: [fibrosis.seed]";
    assertThat(ids(study(seeds, "fibrosis=null"))).isEqualTo(ids(study(STRAND)));
  }

  @Test
  void aSampleGoesWithItsLastPath() {
    String drawn =
        STRAND
            + "  fibrosis: {fraction: 0.1}\n"
            + "sample: {count: 3, paths: {fibrosis.fraction: {type: uniform, min: 0, max: 0.2}}}";
    assertThat(ids(study(drawn, "fibrosis=null"))).isEqualTo(ids(study(STRAND)));
    assertThat(column(study(drawn, "fibrosis.fraction=[0.1, 0.2]"), "fibrosis_fraction"))
        .containsExactly(0.1, 0.2);
  }

  @Test
  void anOverrideReachesIntoTheSectionsOfVariants() {
    StudyPlan study =
        study(
            STRAND + "variants: {a: {mesh: {type: box, size: [3 mm], spacing: 1 mm}}}",
            "mesh.spacing=50 um");
    assertThat(study.runs().get(0).scenario().mesh())
        .isEqualTo(new MeshSpec.Box(List.of(0.3), 0.005));
  }

  @Test
  void aVariantKeepsItsOwnValueAndSaysSo() {
    StudyPlan study = study(STRAND + "variants: {a: {}, b: {duration: 7 ms}}", "duration=5 ms");
    assertThat(study.runs()).map(run -> run.scenario().duration()).containsExactly(5.0, 7.0);
    assertThat(study.warnings())
        .anyMatch(warning -> warning.contains("does not reach the variant at s.yaml:9"));
  }

  @Test
  void theKeysOfTheStudyCanBeSetToo() {
    String variants = STRAND + "variants: {a: {}, b: {duration: 7 ms}}\nreference: {variant: a}";
    StudyPlan study =
        study(variants, "variants.a=null", "variants.b.solver.method=ost", "name=other");
    assertThat(study.name()).isEqualTo("other");
    assertThat(ids(study)).isEqualTo(ids(study(STRAND, "duration=7 ms", "solver.method=ost")));
    assertThat(study(METHODS, "sweep=null", "reference=null").runs()).hasSize(1);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          duration                  | write PATH=VALUE
          duration=                 | write PATH=VALUE
          =5 ms                     | is not a path
          duration=5                | needs a unit
          duration=[5 ms            | not valid YAML
          mesh.spaceing=1 mm        | did you mean 'spacing'?
          mesh.path=x               | unknown key 'path'
          stimuli.s9=null           | there is no entry 's9'
          stimuli.s1.period=0.5 ms  | must be longer
          """)
  void aFaultNamesTheOption(String setting, String message) {
    assertThat(problems(STRAND, setting))
        .singleElement()
        .asString()
        .startsWith("--set " + setting + ": ")
        .contains(message);
  }
}
