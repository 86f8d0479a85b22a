package org.daeti.scenario.build;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.function.ToLongFunction;
import java.util.stream.IntStream;
import org.daeti.fem.Conductivity;
import org.daeti.input.BadInputException;
import org.daeti.input.InputFiles;
import org.daeti.mesh.Boundary;
import org.daeti.mesh.Location;
import org.daeti.mesh.Mesh;
import org.daeti.mesh.NodeIndex;
import org.daeti.mesh.Refinement;
import org.daeti.mesh.Submesh;
import org.daeti.mesh.Vec3;
import org.daeti.scenario.FiberRule;
import org.daeti.scenario.FiberSpec;
import org.daeti.scenario.Points;
import org.daeti.scenario.Scenario;
import org.daeti.scenario.ScenarioException;
import org.daeti.scenario.Where;
import org.daeti.scenario.cache.SetupCache;
import org.daeti.tissue.Selection;
import org.jspecify.annotations.Nullable;

/** A scenario's mesh and heart, and the places in them that its keys name. Runs share all of it. */
public final class Geometry {
  /** A mesh in the user's order, and in the order for computing. */
  private record Orders(Mesh user, Submesh working) {}

  /** How far off a box a point may lie, in cm. */
  private static final double ROUNDING = 1e-6;

  private final Scenario scenario;
  private final MeshSource source;
  private final SetupCache cache;
  private final MeshSource.Size size;
  private final Orders orders;
  private final @Nullable Heart heart;

  public Geometry(Scenario scenario, MeshSource source, InputFiles files, SetupCache cache) {
    this.scenario = scenario;
    this.source = source;
    this.cache = cache;
    MeshSource.Loaded loaded = source.load(files, cache);
    size = loaded.size();
    orders =
        cache.get(source, Orders.class, unused -> 2 * loaded.size().bytes(), () -> order(loaded));
    Mesh mesh = orders.working().mesh();
    heart = Heart.of(scenario, mesh, file -> mesh.nodesOf(MeshSource.labelOf(file)), cache);
  }

  private static Orders order(MeshSource.Loaded loaded) {
    Mesh mesh =
        loaded.refinements() == 0
            ? loaded.mesh()
            : Refinement.refine(loaded.mesh(), loaded.refinements());
    return new Orders(mesh, Submesh.working(mesh));
  }

  /** The mesh to compute on. All node and element indices of a run are its own. */
  public Mesh mesh() {
    return orders.working().mesh();
  }

  /** The mesh in the order of the user's file, which may have nodes that no element uses. */
  public Mesh userMesh() {
    return orders.user();
  }

  /** For each node of {@link #mesh}, its index in {@link #userMesh}. */
  public int[] userNodes() {
    return orders.working().sourceNodes();
  }

  /** For each element of {@link #mesh}, its index in {@link #userMesh}. */
  public int[] userElements() {
    return orders.working().sourceElements();
  }

  MeshSource.Size size() {
    return size;
  }

  public @Nullable Heart heart() {
    return heart;
  }

  /** A value that depends on the mesh and on {@code key} alone. */
  public <T> T shared(Object key, Class<T> type, ToLongFunction<T> bytes, Supplier<T> make) {
    return cache.get(List.of(source, key), type, bytes, make);
  }

  /** A unit x, y, z for each element; zero where there is no fiber. */
  public double[] fibers() {
    FiberSpec spec = scenario.tissue().fibers();
    if (spec instanceof FiberRule rule) {
      return Objects.requireNonNull(heart).fibers(rule);
    }
    double[] own = mesh().fibers();
    if (own != null && !(spec instanceof FiberSpec.Direction)) {
      return own;
    }
    Vec3 direction = fiberDirection();
    return shared(
        direction,
        double[].class,
        fibers -> 8L * fibers.length,
        () -> Conductivity.uniform(mesh().elementCount(), 0, 0, direction).fibers());
  }

  /** The direction that all elements share; zero if the scenario gives none and this is no box. */
  Vec3 fiberDirection() {
    if (scenario.tissue().fibers() instanceof FiberSpec.Direction direction) {
      return Points.of(direction.vector()).unit();
    }
    return mesh().grid() == null ? Vec3.ZERO : new Vec3(1, 0, 0);
  }

  /**
   * Where a point lies. Off a box, half an element is forgiven, since a curved surface is not where
   * its facets are.
   *
   * @throws ScenarioException if it misses the mesh
   */
  public Location locate(String path, List<Double> coordinates) {
    Vec3 point = Points.of(coordinates);
    double tolerance = mesh().grid() != null ? ROUNDING : size.spacing() / 2;
    Supplier<Location> search =
        () -> {
          Location found = Location.find(mesh(), point, tolerance);
          if (found == null) {
            Vec3 nearest = mesh().position(NodeIndex.of(mesh()).nearest(point));
            throw new BadInputException(
                point.inCm()
                    + " misses the mesh, which spans "
                    + mesh().bounds().inCm()
                    + "; move it inside (the nearest node is at "
                    + nearest.inCm()
                    + ")");
          }
          return found;
        };
    return Faults.blame(path, () -> shared(point, Location.class, unused -> 0, search));
  }

  /**
   * The part of the mesh that meets some conditions.
   *
   * @throws ScenarioException if it holds no node, or names a label that the mesh lacks
   */
  public Selection select(String path, Where where) {
    Selection selection =
        shared(
            Arrays.asList(where, scenario.ventricles()),
            Selection.class,
            found -> 4L * (found.nodes().length + found.elements().length),
            () -> new WhereQuery(mesh(), heart, path).select(where));
    if (selection.nodes().length == 0) {
      throw new ScenarioException(
          path,
          String.format(
              Locale.ROOT,
              "holds no node of the mesh, which spans %s in elements of about %.3g cm; move it, widen it, or check its units",
              mesh().bounds().inCm(),
              size.spacing()));
    }
    return selection;
  }

  /** The faces on which spiral tips are sought: a sheet's own elements, or the skin of a solid. */
  public Boundary skin() {
    return shared(
        "skin",
        Boundary.class,
        skin -> 32L * skin.owners().length,
        () ->
            mesh().dimension() == 3
                ? Boundary.of(mesh())
                : new Boundary(
                    mesh().elements(), IntStream.range(0, mesh().elementCount()).toArray()));
  }
}
