package org.daeti.mesh.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import java.util.Arrays;
import java.util.stream.Stream;
import org.daeti.input.BadInputException;
import org.daeti.mesh.ElementType;
import org.daeti.mesh.Mesh;
import org.daeti.mesh.TestMeshes;
import org.daeti.mesh.Vec3;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** What real files hold, and what is refused. */
class MeshFileTest {
  private static final String CUBE =
      "*Node\n1,0,0,0\n2,1,0,0\n3,1,1,0\n4,0,1,0\n5,0,0,1\n6,1,0,1\n7,1,1,1\n8,0,1,1\n";

  static Stream<Arguments> faults() {
    return Stream.of(
        arguments(Samples.GMSH_2.replace("\n5\n", "\n2000000000\n"), "two.msh:9: the rest of the"),
        arguments(Samples.GMSH_2.replace("40 55", "40 56"), "two.msh:20: there is no node 56"),
        arguments(Samples.GMSH_2.replace("55 1", "40 1"), "two.msh:14: node 40 is defined twice"),
        arguments(Samples.GMSH_2.replace("1.0 ", "nan "), "two.msh:11: node 20 is at (NaN"),
        arguments(Samples.GMSH_4.replace("4.1", "4"), "four.msh:2: MSH version 4.0 is not read"),
        arguments(
            Samples.GMSH_BINARY.replace("\n5\n", "\n-5\n"), "binary.msh: at byte 47: the rest"),
        arguments(Samples.VTK.replace("10 10 5", "10 42 5"), "legacy.vtk:7: cell 1 has type 42"),
        arguments(Samples.VTK.replace("3 4\n", "3 5\n"), "legacy.vtk:7: cell 1 uses point 5"),
        arguments(Samples.VTU.replace("\"5\"", "\"900000000\""), "xml.vtu:4: the rest of the file"),
        arguments(Samples.VTU.replace("\"5\"", "\"4\""), "xml.vtu:5: there are more values"),
        arguments(Samples.VTU.replace("CgoF", "Cg=="), "xml.vtu:10: the array 'types' does not"),
        arguments(
            Samples.VTU.replace("byte_order", "compressor='vtkLZ4DataCompressor' byte_order"),
            "xml.vtu:2: 'vtkLZ4DataCompressor' is not read"),
        arguments(
            Samples.VTU.replace("?>", "?><!DOCTYPE a [<!ENTITY b 'c'>]>"),
            "xml.vtu: a VTK file has"),
        arguments(
            Samples.VTU.replace("<Cells>", "<a>".repeat(50)),
            "xml.vtu:7: elements are nested more"),
        arguments(Samples.CARP.replace("3\nTt", "2\nTt"), "carp.elem:4: there are more elements"),
        arguments(Samples.CARP.replace("3 4 2", "3 5 2"), "carp.elem:3: there is no node 5"),
        arguments(Samples.CARP.with("carp.lon", "1\n1 0 0\n"), "carp.lon: has 1 fibers"),
        arguments(MemoryFiles.of("a.pts", "1\n0 0 0\n"), "a.pts: needs a.elem beside it"),
        arguments(Samples.ABAQUS.replace("SECOND", "SECND"), "job.inp:19: no set 'SECND'"),
        arguments(Samples.ABAQUS.replace("C3D4", "U7"), "job.inp:10: element type 'U7'"),
        arguments(
            Samples.ABAQUS.with("nodes.txt", "*Include, input=nodes.txt"),
            "nodes.txt:1: files are"),
        arguments(MemoryFiles.of("a.inp", CUBE + "*Ngen\n1, 8\n"), "a.inp:10: *NGEN is not read"),
        arguments(
            Samples.VTK.map(b -> Arrays.copyOf(FormatsTest.zip(b), 60)), "legacy.vtk: the gzip"),
        arguments(MemoryFiles.of("a.msh", "version https://git-lfs"), "a.msh: this is a Git LFS"),
        arguments(MemoryFiles.of("a.docx", "PK"), "a.docx: this is no mesh format"));
  }

  @ParameterizedTest(name = "{1}")
  @MethodSource("faults")
  void faultsNameTheirPlace(MemoryFiles files, String start) {
    assertThatThrownBy(files::mesh)
        .isInstanceOf(BadInputException.class)
        .hasMessageStartingWith(start);
  }

