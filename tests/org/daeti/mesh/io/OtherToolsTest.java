package org.daeti.mesh.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.daeti.input.InputFiles;
import org.daeti.mesh.ElementType;
import org.daeti.mesh.Grid;
import org.daeti.mesh.Mesh;
import org.daeti.mesh.TestMeshes;
import org.daeti.mesh.Vec3;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Reads what Gmsh, VTK and meshio write, and has VTK read what is written here. */
class OtherToolsTest {
  private static final String PYTHON = "/usr/bin/python3";

  @TempDir Path folder;

  @Test
  void readsWhatGmshWrites() throws Exception {
    require("gmsh", "--version");
    String mesh3 = "Include \"" + resource("mixed.geo") + "\";\nMesh 3;\n";
    String everyMode =
        Stream.of("2.2 0 0", "2.2 1 0", "4.1 0 0", "4.1 1 0", "4.1 0 1", "4.1 1 1")
            .map(mode -> save("box-ORDER", mode))
            .collect(Collectors.joining());
    for (String script :
        List.of(
            mesh3 + everyMode.replace("ORDER", "1") + "Save \"box-1.inp\";\n",
            mesh3 + "SetOrder 2;\n" + everyMode.replace("ORDER", "2"),
            mesh3 + "Mesh.SecondOrderIncomplete = 1;\nSetOrder 2;\nSave \"box-2.inp\";\n",
            mesh3 + "Mesh.SaveParametric = 1;\n" + everyMode.replace("ORDER", "parametric"),
            mesh3 + "PartitionMesh 3;\n" + save("box-parts", "4.1 0 0"))) {
      Files.writeString(folder.resolve("all.geo"), script);
      run("gmsh", "all.geo", "-v", "2", "-parse_and_exit");
    }

    assertThat(files("box-*.msh")).hasSize(19);
    for (Path path : files("box-*.msh")) {
      MeshFile file = read(path);
      Mesh mesh = file.mesh();
      String name = path.getFileName().toString();
      assertThat(mesh.elements().types()).as(name).contains(ElementType.PYRAMID, ElementType.WEDGE);
      assertThat(TestMeshes.size(mesh)).as(name).isCloseTo(3, within(1e-9));
      assertThat(mesh.elementsOf("all")).as(name).hasSize(mesh.elementCount());
      assertThat(mesh.elementsOf("lower")).as(name).hasSize(8 + 16);
      assertThat(TestMeshes.size(mesh, mesh.surfaceOf("floor"))).isCloseTo(1, within(1e-9));
      assertThat(file.notes()).as(name).noneMatch(note -> note.contains("inverted"));
      assertThat(file.warnings()).as(name).hasSize(name.startsWith("box-2") ? 1 : 0);
      assertThat(mesh.nodesOf("1")).as(name).hasSize(15);
      assertThat(mesh.position(mesh.nodesOf("origin")[0])).isEqualTo(Vec3.ZERO);
    }
    for (String name : List.of("box-1.inp", "box-2.inp")) {
      MeshFile file = read(folder.resolve(name));
      Mesh mesh = file.mesh();
      assertThat(TestMeshes.size(mesh, mesh.elements().select(mesh.elementsOf("lower"))))
          .isCloseTo(1, within(1e-9));
      assertThat(TestMeshes.size(mesh, mesh.surfaceOf("floor"))).isCloseTo(1, within(1e-9));
      // Gmsh 4.8 leaves its pyramids out of an Abaqus file, and the holes must not go unnoticed.
      boolean whole = Math.abs(TestMeshes.size(mesh) - 3) < 1e-9;
      assertThat(file.warnings().toString().contains("the file lacks")).isEqualTo(!whole);
    }
  }

  @Test
  void readsWhatVtkAndMeshioWrite() throws Exception {
    require(PYTHON, "-c", "import meshio, vtkmodules");
    run(PYTHON, resource("write_with_vtk.py"));

    assertThat(files("{box,bare}-*.{vtu,pvtu,vtk,msh,inp,node}")).hasSize(49);
    for (Path path : files("{box,bare}-*.{vtu,pvtu,vtk,msh,inp,node}")) {
      MeshFile file = read(path);
      Mesh mesh = file.mesh();
      String name = path.getFileName().toString();
      assertThat(mesh.elements().usedNodes()).as(name).hasSize(5 * 4 * 3);
      assertThat(TestMeshes.size(mesh)).as(name).isCloseTo(24, within(1e-9));
      assertThat(file.warnings()).as(name).isEmpty();
      for (int e = 0; name.startsWith("box") && e < mesh.elementCount(); e++) {
        boolean left = mesh.centroid(e).x() < 1;
        assertThat(mesh.elementsOf(left ? "7" : "8")).as(name).contains(e);
        assertThat(Vec3.at(mesh.fibers(), e)).isEqualTo(new Vec3(left ? 0 : 1, left ? 1 : 0, 0));
      }
    }
    MeshFile box = read(folder.resolve("tetrahedra.vtu"));
    assertThat(files("skin*")).hasSize(9);
    for (Path skin : files("skin*")) {
      assertThat(
              TestMeshes.size(box.mesh(), TestMeshes.marked(box, skin.toString()).surfaceOf("s")))
          .as(skin.toString())
          .isCloseTo(2 * (12 + 8 + 6), within(1e-9));
    }
  }

