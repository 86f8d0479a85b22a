package org.daeti.anatomy;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.daeti.anatomy.Hearts.SWINE;
import static org.daeti.anatomy.Surface.BASE;
import static org.daeti.anatomy.Surface.EPI;
import static org.daeti.anatomy.Surface.LV;
import static org.daeti.anatomy.Surface.RV;

import java.util.Map;
import org.daeti.mesh.Grid;
import org.daeti.mesh.Mesh;
import org.daeti.mesh.Vec3;
import org.junit.jupiter.api.Test;

class SurfacesTest {
  @Test
  void infersBaseAndEpicardiumOfATurnedOrMirroredHeart() {
    for (Mesh mesh :
        new Mesh[] {Hearts.moved(SWINE, Hearts::turn), Hearts.moved(SWINE, Hearts::mirror)}) {
      Surfaces surfaces = new Surfaces(mesh, Hearts.tags(LV, RV));
      assertThat(surfaces.nodes(BASE)).isEqualTo(SWINE.nodesOf("base"));
      assertThat(surfaces.nodes(EPI)).isEqualTo(SWINE.nodesOf("epi"));
      assertThat(surfaces.notes()).hasSize(2);
    }
  }

  @Test
  void infersEitherFromTheOther() {
    assertThat(new Surfaces(SWINE, Hearts.tags(LV, RV, EPI)).nodes(BASE))
        .isEqualTo(SWINE.nodesOf("base"));
    assertThat(new Surfaces(SWINE, Hearts.tags(LV, RV, BASE)).nodes(EPI))
        .isEqualTo(SWINE.nodesOf("epi"));
    assertThat(new Surfaces(SWINE, Hearts.allTags()).notes()).isEmpty();
  }

  @Test
  void axesFollowTheHeart() {
    Mesh mesh = Hearts.moved(SWINE, Hearts::turn);
    Axes axes = Axes.of(mesh, new Surfaces(mesh, Hearts.allTags()), null);
    assertThat(axes.apex().distance(Hearts.turn(new Vec3(0, 0, -6.5)))).isLessThan(0.2);
    assertThat(axes.left().dot(Hearts.turn(new Vec3(1, 0, 0)))).isGreaterThan(0.99);
    assertThat(axes.anterior().dot(Hearts.turn(new Vec3(0, -1, 0)))).isGreaterThan(0.99);
  }

  @Test
  void refusesWhatCannotBeAHeart() {
    assertThatThrownBy(() -> new Surfaces(SWINE, Hearts.tags(LV, EPI)))
        .hasMessageContainingAll("surfaces.base", "right endocardium");
    assertThatThrownBy(() -> new Surfaces(SWINE, Hearts.tags(RV)))
        .hasMessageContaining("surfaces.lv: is missing");
    int[] left = SWINE.nodesOf("lv");
    assertThatThrownBy(() -> new Surfaces(SWINE, Map.of(LV, left, RV, left)))
        .hasMessageContaining("its own tag");
    assertThatThrownBy(() -> new Surfaces(SWINE, Map.of(LV, new int[] {0})))
        .hasMessageContaining("covers none");
    Mesh sheet = Grid.fit(new double[] {1, 1}, 0.5).mesh();
    assertThatThrownBy(() -> new Surfaces(sheet, Map.of())).hasMessageContaining("volume mesh");
    Surfaces surfaces = new Surfaces(SWINE, Hearts.allTags());
    assertThatThrownBy(() -> Axes.of(SWINE, surfaces, new Vec3(0, 0, -65)))
        .hasMessageContaining("ventricles.apex");
  }
}
