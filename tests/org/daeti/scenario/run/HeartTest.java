package org.daeti.scenario.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.daeti.PublicData;
import org.daeti.input.InputFiles;
import org.daeti.mesh.Mesh;
import org.daeti.mesh.Vec3;
import org.daeti.mesh.io.MeshFile;
import org.daeti.scenario.record.Artifacts;
import org.daeti.scenario.record.RunResult;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class HeartTest {
  /** A cheap model with a long plateau, coupled strongly enough for a coarse mesh. */
  private static final String HEART =
      """
      mesh: {type: ventricles, spacing: 3 mm}
      tissue:
        model: quick.mmt
        set: {tau_close: 300}
        diffusion: 0.01 cm^2/ms
        anisotropy: 0.5
        fibers: {rule: doste2019}
      purkinje: {amplitude: 100 pA/pF}
      duration: 130 ms
      record: {maps: true, ecg: {}}
      """;

  private static final String TWICE_THRESHOLD = "purkinje={times_threshold: 2}";
  private static final String LBBB = "purkinje.blocked=[left_apex, left_base]";

  @Test
  void aBlockedLeftBundleSendsTheWaveThroughTheSeptumAndPacingMendsIt() {
    RunResult baseline = Scenarios.run(HEART, TWICE_THRESHOLD, "duration=70 ms");
    RunResult lbbb = Scenarios.run(HEART, TWICE_THRESHOLD, LBBB);
    RunResult paced =
        Scenarios.run(
            HEART,
            LBBB,
            "stimuli.lead={where: {sphere: {center: [28 mm, 0 mm, -25 mm], radius: 5 mm}}, amplitude: 100 pA/pF}",
            "duration=60 ms");
    assertThat(baseline.summary().activatedFraction()).isEqualTo(1);
    assertThat(lbbb.summary().activatedFraction()).isEqualTo(1);
    assertThat(baseline.stimuli()).extracting("startMs").containsExactly(0.0, 7.0, 4.0, 11.0);
    assertThat(lbbb.stimuli())
        .extracting("stimulus")
        .containsExactly("purkinje.right_apex", "purkinje.right_base");
    assertThat(lbbb.stimuli()).allMatch(RunResult.AppliedStimulus::captured);
    assertThat(lbbb.stimuli().get(0)).isEqualTo(baseline.stimuli().get(2));

    double rightOfSeptum =
        meanLat(lbbb, at -> Math.abs(at.y()) < 0.5 && Math.abs(at.x() + 2.7) < 0.2);
    double leftOfSeptum =
        meanLat(lbbb, at -> Math.abs(at.y()) < 0.5 && Math.abs(at.x() + 1.8) < 0.2 && at.z() > -3);
    assertThat(leftOfSeptum).isBetween(rightOfSeptum, meanLat(lbbb, HeartTest::inLeftWall));
    assertThat(lbbb.summary().latMeanMs()).isGreaterThan(1.5 * baseline.summary().latMeanMs());
    assertThat(meanLat(paced, HeartTest::inLeftWall))
        .isLessThan(0.5 * meanLat(lbbb, HeartTest::inLeftWall));

    assertThat(lbbb.ecg())
        .extracting("name")
        .startsWith("I", "II", "III", "aVR", "aVL", "aVF", "V1", "V2", "V3", "V4", "V5", "V6");
    assertThat(lbbb.summary().qrsMs()).isGreaterThan(1.5 * baseline.summary().qrsMs());
    assertThat(lbbb.summary().qrsMs()).isCloseTo(lbbb.summary().latMaxMs(), withinPercentage(10));
    // The clinical signs of the block: a deep trough in V1 and a broad peak in V6.
    assertThat(Arrays.stream(lbbb.ecg().get(6).vMv()).limit(60).sum()).isNegative();
    assertThat(Arrays.stream(lbbb.ecg().get(11).vMv()).limit(60).sum()).isPositive();
  }

  @Test
  void aBlockedRightBundleLeavesTheRightWallForLast() {
    RunResult rbbb =
        Scenarios.run(HEART, "purkinje.blocked=[right_base, right_apex]", "duration=80 ms");
    assertThat(meanLat(rbbb, at -> at.x() < -4))
        .isGreaterThan(2 * meanLat(rbbb, HeartTest::inLeftWall));
  }

  @Test
  void filesKeepTheOrderOfAUsersMeshWithUnusedNodes(@TempDir Path folder) {
    String file = PublicData.path("meshes/hearts/left-ventricle.vtu").toString();
    var scenario =
        Scenarios.of(
            HEART,
            "mesh={type: file, path: '" + file + "', unit: mm}",
            "ventricles={surfaces: {lv: 34722, epi: {tags: [34721]}}}",
            "tissue.fibers={rule: doste2019, lv: {endo: 0 deg, epi: 0 deg}}",
            "duration=10 ms");
    RunResult result = Simulation.run(scenario, Scenarios.context(1, Artifacts.in(folder)));
    assertThat(result.warnings()).anyMatch(warning -> warning.contains("base is not given"));

    Mesh given = MeshFile.read(InputFiles.local(), file, 0.1).mesh();
    Mesh written = MeshFile.read(InputFiles.local(), folder + "/anatomy.vtu", 1).mesh();
    assertThat(written.coordinates()).isEqualTo(given.coordinates());
    assertThat(written.elements().corners()).isEqualTo(given.elements().corners());
    Vec3 longAxis = new Vec3(-0.49, 0.57, 0.66);
    double alongAxis =
        IntStream.range(0, written.elementCount())
            .mapToDouble(element -> Math.abs(Vec3.at(written.fibers(), element).dot(longAxis)))
            .average()
            .orElseThrow();
    assertThat(alongAxis).as("fibers of no helix angle").isLessThan(0.2);
    Mesh trees = MeshFile.read(InputFiles.local(), folder + "/purkinje.vtu", 1).mesh();
    assertThat(trees.elementCount()).isEqualTo(trees.nodeCount() - 1);
  }

  @Test
  void surfacesInFilesSurviveRefinement() {
    String prefix = PublicData.path("meshes/hearts/crtdemo_").toString();
    RunResult result =
        Scenarios.run(
            HEART,
            "mesh={type: file, path: '"
                + prefix
                + "mesh_oriented.vtk', unit: mm, refine: {times: 1}}",
            "ventricles.surfaces.lv={file: '" + prefix + "LVendo_heart_cut.obj'}",
            "ventricles.surfaces.rv={file: '" + prefix + "RVendo_heart_cut.obj'}",
            "duration=18 ms");
    assertThat(result.stimuli()).hasSize(4).allMatch(RunResult.AppliedStimulus::captured);
    assertThat(result.warnings()).anyMatch(warning -> warning.contains("epi is not given"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          mesh.spacing=5 mm | 0.15 mm to 3 mm
          mesh={type: box, size: [1 cm, 1 cm], spacing: 1 mm} | needs the heart's surfaces
          ventricles.layers={endo: 0.5, mid: 0.5, epi: 0.3} | add up to 1
          ventricles.surfaces={lv: endo} | ventricles.surfaces.lv
          ventricles.surfaces={lv: lv, rv: lv} | its own tag
          ventricles.apex=[0 cm, 0 cm, -65 cm] | far from the epicardium
          purkinje.blocked=[left] | left_apex
          purkinje.period=1 ms | longer than the pulse
          purkinje.roots.right=[30 cm, 0 cm, 0 cm] | far from the right endocardium
          record.ecg.electrodes={avf: [0 cm, 0 cm, 9 cm]} | limb lead
          """)
  void refusesBeforeAnyWork(String override, String message) {
    assertThatThrownBy(() -> Scenarios.of(HEART, override)).hasMessageContaining(message);
  }

  private static boolean inLeftWall(Vec3 at) {
    return at.x() > 1.8;
  }

  private static double meanLat(RunResult result, Predicate<Vec3> part) {
    RunResult.NodeMaps nodes = result.nodes();
    return IntStream.range(0, nodes.node().length)
        .filter(node -> part.test(Vec3.at(nodes.coordinatesCm(), node)))
        .mapToDouble(node -> nodes.latMs()[node])
        .average()
        .orElseThrow();
  }
}