  @Test
  void vtkReadsWhatIsWrittenHere() throws Exception {
    require(PYTHON, "-c", "import numpy, vtkmodules");
    List<String> command = new ArrayList<>(List.of(PYTHON, resource("read_with_vtk.py")));
    List<String> expected = new ArrayList<>();
    for (ElementType type : ElementType.values()) {
      // VTK measures a solid by cutting it into tetrahedra, which is exact only for flat faces.
      Mesh mesh = TestMeshes.unitBox(type, 1, 0);
      Files.write(folder.resolve(type.name()), new VtuWriter(mesh).bytes(List.of(), List.of()));
      command.add(type.name());
      expected.add(type + " " + mesh.nodeCount() + " " + mesh.elementCount() + " 1.000");
    }
    // 256 x 256 nodes fill their last compressed block exactly, and the elements do not.
    Mesh sheet = Grid.fit(new double[] {255, 255}, 1).mesh();
    double[] ones = IntStream.range(0, 65_536).mapToDouble(i -> i == 0 ? Double.NaN : 1).toArray();
    byte[] signs = new byte[sheet.elementCount()];
    Arrays.fill(signs, (byte) -1);
    List<VtuArray> onPoints =
        List.of(
            VtuArray.of("<\"a\" & \u00b5>", ones),
            VtuArray.of("id", LongStream.range(0, 65_536).toArray()),
            VtuArray.vectors("at", sheet.coordinates()));
    Files.write(
        folder.resolve("sheet"),
        new VtuWriter(sheet).bytes(onPoints, List.of(VtuArray.of("sign", signs))));
    Files.write(
        folder.resolve("tree"),
        VtuWriter.polylines(new double[] {0, 0, 0, 3, 4, 0, 3, 4, 2}, new int[] {0, 1, 1, 2})
            .bytes(List.of(VtuArray.of("t", new float[] {1, 2, 4})), List.of()));
    command.addAll(List.of("sheet", "tree"));
    expected.add(
        "sheet 65536 65025 65025.000 '<\"a\" & \\xb5>'=65535 'id'=2147450880 'at'=16711680"
            + " 'sign'=-65025");
    expected.add("tree 3 2 7.000 't'=7");

    assertThat(run(command.toArray(String[]::new)).lines()).containsExactlyElementsOf(expected);
  }

  /** The mode is the version, whether it is binary, and whether untagged entities are saved. */
  private static String save(String stem, String mode) {
    return "Mesh.MshFileVersion = %s; Mesh.Binary = %s; Mesh.SaveAll = %s;\n"
            .formatted((Object[]) mode.split(" "))
        + "Save \"%s %s.msh\";\nMesh.SaveAll = 0;\n".formatted(stem, mode);
  }

  private static MeshFile read(Path path) {
    return MeshFile.read(InputFiles.local(), path.toString(), 1);
  }

  private List<Path> files(String glob) throws IOException {
    List<Path> files = new ArrayList<>();
    try (DirectoryStream<Path> found = Files.newDirectoryStream(folder, glob)) {
      found.forEach(files::add);
    }
    return files;
  }

  private String resource(String name) throws IOException {
    try (InputStream in = OtherToolsTest.class.getResourceAsStream(name)) {
      Files.copy(in, folder.resolve(name));
    }
    return name;
  }

  /** Skips the test without a tool, except in CI. */
  private void require(String... probe) throws InterruptedException {
    try {
      run(probe);
    } catch (IOException e) {
      String absent = "needs Debian's gmsh, python3-meshio and python3-vtk9: " + e.getMessage();
      assertThat(Boolean.getBoolean("daeti.tools.required")).as(absent).isFalse();
      assumeTrue(false, absent);
    }
  }

  private String run(String... command) throws IOException, InterruptedException {
    Path log = folder.resolve("log");
    Process process =
        new ProcessBuilder(command)
            .directory(folder.toFile())
            .redirectErrorStream(true)
            .redirectOutput(log.toFile())
            .start();
    try {
      if (!process.waitFor(5, TimeUnit.MINUTES) || process.exitValue() != 0) {
        throw new IOException(String.join(" ", command) + " failed: " + Files.readString(log));
      }
    } finally {
      process.destroyForcibly();
    }
    return Files.readString(log);
  }
}
