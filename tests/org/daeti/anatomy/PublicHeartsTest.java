package org.daeti.anatomy;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Map;
import java.util.stream.IntStream;
import org.daeti.PublicData;
import org.daeti.anatomy.FiberAngles.Span;
import org.daeti.input.InputFiles;
import org.daeti.mesh.Mesh;
import org.daeti.mesh.Submesh;
import org.daeti.mesh.TestMeshes;
import org.daeti.mesh.Vec3;
import org.daeti.mesh.io.MeshFile;
import org.junit.jupiter.api.Test;

class PublicHeartsTest {
  private static String path(String name) {
    return PublicData.path("meshes/hearts/" + name).toString();
  }

  private static MeshFile read(String name) {
    return MeshFile.read(InputFiles.local(), path(name), 0.1);
  }

  @Test
  void theInferredBaseOfTheAnatomicalHeartIsTheTaggedOne() {
    Mesh mesh = read("biventricle.msh").mesh();
    Anatomy anatomy =
        Hearts.anatomy(
            mesh, Map.of(Surface.LV, mesh.nodesOf("ENDO_LV"), Surface.RV, mesh.nodesOf("ENDO_RV")));
    assertThat(anatomy.surfaces().nodes(Surface.BASE)).isEqualTo(mesh.nodesOf("BASE"));
    assertThat(anatomy.surfaces().nodes(Surface.EPI)).isEqualTo(mesh.nodesOf("EPI"));
    assertComplete(anatomy);
  }

  @Test
  void aLoneLeftVentricleHasFibersAndOneTree() {
    Mesh mesh = Submesh.working(read("left-ventricle.vtu").mesh()).mesh();
    assertComplete(
        Hearts.anatomy(
            mesh, Map.of(Surface.LV, mesh.nodesOf("34722"), Surface.EPI, mesh.nodesOf("34721"))));
  }

  /** The file's fibers wind the other way, from -60 degrees inside to 60 outside. */
  @Test
  void fibersOfAnObliqueHeartAgreeWithThoseThatCameWithIt() {
    MeshFile file = read("crtdemo_mesh_oriented.vtk");
    Mesh mesh = file.withFibers(path("crtdemo_f0_oriented.vtk"), null);
    Anatomy anatomy =
        Hearts.anatomy(
            mesh,
            Map.of(
                Surface.LV,
                    TestMeshes.marked(file, path("crtdemo_LVendo_heart_cut.obj")).nodesOf("s"),
                Surface.RV,
                    TestMeshes.marked(file, path("crtdemo_RVendo_heart_cut.obj")).nodesOf("s")));
    assertComplete(anatomy);
    Span reversed = new Span(-60, 60);
    double[] fibers =
        DosteFibers.of(anatomy, new FiberAngles(reversed, reversed, reversed, 0, new Span(0, 0)));
    Axes axes = anatomy.axes();
    double agreement =
        IntStream.range(0, mesh.elementCount())
            .filter(element -> mesh.centroid(element).minus(axes.base()).dot(axes.left()) > 0)
            .mapToDouble(e -> Math.abs(Vec3.at(fibers, e).dot(Vec3.at(mesh.fibers(), e))))
            .average()
            .orElseThrow();
    assertThat(agreement).as("mean cosine in the left free wall").isGreaterThan(0.9);
  }

  private static void assertComplete(Anatomy anatomy) {
    double[] fibers = DosteFibers.of(anatomy, Hearts.ANGLES);
    for (int element = 0; element < anatomy.mesh().elementCount(); element++) {
      assertThat(Vec3.at(fibers, element).length()).isCloseTo(1, within(1e-9));
    }
    PurkinjeNetwork network =
        PurkinjeNetwork.grow(
            anatomy.mesh(), anatomy.surfaces(), anatomy.axes(), Hearts.TREE, 1, Map.of());
    for (PurkinjeGroup group : PurkinjeGroup.values()) {
      assertThat(network.endsOf(group).size() > 25)
          .as(group.key())
          .isEqualTo(anatomy.surfaces().sides().contains(group.side()));
    }
  }
}
