package org.daeti.scenario;

import java.io.Serializable;
import java.util.List;
import org.daeti.units.Dimension;
import org.jspecify.annotations.Nullable;

/** Where the geometry comes from. */
public sealed interface MeshSpec extends Serializable {
  @Key.Type("box")
  record Box(
      @Key(
              doc =
                  "The length along x, y and z: one for a strand, two for a sheet, three for a slab.",
              unit = Dimension.LENGTH,
              above = 0,
              minItems = 1,
              maxItems = 3)
          List<Double> size,
      @Key(
              doc =
                  "The element size. Each side has floor(size / spacing) elements, stretched to fill it.",
              unit = Dimension.LENGTH,
              above = 0)
          double spacing)
      implements MeshSpec {
    public Box {
      size = List.copyOf(size);
    }
  }

  @Key.Type("file")
  record File(
      @Key(doc = "An openCARP, VTU, VTK, Gmsh, Abaqus or TetGen file.", file = Key.FileName.ALWAYS)
          String path,
      @Key(
              doc = "The unit of the file's coordinates, such as mm.",
              unit = Dimension.LENGTH,
              unitOnly = true)
          double unit,
      @Key(doc = "Uniform refinement, which halves every edge.") @Nullable Refine refine)
      implements MeshSpec {}

  /** A generated pair of ventricles of a pig's size. */
  @Key.Type("ventricles")
  record Generated(
      @Key(doc = "The element size.", unit = Dimension.LENGTH, above = 0) double spacing)
      implements MeshSpec {}

  record Refine(
      @Key(
              doc = "Refine until the mean edge is at most this long.",
              unit = Dimension.LENGTH,
              above = 0)
          @Nullable Double maxMeanEdge,
      @Key(doc = "Refine at least this many times.", byDefault = "0", min = 0, max = 20) int times)
      implements Serializable {}
}
