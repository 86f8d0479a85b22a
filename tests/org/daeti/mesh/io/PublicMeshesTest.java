package org.daeti.mesh.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.stream.IntStream;
import org.daeti.PublicData;
import org.daeti.input.InputFiles;
import org.daeti.mesh.Boundary;
import org.daeti.mesh.Elements;
import org.daeti.mesh.Mesh;
import org.daeti.mesh.Refinement;
import org.daeti.mesh.TestMeshes;
import org.daeti.mesh.Vec3;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PublicMeshesTest {
  @ParameterizedTest
  @CsvSource({
    "hearts/biventricle.msh, 6514, 29602, ENDO_LV",
    "hearts/left-ventricle.vtu, 5440, 24206, 34722",
    "hearts/crtdemo_mesh_oriented.vtk, 4569, 17866,",
    "formats/box_heart.node, 50, 139,",
    "formats/cube_2mm_12_elements.vtu, 12, 12,",
    "formats/Tetrahedron.vtu, 35, 96,",
    "formats/Hexahedron.vtu, 26, 7, material=1",
    "formats/tetra.vtu, 4, 1,",
    "formats/tetraMesh.vtk, 55, 160,",
    "formats/post.vtk, 2288, 8750,",
    "formats/insulated-2.2.msh, 67, 111, convection",
    "formats/insulated-4.1.msh, 67, 111, convection",
    "formats/UUea.inp, 66, 50, _PickedSurf12",
    "formats/thunderbolt_lv.msh, 586, 1998, Left Ventricle",
    "formats/LVMeshHex_HV01.inp, 5792, 2865, SOLID_BODY"
  })
  void countsAreThePublishedOnes(String file, int nodes, int elements, String set) {
    Mesh mesh = read(file).mesh();
    assertThat(mesh.elements().usedNodes()).hasSize(nodes);
    assertThat(mesh.elementCount()).isEqualTo(elements);
    if (set != null) {
      assertThat(mesh.nodesOf(set)).isNotEmpty();
    }
  }

  @Test
  void theBiventricleKeepsItsVolumeAndItsSurfacesWhenRefined() {
    Mesh mesh = read("hearts/biventricle.msh").mesh();
    assertThat(mesh.meanEdge()).isCloseTo(0.385, within(0.0005));
    Mesh fine = Refinement.refine(mesh, 1);
    assertThat(TestMeshes.size(fine)).isCloseTo(155.16, within(0.005));
    assertThat(IntStream.of(10, 20, 30, 40).map(tag -> fine.surfaceOf("" + tag).count()).sum())
        .isEqualTo(Boundary.of(fine).faces().count());
  }

  @Test
  void fibersAndEndocardiaInFilesOfTheirOwnFitTheirHeart() {
    MeshFile heart = read("hearts/crtdemo_mesh_oriented.vtk");
    Mesh mesh = heart.withFibers(path("hearts/crtdemo_f0_oriented.vtk"), null);
    assertThat(IntStream.range(0, mesh.elementCount()))
        .allMatch(element -> Math.abs(Vec3.at(mesh.fibers(), element).length() - 1) < 1e-12);
    Elements left =
        TestMeshes.marked(heart, path("hearts/crtdemo_LVendo_heart_cut.obj")).surfaceOf("s");
    Elements right =
        TestMeshes.marked(heart, path("hearts/crtdemo_RVendo_heart_cut.obj")).surfaceOf("s");
    assertThat(left.usedNodes()).hasSize(441).doesNotContain(right.usedNodes());
    assertThat(right.within(Boundary.of(mesh).faces().usedNodes())).hasSize(1582);
  }

  @Test
  void oddThingsAreTold() {
    assertThat(read("formats/tetra.vtu").warnings()).anyMatch(w -> w.contains("only the corners"));
    assertThat(read("hearts/left-ventricle.vtu").notes()).anyMatch(n -> n.contains("placeholder"));
    assertThat(read("formats/box_heart.node").mesh().fibers())
        .startsWith(new double[] {0, -0.25617, 0.966632}, within(1e-6));
  }

  private static MeshFile read(String file) {
    return MeshFile.read(InputFiles.local(), path(file), 0.1);
  }

  private static String path(String file) {
    return PublicData.path("meshes/" + file).toString();
  }
}
