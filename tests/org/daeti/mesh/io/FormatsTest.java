package org.daeti.mesh.io;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import org.daeti.input.BadInputException;
import org.daeti.mesh.ElementType;
import org.daeti.mesh.Mesh;
import org.daeti.mesh.TestMeshes;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;

/** Every format gives the same mesh, however the file was saved. */
class FormatsTest {
  static List<MemoryFiles> text() {
    return Samples.TEXT;
  }

  static Stream<MemoryFiles> all() {
    return Stream.concat(text().stream(), Stream.of(Samples.GMSH_BINARY, Samples.VTK_BINARY));
  }

  @ParameterizedTest
  @MethodSource("all")
  void readsNodesTagsSurfacesAndFibersZippedOrNot(MemoryFiles files) {
    assertIsTheSample(files.mesh().mesh());
    Map<String, byte[]> zipped = new LinkedHashMap<>();
    files.contents().forEach((name, b) -> zipped.put(name.replaceAll("(?<!txt)$", ".gz"), zip(b)));
    assertIsTheSample(new MemoryFiles(zipped).mesh().mesh());
  }

  @ParameterizedTest
  @MethodSource("text")
  void readsTextAsEditorsSaveIt(MemoryFiles files) {
    for (MemoryFiles saved :
        List.of(
            files.replace("\n", "\r\n"),
            files.replace("\n", "\r"),
            files.replace("\n", " \t\n"),
            files.replace("1.0 ", "+1.0D+00 "),
            files.map(bytes -> Arrays.copyOf(bytes, bytes.length - 1)),
            files.map(bytes -> ("\uFEFF" + new String(bytes, UTF_8)).getBytes(UTF_8)),
            files.map(bytes -> new String(bytes, UTF_8).getBytes(UTF_16)),
            files.map(bytes -> new String(bytes, UTF_8).getBytes(UTF_16LE)))) {
      assertIsTheSample(saved.mesh().mesh());
    }
  }

  @ParameterizedTest
  @MethodSource("all")
  void aFileCutAnywhereIsRefusedOrStillHasAllItsElements(MemoryFiles files) {
    String name = files.toString();
    byte[] whole = files.read(name);
    for (int length = 0; length < whole.length; length++) {
      MemoryFiles cut = files.with(name, "");
      cut.contents().put(name, Arrays.copyOf(whole, length));
      try {
        assertThat(TestMeshes.size(cut.mesh().mesh())).isCloseTo(0.5, within(1e-12));
      } catch (BadInputException e) {
        assertThat(e.getMessage()).startsWith(name + ":");
      }
    }
  }

  @ParameterizedTest
  @MethodSource("text")
  void decimalCommasAreRefusedWithTheLine(MemoryFiles files) {
    MemoryFiles comma = files.replace("1.0 ", "1,0 ").replace("1.0,", "1;0,");
    assertThatThrownBy(comma::mesh).hasMessageMatching(files + ":\\d+: .*decimals with a point.*");
  }

  @ParameterizedTest
  @MethodSource("all")
  void conversionKeepsEverything(MemoryFiles files) {
    Mesh mesh = files.mesh().mesh();
    Mesh back = viaVtu(mesh);
    assertIsTheSample(back);
    for (String name : mesh.labels().names()) {
      assertThat(back.nodesOf(name)).as(name).isEqualTo(mesh.nodesOf(name));
    }
    MeshFile carp = viaOpenCarp(mesh);
    assertThat(carp.mesh().fibers()).isEqualTo(mesh.fibers());
    assertThat(carp.mesh().elementsOf("2")).containsExactly(1);
    assertThat(TestMeshes.marked(carp, "m.9.surf").surfaceOf("s").usedNodes())
        .containsExactly(0, 1, 2);
    assertThat(TestMeshes.marked(carp, "m.9.vtx").nodesOf("s")).containsExactly(0, 1, 2);
  }

  @ParameterizedTest
  @EnumSource
  void conversionKeepsEveryElementType(ElementType type) {
    Mesh mesh = TestMeshes.unitBox(type, 1);
    for (Mesh back : List.of(viaVtu(mesh), viaOpenCarp(mesh).mesh())) {
      assertThat(back.elements().types()).isEqualTo(mesh.elements().types());
      assertThat(back.elements().corners()).isEqualTo(mesh.elements().corners());
      assertThat(back.coordinates()).containsExactly(mesh.coordinates(), within(1e-15));
    }
  }

