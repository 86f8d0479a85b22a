package org.daeti.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.daeti.PublicData;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class MeshCommandTest {
  @TempDir Path folder;
  private Path cable;

  /** Three lines of 1, 0.1 and 1 mm, and an unused node. */
  @BeforeEach
  void writeCable() throws IOException {
    cable = folder.resolve("a cable.pts");
    Files.writeString(cable, "5\n0 0 0\n1000 0 0\n1100 0 0\n2100 0 0\n0 9 0\n");
    Files.writeString(folder.resolve("a cable.elem"), "3\nLn 0 1 4\nLn 1 2 5\nLn 2 3 4\n");
  }

  @Test
  void findsTheElementThatLimitsTheStep() throws IOException {
    JsonNode mesh = json(cable, "--diffusion", "0.001 cm^2/ms");
    assertThat(mesh.get("nodes").asInt()).isEqualTo(4);
    assertThat(mesh.get("elements").asInt()).isEqualTo(3);
    assertThat(mesh.get("mean_edge_cm").asDouble()).isCloseTo(0.07, within(1e-12));
    assertThat(mesh.get("dt_stable_ms").asDouble())
        .isCloseTo(0.9 * 0.055 / (2 * 0.001 * (10 + 100)), within(1e-12));
    assertThat(mesh.at("/limiting_elements/0/nodes").toString()).isEqualTo("[1,2]");
  }

  @Test
  void aHeartSurvivesConversionToBothFormats() throws IOException {
    Path heart = PublicData.path("meshes/hearts/biventricle.msh");
    assertThat(Invocation.of("mesh", heart, "--unit", "mm", "--out", folder.resolve("h.vtu")).out())
        .contains(
            "6514",
            "29602 (tetrahedron)",
            "stable diffusion step",
            "155.16 cm^3",
            "30, ENDO_LV",
            "inverted");
    json(folder.resolve("h.vtu"), "--unit", "mm", "--out", folder.resolve("carp/h.pts"));
    JsonNode back = json(folder.resolve("carp/h.elem"));
    assertThat(back.get("volume_cm3").asDouble()).isCloseTo(155.16, within(0.005));
    assertThat(folder.resolve("carp/h.ENDO_LV.surf")).exists();
  }

  @Test
  void warnsOfAMeshThatIsTooCoarseIfOnlyAcrossTheFibers() throws IOException {
    Path square = folder.resolve("square.obj");
    Files.writeString(square, "v 0 0 0\nv 0.06 0 0\nv 0.06 0.06 0\nv 0 0.06 0\nf 1 2 3 4\n");
    assertThat(json(square, "--unit", "cm").get("warnings").toString()).contains("wave along and");
    assertThat(json(square, "--unit", "cm", "--refine", "1").get("warnings").toString())
        .contains("wave across the fibers");
    assertThat(json(square, "--unit", "cm", "--refine", "2").get("warnings")).isEmpty();
  }

  @Test
  void refines() throws IOException {
    assertThat(json(cable, "--refine", "2").get("elements").asInt()).isEqualTo(12);
    assertRefused("too many", cable, "--refine", "40");
  }

  @Test
  void theUnitIsNeverGuessedSilently() throws IOException {
    Path vtu = folder.resolve("c.vtu");
    json(cable, "--out", vtu);
    assertThat(Invocation.of("mesh", vtu).err()).contains("no --unit", "2100 cm long");
    assertThat(json(vtu, "--unit", "\u00b5m").get("length_cm").asDouble())
        .isCloseTo(0.21, within(1e-12));
    assertRefused("give the mesh's unit", vtu, "--out", folder.resolve("d.pts"));
    assertRefused("--unit", vtu, "--unit", "ms");
  }

  @Test
  void aFolderIsToldFromAMissingFile() {
    assertRefused("is a folder", folder);
    assertRefused("no such file", folder.resolve("absent.msh"));
  }

  @Test
  void noInputIsWrittenOver() throws IOException {
    String before = Files.readString(cable);
    assertRefused("one of the input files", cable, "--out", folder.resolve("./a cable.elem"));
    assertRefused("end it in .vtu", cable, "--out", folder.resolve("c.msh"));
    assertRefused("cannot be written", cable, "--out", cable.resolve("c.vtu"));
    assertThat(cable).hasContent(before);
  }

  private static void assertRefused(String message, Object... args) {
    Invocation run = mesh(Stream.of(args));
    assertThat(run.exitCode()).isEqualTo(2);
    assertThat(run.err()).contains(message);
  }

  private static JsonNode json(Object... args) throws IOException {
    Invocation run = mesh(Stream.concat(Stream.of(args), Stream.of("--format", "json")));
    assertThat(run.exitCode()).as(run.err()).isZero();
    return new ObjectMapper().readTree(run.out());
  }

  private static Invocation mesh(Stream<Object> args) {
    return Invocation.of(Stream.concat(Stream.of("mesh"), args).toArray());
  }
}