  @Test
  void invertedRepeatedAndCollapsedElementsAreMendedAndTold() {
    MeshFile file =
        MemoryFiles.of(
                "m.pts", "6\n0 0 0\n1 0 0\n0 1 0\n0 0 1\n1 1 0\n9 9 9\n",
                "m.elem", "4\nTt 0 1 2 4 1\nTt 0 0 1 2 1\nTt 1 0 2 3 2\nTt 0 1 2 3 3\n",
                "m.lon", "1\n1 0 0\n1 0 0\n0 0 7\n0 0 7\n")
            .mesh();
    Mesh mesh = file.mesh();
    assertThat(TestMeshes.size(mesh)).isEqualTo(1.0 / 6);
    assertThat(mesh.nodeCount()).isEqualTo(6);
    assertThat(mesh.fibers()).containsExactly(0, 0, 1);
    assertThat(mesh.labels().names()).containsExactly("2", "3");
    assertThat(file.warnings()).singleElement().asString().matches("m.pts: collapsed .*: 2");
    assertThat(String.join("\n", file.notes()))
        .containsPattern("inverted.*: 1")
        .containsPattern("listed again.*: 1")
        .containsPattern("no element uses.*: 2");
  }

  @ParameterizedTest
  @CsvSource({
    "'1,2,3,3,5,6,7,7', WEDGE, 0.5",
    "'1,2,3,4,5,5,8,8', WEDGE, 0.5",
    "'1,2,3,4,5,5,5,5', PYRAMID, 0.3333333333333",
    "'1,2,3,3,5,5,5,5', TETRAHEDRON, 0.1666666666666"
  })
  void hexahedraWithRepeatedNodesAreSimplerSolids(String nodes, ElementType type, double volume) {
    Mesh mesh = MemoryFiles.of("m.inp", CUBE + "*Element,type=C3D8R\n1," + nodes).mesh().mesh();
    assertThat(mesh.elements().types()).containsExactly(type);
    assertThat(TestMeshes.size(mesh)).isCloseTo(volume, within(1e-12));
  }

  @Test
  void abaqusSidesAreThoseOfItsManual() {
    String[][] sides = {
      {"C3D4", "1,2,4,5", "124", "125", "245", "145"},
      {"C3D6", "1,2,4,5,6,8", "124", "568", "1256", "2468", "1458"},
      {"C3D8", "1,2,3,4,5,6,7,8", "1234", "5678", "1256", "2367", "3478", "1458"},
      {"CPS4", "1,2,3,4", "12", "23", "34", "14"}
    };
    for (String[] row : sides) {
      for (int side = 1; side < row.length - 1; side++) {
        String text =
            "*Element,type=%s\n1,%s\n*Surface,name=s\n1,S%d".formatted(row[0], row[1], side);
        assertThat(MemoryFiles.of("m.inp", CUBE + text).mesh().mesh().nodesOf("s"))
            .isEqualTo(row[side + 1].chars().map(digit -> digit - '1').toArray());
      }
    }
  }

  @Test
  void instancesAreShiftedThenTurnedAndKeepTheirSetsApart() {
    MeshFile file =
        Samples.ABAQUS
            .replace(
                "*End Instance\n",
                "*End Instance\n*Instance, name=Q, part=P\n5, 0, 0\n0,0,0, 0,0,1, 90\n*End Instance\n")
            .mesh();
    Mesh mesh = file.mesh();
    assertThat(mesh.position(6).distance(new Vec3(0, 6, 0))).isLessThan(1e-12);
    assertThat(Vec3.at(mesh.fibers(), 2).distance(new Vec3(0, 1, 0))).isLessThan(1e-12);
    assertThat(mesh.nodeIds()).doesNotHaveDuplicates();
    assertThat(mesh.elementsOf("Q.second")).containsExactly(3);
    assertThatThrownBy(() -> mesh.elementsOf("second")).hasMessageContaining("no set or tag");
    assertThat(file.warnings()).singleElement().asString().contains("2 pieces");
  }

  @Test
  void aNumberThatTwoArraysDisputeNeedsTheArraysName() {
    Mesh mesh = Samples.VTK.replace("VECTORS", "SCALARS zone int\n2 2 9\nVECTORS").mesh().mesh();
    assertThatThrownBy(() -> mesh.elementsOf("2")).hasMessageContaining("zone=2");
    assertThat(mesh.elementsOf("zone=2")).containsExactly(0, 1);
    assertThat(mesh.nodesOf("9")).containsExactly(0, 1, 2);
  }

  @Test
  void tissueWithoutAFiberIsAWarning() {
    MeshFile file = Samples.VTK.replace("3 0 0  0", "nan 0 0  0").mesh();
    assertThat(file.mesh().fibers()).containsExactly(0, 0, 0, 0, 1, 0);
    assertThat(file.warnings()).singleElement().asString().contains("bath").endsWith(": 1");
  }

