package org.daeti.scenario.run;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.charset.StandardCharsets;
import java.util.List;
import org.daeti.TwoCurrentModel;
import org.daeti.input.InputFiles;
import org.daeti.pipeline.Pipeline;
import org.daeti.pipeline.Run;
import org.daeti.scenario.Scenario;
import org.daeti.scenario.cache.SetupCache;
import org.daeti.scenario.record.Artifacts;
import org.daeti.scenario.record.RunResult;

/** Scenarios from YAML, run with one cache, so that the tests prepace each cell once. */
public final class Scenarios {
  public static final long HEAP = 2_000_000_000L;
  public static final SetupCache CACHE = new SetupCache();

  /** 6 mm of epicardium, stimulated at one end. */
  static final String CABLE =
      """
      mesh: {type: box, size: [6 mm], spacing: 200 um}
      tissue: {model: tentusscher2006, cell_type: epi, diffusion: 0.001 cm^2/ms}
      stimuli:
        s1: {where: {x: [0 mm, 0.6 mm]}, start: 1 ms, amplitude: 100 pA/pF}
      duration: 20 ms
      record:
        probes: {end: [6 mm]}
        velocity: {from: [2 mm], to: [4 mm]}
      """;

  /** 6 x 3 mm of the same. */
  static final String SHEET =
      """
      mesh: {type: box, size: [6 mm, 3 mm], spacing: 200 um}
      tissue: {model: tentusscher2006, cell_type: epi, diffusion: 0.001 cm^2/ms, anisotropy: 0.5}
      stimuli:
        s1: {where: {x: [0 mm, 0.6 mm]}, start: 1 ms, amplitude: 100 pA/pF}
      duration: 25 ms
      record:
        maps: true
        velocity: {from: [2 mm, 1.4 mm], to: [5 mm, 1.4 mm]}
      """;

  /** For tests of many beats. */
  private static final String QUICK_MODEL = new TwoCurrentModel(100, 0.3, 6, 20, 20).mmt();

  private Scenarios() {}

  /** The scenario of a {@code scenario} block, with overrides as {@code --set} takes them. */
  public static Scenario of(String block, String... overrides) {
    String text = "name: test\nscenario:\n" + block.indent(2);
    return Pipeline.parse("test.yaml", text, FILES)
        .set(List.of(overrides))
        .study(HEAP)
        .runs()
        .get(0)
        .scenario();
  }

  /** The scenarios of one of the reference studies in {@code tests/pipelines}. */
  public static List<Scenario> published(String name, String... overrides) {
    String file = "tests/pipelines/" + name + ".yaml";
    return Pipeline.read(file, FILES).set(List.of(overrides)).study(HEAP).runs().stream()
        .map(Run::scenario)
        .toList();
  }

  static RunResult run(String block, String... overrides) {
    return run(of(block, overrides));
  }

  static RunResult run(Scenario scenario) {
    return Simulation.run(scenario, context(1, Artifacts.NONE));
  }

  static RunContext context(int threads, Artifacts artifacts) {
    return new RunContext(threads, FILES, CACHE, done -> {}, artifacts);
  }

  /** All that a run measured, without its timings, as text with every bit of each number. */
  public static String bits(RunResult result) {
    ObjectMapper json = new ObjectMapper();
    ObjectNode tree = json.valueToTree(result);
    tree.remove("comparand");
    tree.withObject("/summary")
        .remove(
            List.of("wallS", "setupS", "solveS", "reactionS", "diffusionS", "threads", "kernel"));
    return tree.toString();
  }

  /** This machine's disk, and {@code quick.mmt}. */
  public static final InputFiles FILES =
      new InputFiles() {
        @Override
        public boolean exists(String path) {
          return path.endsWith("quick.mmt") || InputFiles.local().exists(path);
        }

        @Override
        public byte[] read(String path) {
          return path.endsWith("quick.mmt")
              ? QUICK_MODEL.getBytes(StandardCharsets.UTF_8)
              : InputFiles.local().read(path);
        }
      };
}