  /** The first order is meshtool's for VTK's nodes 0, 1, 2, ...; ours is the same solid, turned. */
  @ParameterizedTest
  @CsvSource({"Hx, 7 6 5 4 3 0 1 2, 0 1 2 3 4 7 6 5", "Pr, 0 1 2 3 5 4, 0 1 2 3 5 4"})
  void openCarpSolidsHaveTheOrderOfMeshtool(String code, String theirs, String ours) {
    boolean cube = code.equals("Hx");
    String points =
        cube
            ? "8\n0 0 0\n1 0 0\n1 1 0\n0 1 0\n0 0 1\n1 0 1\n1 1 1\n0 1 1\n"
            : "6\n0 0 0\n0 1 0\n1 0 0\n0 0 1\n0 1 1\n1 0 1\n";
    String inVtkOrder = cube ? "0 1 2 3 4 5 6 7" : "0 1 2 3 4 5";
    for (String order : List.of(theirs, inVtkOrder)) {
      MeshFile file = MemoryFiles.of("m.pts", points, "m.elem", "1\n" + code + " " + order).mesh();
      assertThat(TestMeshes.size(file.mesh())).isCloseTo(cube ? 1 : 0.5, within(1e-12));
      assertThat(file.notes()).isEmpty();
      assertThat(new String(bytes(MeshExport.openCarp(file.mesh()).get(".elem")), UTF_8))
          .isEqualTo("1\n" + code + " " + (order.equals(theirs) ? theirs : ours) + " 0\n");
    }
  }

  @Test
  void nodesKeepTheFilesNumbers() {
    assertThat(Samples.GMSH_2.mesh().mesh().nodeIds()).containsExactly(10, 20, 30, 40, 55);
    assertThat(Samples.ABAQUS.mesh().mesh().nodeIds()).containsExactly(1, 2, 3, 4, 5);
    assertThat(Samples.VTU.mesh().mesh().nodeIds()).containsExactly(0, 1, 2, 3, 4);
  }

  @Test
  void setsHaveTheirNames() {
    assertThat(Samples.GMSH_2.mesh().mesh().nodesOf("the base")).containsExactly(0, 1, 2);
    assertThat(Samples.VTK.mesh().mesh().elementsOf("my region=2")).containsExactly(1);
    assertThat(Samples.ABAQUS.mesh().mesh().nodesOf("P-1.UPPER")).containsExactly(2, 3, 4);
    assertThat(Samples.CARP.mesh().mesh().nodesOf("vtx")).containsExactly(0, 1, 2);
    assertThat(Samples.TETGEN.mesh().mesh().nodesOf("nodes:9")).containsExactly(0);
  }

  @Test
  void aMeshOfSeveralFilesMayBeNamedWithoutAnEnding() {
    assertIsTheSample(MeshFile.read(Samples.CARP, "carp", 1).mesh());
    assertIsTheSample(MeshFile.read(Samples.TETGEN, "t.1", 1).mesh());
  }

  private static void assertIsTheSample(Mesh mesh) {
    assertThat(mesh.coordinates()).containsExactly(0, 0, 0, 1, 0, 0, 0, 1, 0, 0, 0, 1, 1, 1, 1);
    assertThat(mesh.elements().corners()).containsExactly(0, 1, 2, 3, 1, 2, 3, 4);
    assertThat(mesh.elementsOf("1")).containsExactly(0);
    assertThat(mesh.elementsOf("2")).containsExactly(1);
    assertThat(mesh.surfaceOf("9").corners()).containsExactlyInAnyOrder(0, 1, 2);
    assertThat(mesh.nodesOf("9")).containsExactly(0, 1, 2);
    assertThat(mesh.fibers()).containsExactly(new double[] {1, 0, 0, 0, 1, 0}, within(1e-15));
  }

  private static Mesh viaVtu(Mesh mesh) {
    var files = new MemoryFiles(Map.of("m.vtu", bytes(MeshExport.vtu(mesh, 0.5))));
    return MeshFile.read(files, "m.vtu", 0.5).mesh();
  }

  private static MeshFile viaOpenCarp(Mesh mesh) {
    MemoryFiles files = MemoryFiles.of();
    MeshExport.openCarp(mesh).forEach((end, file) -> files.contents().put("m" + end, bytes(file)));
    return MeshFile.read(files, "m.pts", 1e-4);
  }

  static byte[] zip(byte[] plain) {
    return bytes(
        out -> {
          try (OutputStream zipped = new GZIPOutputStream(out)) {
            zipped.write(plain);
          }
        });
  }

  static byte[] bytes(MeshExport.Content content) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    try {
      content.writeTo(out);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return out.toByteArray();
  }
}
