package org.daeti.scenario;

import java.io.Serializable;
import java.util.List;
import org.daeti.units.Dimension;
import org.jspecify.annotations.Nullable;

/** The surfaces and layers of a heart. */
public record Ventricles(
    @Key(doc = "The heart's surfaces. Without them, the mesh's tags of the same names are used.")
        @Nullable Surfaces surfaces,
    @Key(doc = "The share of the wall that each cell type takes.") @Nullable Layers layers,
    @Key(
            doc = "A point near the apex. By default the far end of the left cavity.",
            unit = Dimension.LENGTH,
            minItems = 3,
            maxItems = 3)
        @Nullable List<Double> apex)
    implements Serializable {
  public Ventricles {
    apex = Frozen.list(apex);
  }

  public record Surfaces(
      @Key(doc = "The base. It is inferred if absent.") @Nullable Surface base,
      @Key(doc = "The epicardium. It is inferred if absent.") @Nullable Surface epi,
      @Key(doc = "The left endocardium.") Surface lv,
      @Key(doc = "The right endocardium; absent for a lone left ventricle.") @Nullable Surface rv,
      @Key(doc = "The mitral valve's ring.") @Nullable Surface mitral,
      @Key(doc = "The aortic valve's ring, which ends the left outflow tract.")
          @Nullable Surface aortic,
      @Key(doc = "The tricuspid valve's ring.") @Nullable Surface tricuspid,
      @Key(doc = "The pulmonary valve's ring, which ends the right outflow tract.")
          @Nullable Surface pulmonary)
      implements Serializable {}

  public sealed interface Surface extends Serializable {
    @Key.Inline
    record Named(@Key(doc = "A name or tag number in the mesh.") String label) implements Surface {}

    record InFile(
        @Key(
                doc = "A surface (.surf, .vtp, .obj, .stl) or a file of nodes (.vtx).",
                file = Key.FileName.ALWAYS)
            String file)
        implements Surface {}

    record Joined(
        @Key(doc = "Several names or tag numbers that together make the surface.", minItems = 1)
            List<String> tags)
        implements Surface {
      public Joined {
        tags = List.copyOf(tags);
      }
    }
  }

  public record Layers(
      @Key(doc = "The inner share.", min = 0, max = 1) double endo,
      @Key(doc = "The middle share.", min = 0, max = 1) double mid,
      @Key(doc = "The outer share.", min = 0, max = 1) double epi)
      implements Serializable {}
}
