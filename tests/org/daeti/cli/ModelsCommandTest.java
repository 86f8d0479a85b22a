package org.daeti.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ModelsCommandTest {
  @Test
  void listsTheBuiltInModels() {
    assertThat(Invocation.of("models", "--format", "csv").out())
        .contains(
            "ohara2011,41,endo mid epi,",
            "ohara2011-tt,38,",
            "tentusscher2006,19,",
            "maccannell2007,3,");
  }

  @Test
  void describesAModelWithItsCitationAndItsValuesByCellType() {
    assertThat(Invocation.of("models", "tentusscher2006").out())
        .contains("Panfilov")
        .containsPattern("iks.GKs +parameter +mS/uF +0.392 +0.098 +0.392");
  }

  @Test
  void statesAndComputedVariablesShowTheUnitsOfTheirFile(@TempDir Path folder) throws IOException {
    Path file =
        Files.writeString(
            folder.resolve("m.mmt"),
            """
            [[model]]
            c.V = -0.08
            c.Ca = 0.1
            [c]
            dot(V) = -I in [V]
            dot(Ca) = I in [uM]
            I = Ca * V in [nA]
            """);
    assertThat(Invocation.of("models", file, "--format", "csv").out())
        .contains("c.V,potential,mV,-80", "c.Ca,state,uM,0.1", "c.I,computed,nA,");
  }

  @Test
  void theSourceOfABuiltInModelIsAFileToStartFrom(@TempDir Path folder) throws IOException {
    String source = Invocation.of("models", "ohara2011-tt", "--source").out();
    Path copy = Files.writeString(folder.resolve("copy.mmt"), source);
    assertThat(Invocation.of("models", copy)).isEqualTo(Invocation.of("models", "ohara2011-tt"));
  }
}
