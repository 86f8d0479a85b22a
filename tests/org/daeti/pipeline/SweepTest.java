package org.daeti.pipeline;

import static org.assertj.core.api.Assertions.assertThat;
import static org.daeti.pipeline.Studies.STRAND;
import static org.daeti.pipeline.Studies.column;
import static org.daeti.pipeline.Studies.ids;
import static org.daeti.pipeline.Studies.study;

import java.util.List;
import java.util.Map;
import org.daeti.scenario.MeshSpec;
import org.daeti.scenario.Scenario;
import org.junit.jupiter.api.Test;

class SweepTest {
  @Test
  void runsAreTheProductOfTheAxesWithTypedColumns() {
    StudyPlan study =
        study(
            STRAND
                + """
                sweep:
                  mesh.spacing: [100 um, 0.2 mm]
                  solver.method: [OST, daeti]
                  solver.tables: [false]
                  stimuli.s1.count: [1]
                  mesh.size: [[3 mm]]
                """);
    assertThat(study.axes())
        .containsExactly(
            new Axis("mesh.spacing", "mesh_spacing_cm", Axis.Type.DOUBLE, false),
            new Axis("solver.method", "solver_method", Axis.Type.TEXT, false),
            new Axis("solver.tables", "solver_tables", Axis.Type.BOOLEAN, false),
            new Axis("stimuli.s1.count", "stimuli_s1_count", Axis.Type.LONG, false),
            new Axis("mesh.size", "mesh_size", Axis.Type.TEXT, false));
    assertThat(column(study, "solver_method")).containsExactly("ost", "daeti", "ost", "daeti");
    assertThat(study.runs().get(2).values()).containsExactly(0.02, "ost", false, 1L, "[0.3 cm]");
    assertThat(study.runs().get(2).scenario().mesh())
        .isEqualTo(new MeshSpec.Box(List.of(0.3), 0.02));
    assertThat(study.hasReplicates()).isFalse();
  }

  @Test
  void rangesStepInDecimalsAndIncludeTheirEnd() {
    assertThat(
            column(
                study(STRAND + "sweep: {tissue.scale.GKr: {from: 0.1, to: 0.7, step: 0.1}}"),
                "tissue_scale_gkr"))
        .containsExactly(0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7);
    assertThat(
            column(
                study(STRAND + "sweep: {mesh.spacing: {from: 0.2 mm, to: 0.009 cm, step: -50 um}}"),
                "mesh_spacing_cm"))
        .containsExactly(0.02, 0.015, 0.01);
  }

  @Test
  void aReferenceHasAllOtherAxesEqual() {
    StudyPlan study =
        study(
            STRAND
                + """
                variants: {baseline: {}, block: {tissue.scale.GKr: 0.5}}
                sweep: {duration: [10 ms, 20 ms], solver.dt: [0.1 ms, 0.01 ms]}
                reference: {variant: baseline, solver.dt: 10 us}
                """);
    List<String> ids = ids(study);
    assertThat(study.runs())
        .map(run -> run.referenceId() == null ? -1 : ids.indexOf(run.referenceId()))
        .containsExactly(1, -1, 3, -1, 1, 1, 3, 3);
    assertThat(study.runs().get(4).variant()).isEqualTo("block");
  }

  @Test
  void replicatesLeaveTheOtherColumnsToGroupBy() {
    StudyPlan study =
        study(
            STRAND
                + """
                variants:
                  a:
                  b: {duration: 5 ms}
                sweep: {fibrosis.fraction: [0, 0.1], fibrosis.seed: {from: 1, to: 3}}
                replicates: [fibrosis.seed]
                """);
    assertThat(study.runs()).hasSize(12);
    assertThat(study.hasReplicates()).isTrue();
    assertThat(study.groupColumns()).containsExactly("variant", "fibrosis_fraction");
  }

