package org.daeti.scenario;

import java.io.Serializable;
import java.util.List;
import org.daeti.units.Dimension;
import org.jspecify.annotations.Nullable;

/** The nodes that meet every condition given. With none, it is the whole mesh. */
public record Where(
    @Key(
            doc = "An interval of x, ends included.",
            unit = Dimension.LENGTH,
            minItems = 2,
            maxItems = 2)
        @Nullable List<Double> x,
    @Key(
            doc = "An interval of y, ends included.",
            unit = Dimension.LENGTH,
            minItems = 2,
            maxItems = 2)
        @Nullable List<Double> y,
    @Key(
            doc = "An interval of z, ends included.",
            unit = Dimension.LENGTH,
            minItems = 2,
            maxItems = 2)
        @Nullable List<Double> z,
    @Key(doc = "A ball, or on a sheet a disc.") @Nullable Sphere sphere,
    @Key(doc = "Nodes by their numbers in the mesh file.", minItems = 1) @Nullable List<Long> nodes,
    @Key(doc = "A node set of the mesh, by name or number.") @Nullable String nodeSet,
    @Key(doc = "An element set of the mesh, by name or tag number.") @Nullable String tag,
    @Key(
            doc =
                "A surface of the mesh by name or tag number, or base, epi, lv or rv of the ventricles.")
        @Nullable String surface,
    @Key(
            doc = "A file of nodes (.vtx) or a surface (.surf, .vtp, .obj, .stl).",
            file = Key.FileName.ALWAYS)
        @Nullable String file,
    @Key(
            doc = "Widens nodes, node_set, tag, surface and file by this distance.",
            unit = Dimension.LENGTH,
            byDefault = "0 cm",
            min = 0)
        double within)
    implements Serializable {
  public Where {
    x = Frozen.list(x);
    y = Frozen.list(y);
    z = Frozen.list(z);
    nodes = Frozen.list(nodes);
  }

  public record Sphere(
      @Key(doc = "The center.", unit = Dimension.LENGTH, minItems = 1, maxItems = 3)
          List<Double> center,
      @Key(doc = "The radius.", unit = Dimension.LENGTH, min = 0) double radius)
      implements Serializable {
    public Sphere {
      center = List.copyOf(center);
    }
  }
}
