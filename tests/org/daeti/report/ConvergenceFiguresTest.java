package org.daeti.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.daeti.cli.Invocation;
import org.daeti.report.page.Block;
import org.daeti.report.page.Chart;
import org.daeti.spark.folder.StoredResults;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ConvergenceFiguresTest {
  private static final String STUDY =
      """
      name: refined
      scenario:
        mesh: {type: box, size: [6 mm]}
        tissue: {model: cell.mmt, diffusion: 0.001 cm^2/ms}
        stimuli:
          s1: {where: {x: [0 mm, 1 mm]}, duration: 1 ms, amplitude: 60 pA/pF}
        solver: {method: ost, dt: 0.002 ms}
        duration: 20 ms
        record:
          velocity: {from: [3 mm], to: [4 mm]}
      sweep:
        mesh.spacing: [250 um, 100 um, 50 um]
      """;

  @Test
  void theFigureAndTheCommandShowTheStoredTable(@TempDir Path folder) throws IOException {
    Path out = folder.resolve("out");
    Invocation run = Studies.run(folder, STUDY);
    assertThat(run.out()).contains("extrapolated", "mesh.spacing");
    JsonNode coarsest =
        new ObjectMapper()
            .readTree(Invocation.of("show", out, "convergence", "--format", "json").out())
            .get(0);
    assertThat(coarsest.get("metric").asText()).isEqualTo("cv_cm_per_ms");

    List<Block> blocks = ConvergenceFigures.of(new Runs(StoredResults.open(out.toString())));

    Chart.Series line = ((Block.Charts) blocks.get(0)).panels().get(0).series().get(0);
    assertThat(line.name()).startsWith("Conduction velocity: order ");
    assertThat(line.x()).containsExactly(new double[] {250, 100, 50}, within(1e-9));
    assertThat(line.y()[0])
        .isCloseTo(1e3 * Math.abs(coarsest.get("estimated_error").asDouble()), within(1e-12));
    assertThat(Math.log(line.y()[0] / line.y()[2]) / Math.log(5))
        .isCloseTo(coarsest.get("order").asDouble(), within(1e-6));
  }
}
