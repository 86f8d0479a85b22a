package org.daeti.scenario.build;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.daeti.anatomy.Anatomy;
import org.daeti.anatomy.AnatomyException;
import org.daeti.anatomy.Axes;
import org.daeti.anatomy.DosteFibers;
import org.daeti.anatomy.FiberAngles;
import org.daeti.anatomy.FiberAngles.Span;
import org.daeti.anatomy.PurkinjeNetwork;
import org.daeti.anatomy.Side;
import org.daeti.anatomy.Surface;
import org.daeti.anatomy.Surfaces;
import org.daeti.anatomy.TreeShape;
import org.daeti.mesh.Mesh;
import org.daeti.mesh.Vec3;
import org.daeti.scenario.FiberRule;
import org.daeti.scenario.MeshSpec;
import org.daeti.scenario.Points;
import org.daeti.scenario.Purkinje;
import org.daeti.scenario.Scenario;
import org.daeti.scenario.ScenarioException;
import org.daeti.scenario.Ventricles;
import org.daeti.scenario.cache.SetupCache;
import org.jspecify.annotations.Nullable;

/**
 * A scenario's ventricles. Each part is made when first asked for and kept in the cache, so the
 * runs of a study share it, and checking a scenario solves no field.
 */
public final class Heart {
  /** What the anatomy depends on. */
  private record Shape(
      MeshSpec mesh,
      int nodes,
      Ventricles.@Nullable Surfaces surfaces,
      @Nullable List<Double> apex) {}

  private final Mesh mesh;
  private final Shape shape;
  private final Ventricles.@Nullable Layers layers;
  private final SetupCache cache;
  private final Surfaces surfaces;
  private final Axes axes;

  private Heart(
      MeshSpec source,
      Ventricles spec,
      Mesh mesh,
      Function<String, int[]> nodesInFile,
      SetupCache cache) {
    this.mesh = mesh;
    this.cache = cache;
    shape = new Shape(source, mesh.nodeCount(), spec.surfaces(), spec.apex());
    layers = spec.layers();
    surfaces =
        cache.get(
            shape,
            Surfaces.class,
            found -> 20L * mesh.nodeCount(),
            () -> HeartSurfaces.find(spec.surfaces(), mesh, nodesInFile));
    try {
      axes = Axes.of(mesh, surfaces, spec.apex() == null ? null : Points.of(spec.apex()));
    } catch (AnatomyException e) {
      throw new ScenarioException(e.key(), e.problem());
    }
  }

  /**
   * The scenario's heart, or null if it has none.
   *
   * @param mesh the scenario's mesh, without unused nodes
   * @param nodesInFile the mesh's nodes that a file of nodes or a surface covers
   * @throws ScenarioException if the surfaces are not those of ventricles
   */
  static @Nullable Heart of(
      Scenario scenario, Mesh mesh, Function<String, int[]> nodesInFile, SetupCache cache) {
    Ventricles spec = scenario.ventricles();
    if (spec == null && scenario.mesh() instanceof MeshSpec.Generated) {
      spec = new Ventricles(null, null, null);
    }
    return spec == null || scenario.mesh() == null
        ? null
        : new Heart(scenario.mesh(), spec, mesh, nodesInFile, cache);
  }

  /** The files of surfaces that a scenario's ventricles name. */
  static List<String> surfaceFiles(Scenario scenario) {
    List<String> files = new ArrayList<>();
    if (scenario.ventricles() != null && scenario.ventricles().surfaces() != null) {
      for (Ventricles.Surface source :
          HeartSurfaces.named(scenario.ventricles().surfaces()).values()) {
        if (source instanceof Ventricles.Surface.InFile inFile) {
          files.add(inFile.file());
        }
      }
    }
    return files;
  }

  /** What was inferred, for the user to check. */
  public List<String> warnings() {
    return surfaces.notes();
  }

  public Axes axes() {
    return axes;
  }

  /** The nodes of {@code base}, {@code epi}, {@code lv}, {@code rv} or a valve, else null. */
  int @Nullable [] surface(String name) {
    return Arrays.stream(Surface.values())
        .filter(surface -> surface.key().equals(name) && surfaces.has(surface))
        .map(surfaces::nodes)
        .findFirst()
        .orElse(null);
  }

  /** For each node 0 (endo), 1 (mid) or 2 (epi); null if the scenario has no layers. */
  byte @Nullable [] cellTypes() {
    if (layers == null) {
      return null;
    }
    double sum = layers.endo() + layers.mid() + layers.epi();
    return anatomy().layers(layers.endo() / sum, layers.mid() / sum);
  }

  /** A unit x, y, z for each element, in an array that other runs share. */
  double[] fibers(FiberRule rule) {
    FiberAngles angles =
        new FiberAngles(
            new Span(rule.lv().endo(), rule.lv().epi()),
            new Span(rule.rv().endo(), rule.rv().epi()),
            new Span(rule.outflow().endo(), rule.outflow().epi()),
            rule.septum(),
            new Span(rule.transverse().endo(), rule.transverse().epi()));
    return cache.get(
        List.of(shape, angles),
        double[].class,
        fibers -> 8L * fibers.length,
        () -> DosteFibers.of(anatomy(), angles));
  }

  /**
   * The trees, which need no field, so a check may ask for them too.
   *
   * @throws ScenarioException if a root is far from its endocardium
   */
  public PurkinjeNetwork network(Purkinje purkinje) {
    Purkinje.Tree tree = purkinje.tree();
    TreeShape growth =
        new TreeShape(
            tree.generations(), tree.branchLength(), tree.branchAngle(), tree.repulsion());
    Map<Side, Vec3> roots = new EnumMap<>(Side.class);
    if (purkinje.roots().left() != null) {
      roots.put(Side.LEFT, Points.of(purkinje.roots().left()));
    }
    if (purkinje.roots().right() != null) {
      roots.put(Side.RIGHT, Points.of(purkinje.roots().right()));
    }
    try {
      return cache.get(
          List.of(shape, growth, purkinje.seed(), purkinje.roots()),
          PurkinjeNetwork.class,
          network -> 12L * network.coordinates().length,
          () -> PurkinjeNetwork.grow(mesh, surfaces, axes, growth, purkinje.seed(), roots));
    } catch (AnatomyException e) {
      throw new ScenarioException(e.key(), e.problem());
    }
  }

  /** The junctions of each group that has any, the blocked ones too. */
  public List<HeartJunctions> junctions(Purkinje purkinje) {
    return HeartJunctions.of(mesh, network(purkinje), purkinje);
  }

  public Anatomy anatomy() {
    return cache.get(
        shape,
        Anatomy.class,
        anatomy -> 72L * mesh.nodeCount(),
        () -> new Anatomy(mesh, surfaces, axes));
  }
}