  @Test
  void anImplausibleSizeIsAWarning() {
    assertThat(MeshFile.read(Samples.VTK, "legacy.vtk", 100).warnings())
        .singleElement()
        .asString()
        .contains("100.0 cm long", "check its unit");
    assertThat(MeshFile.read(Samples.VTK, "legacy.vtk", 1e-4).warnings()).hasSize(1);
    assertThat(MeshFile.read(Samples.VTK, "legacy.vtk", 10).warnings()).isEmpty();
  }

  @Test
  void nodalFibersOfOppositeSignDoNotCancel() {
    String cloud =
        """
        # vtk DataFile Version 3.0
        the points in another order
        ASCII
        DATASET POLYDATA
        POINTS 5 float
        1 1 1  0 0 1  0 1 0  1 0 0  0 0 0
        POINT_DATA 5
        VECTORS a float
        0 0 0  -3 4 0  3 4 0  -3 -4 0  0.3 -0.4 0
        VECTORS b float
        0 0 0  1 0 0  -1 0 0  1 0 0  -1 0 0
        """;
    MeshFile file = Samples.VTK.with("f.vtk", cloud).mesh();
    assertThat(Arrays.stream(file.withFibers("f.vtk", "b").fibers()).map(Math::abs).toArray())
        .containsExactly(1, 0, 0, 1, 0, 0);
    Vec3 mean = Vec3.at(file.withFibers("f.vtk", "a").fibers(), 0);
    assertThat(Math.abs(mean.y())).isCloseTo(1, within(1e-12));
    assertThatThrownBy(() -> file.withFibers("f.vtk", null)).hasMessageEndingWith("fibers: a, b");
    assertThatThrownBy(() -> file.withFibers(null, "fiber")).hasMessageContaining("mean 'Fibre'");
  }

  @Test
  void elementFibersComeFromATableOrFromAnotherMesh() {
    MemoryFiles files = Samples.GMSH_2.with("f.lon", "0 0 2\n0 3 0\n");
    files.contents().putAll(Samples.VTK.replace("3 0 0  0", "0 0 3  0").contents());
    for (String fibers : new String[] {"f.lon", "legacy.vtk"}) {
      assertThat(files.mesh().withFibers(fibers, null).fibers()).containsExactly(0, 0, 1, 0, 1, 0);
    }
  }

  @Test
  void fourNumbersAreTwoFlatDirectionsOnlyInAnOrthoFile() {
    String rows = "0 3 4 0\n3 0 0 4\n";
    MeshFile file = Samples.GMSH_2.with("f.ortho", rows).with("f.vec", rows).mesh();
    assertThat(file.withFibers("f.ortho", null).fibers()).containsExactly(0, 1, 0, 1, 0, 0);
    assertThatThrownBy(() -> file.withFibers("f.vec", null))
        .hasMessageStartingWith("f.vec:1: only an .ortho file");
  }

  @Test
  void aFileOfPointsMarksEveryOneAlsoOffItsFaces() {
    // Nodes 0, 1 and 4 make no face.
    String points = "v 1 1 1\nv 0 0 0\nv 1 0 0\n";
    MeshFile file = Samples.CARP.with("p.obj", points).with("none.obj", "# nothing").mesh();
    assertThat(TestMeshes.marked(file, "p.obj").nodesOf("s")).containsExactly(0, 1, 4);
    assertThatThrownBy(() -> file.set("s", "none.obj")).hasMessageContaining("holds no face");
    assertThatThrownBy(() -> Samples.VTK.with("p.obj", "v 5 0 0").mesh().set("s", "p.obj"))
        .hasMessageContaining("from the nearest node");
  }

  @Test
  void surfaceFilesAreMatchedByPositionOrRefused() {
    MeshFile file =
        Samples.CARP
            .with("a.obj", Samples.BASE_OBJ)
            .with("a.stl", Samples.BASE_STL)
            .with("mm.obj", Samples.BASE_OBJ.replace("1.001", "10"))
            .mesh();
    for (String surface : new String[] {"a.obj", "a.stl", "carp.surf", "carp.vtx"}) {
      assertThat(TestMeshes.marked(file, surface).surfaceOf("s").corners())
          .containsExactlyInAnyOrder(0, 1, 2);
      assertThat(TestMeshes.marked(file, surface).nodesOf("s")).containsExactly(0, 1, 2);
    }
    assertThatThrownBy(() -> TestMeshes.marked(file, "mm.obj").surfaceOf("s"))
        .hasMessageContainingAll("mm.obj", "9.00 cm from the nearest node", "same unit");
  }
}