  @Test
  void namesMayHoldDotsAndListsHavePlaces() {
    Scenario scenario =
        study(
                STRAND
                    + """
                    sweep:
                      tissue.scale.ikr.GKr: [0.5]
                      tissue.drugs.d.concentration: [1 uM]
                      tissue.drugs.d.block.iks.GKs.ic50: [2 nM]
                      record.probes.end.0: [1 mm]
                      stimuli.s1.where.x[1]: [0.5 mm]
                    """)
            .runs()
            .get(0)
            .scenario();
    assertThat(scenario.tissue().scale()).isEqualTo(Map.of("ikr.GKr", 0.5));
    assertThat(scenario.tissue().drugs().get("d").block().get("iks.GKs").ic50()).isEqualTo(0.002);
    assertThat(scenario.record().probes()).isEqualTo(Map.of("end", List.of(0.1)));
    assertThat(scenario.stimuli().get("s1").where().x()).containsExactly(0.0, 0.05);
  }

  @Test
  void aPartIsChangedAfterItsWholeWhateverTheirOrder() {
    StudyPlan study =
        study(STRAND + "sweep: {mesh.spacing: [50 um], mesh: [{type: box, size: [4 mm]}]}");
    assertThat(study.runs().get(0).scenario().mesh())
        .isEqualTo(new MeshSpec.Box(List.of(0.4), 0.005));
  }

  @Test
  void aControlStaysAControlAndKeepsARowForEachSeed() {
    StudyPlan study =
        study(
            STRAND
                + """
                variants: {control: {fibrosis: null}, fibrotic: {fibrosis.fraction: 0.1}}
                sweep: {fibrosis.seed: [1, 2]}
                """);
    assertThat(study.runs())
        .map(run -> run.scenario().fibrosis() != null)
        .containsExactly(false, false, true, true);
    assertThat(ids(study)).doesNotHaveDuplicates().startsWith(ids(study(STRAND)).get(0));
    assertThat(study.warnings()).anyMatch(warning -> warning.contains("1 of the runs repeat"));
  }

  @Test
  void aVariantThatDropsKeysIsWarnedOf() {
    StudyPlan study = study(STRAND + "variants: {a: {record: {maps: true}}}");
    assertThat(study.runs().get(0).scenario().record().probes()).isEmpty();
    assertThat(study.warnings())
        .anyMatch(warning -> warning.contains("drops probes; to change one key write record.maps"));
  }

  @Test
  void columnsThatWouldClashAreNumbered() {
    StudyPlan study =
        study(
            STRAND + "sweep: {record.probes.A.0: [1 mm], record.probes.a.0: [1 mm]}",
            "record.probes={a: [0 mm], A: [0 mm]}");
    assertThat(study.labelColumns())
        .containsExactly("record_probes_a_0_cm", "record_probes_a_0_2_cm");
  }

  @Test
  void tenThousandRunsShareWhatTheyHaveInCommon() {
    StudyPlan study =
        study(
            STRAND
                + "sweep: {stimuli.s1.amplitude: {from: 1 A/F, to: 100 A/F, step: 1 A/F}, duration: {from: 11 ms, to: 110 ms, step: 1 ms}}");
    assertThat(ids(study).stream().distinct()).hasSize(10_000);
    assertThat(study.runs().get(9_999).scenario().tissue())
        .isSameAs(study.runs().get(0).scenario().tissue());
  }

  @Test
  void theResolvedPipelineIsTheSameStudy() {
    StudyPlan study =
        study(
            STRAND
                + """
                variants: {a: {}, b: {record.probes.end: null, solver: {method: ost}}}
                sweep: {duration: {from: 0.01 s, to: 0.02 s, step: 0.01 s}, mesh.size: [[2 mm], [3 mm]]}
                sample: {count: 2, paths: {tissue.scale.GKr: {type: log-normal, median: 1, sigma: 0.1}}}
                reference: {variant: b, mesh.size: [0.3 cm]}
                """,
            "mesh.spacing=200um");
    StudyPlan again = study(study.resolvedJson());
    assertThat(again.runs()).isEqualTo(study.runs());
    assertThat(again.resolvedJson())
        .isEqualTo(study.resolvedJson())
        .contains("\"0.02 cm\"", "\"method\" : \"daeti\"");
  }
}
