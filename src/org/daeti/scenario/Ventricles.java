package org.daeti.scenario;

import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/** The surfaces and layers of a heart. */
public record Ventricles(
    @Key(doc = "The heart's surfaces. A generated heart needs none.") @Nullable Surfaces surfaces,
    @Key(doc = "The share of the wall that each cell type takes.") @Nullable Layers layers)
    implements Serializable {

  public record Surfaces(
      @Key(doc = "The base.") Surface base,
      @Key(doc = "The epicardium.") Surface epi,
      @Key(doc = "The left endocardium.") Surface lv,
      @Key(doc = "The right endocardium; absent for a lone left ventricle.") @Nullable Surface rv)
      implements Serializable {}

  public sealed interface Surface extends Serializable {
    @Key.Inline
    record Named(@Key(doc = "A name or tag number in the mesh.") String label) implements Surface {}

    record InFile(@Key(doc = "A surface file.", file = Key.FileName.ALWAYS) String file)
        implements Surface {}
  }

  public record Layers(
      @Key(doc = "The inner share.", min = 0, max = 1) double endo,
      @Key(doc = "The middle share.", min = 0, max = 1) double mid,
      @Key(doc = "The outer share.", min = 0, max = 1) double epi)
      implements Serializable {}
}
