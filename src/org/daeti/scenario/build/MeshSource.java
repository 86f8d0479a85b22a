package org.daeti.scenario.build;

import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import org.daeti.anatomy.SwineVentricles;
import org.daeti.input.InputFiles;
import org.daeti.mesh.Grid;
import org.daeti.mesh.Labels;
import org.daeti.mesh.Mesh;
import org.daeti.mesh.Refinement;
import org.daeti.mesh.Resolution;
import org.daeti.mesh.Vec3;
import org.daeti.mesh.io.MeshFile;
import org.daeti.scenario.FiberSpec;
import org.daeti.scenario.MeshSpec;
import org.daeti.scenario.Scenario;
import org.daeti.scenario.ScenarioException;
import org.daeti.scenario.cache.ReadFiles;
import org.daeti.scenario.cache.SetupCache;
import org.jspecify.annotations.Nullable;

/**
 * All that decides a scenario's mesh, and so the key under which runs share it.
 *
 * @param spec null for a single cell
 * @param attached files of nodes or surfaces, which must join the mesh before it is refined; each
 *     with the key that names it
 */
public record MeshSource(
    @Nullable MeshSpec spec,
    FiberSpec.@Nullable FromFile fibers,
    SortedMap<String, String> attached) {

  /** A single cell sits at one end of a line that conducts nothing. */
  private static final MeshSpec.Box LONE_CELL = new MeshSpec.Box(List.of(1.0), 1);

  /** A mesh as its file or generator gives it, before refinement. */
  public record Loaded(
      Mesh mesh, int refinements, Size size, List<String> warnings, List<String> files) {}

  /**
   * A mesh's size once it is refined.
   *
   * @param corners of all elements together
   * @param spacing the edge of a box mesh that resolves a wave as well, in cm
   */
  public record Size(long nodes, long elements, double corners, int dimension, double spacing) {
    /** The memory of one copy of the mesh. */
    public long bytes() {
      return (long) (36.0 * (double) nodes + 12.0 * (double) elements + 4 * corners);
    }
  }

  public static MeshSource of(Scenario scenario) {
    SortedMap<String, String> attached = new TreeMap<>();
    Heart.surfaceFiles(scenario).forEach(file -> attached.put(file, "ventricles.surfaces"));
    scenario
        .selections()
        .forEach(
            (path, where) -> {
              if (where.file() != null) {
                attached.putIfAbsent(where.file(), path + ".file");
              }
            });
    FiberSpec.FromFile fibers =
        scenario.tissue().fibers() instanceof FiberSpec.FromFile file ? file : null;
    return new MeshSource(scenario.mesh(), fibers, attached);
  }

  /** The label under which an attached file's nodes are found in the mesh. */
  static String labelOf(String file) {
    return "file " + file;
  }

  /** A quicker stand-in with the same shape and labels, or this if there is none. */
  public MeshSource draft() {
    if (spec instanceof MeshSpec.File file && file.refine() != null) {
      return new MeshSource(new MeshSpec.File(file.path(), file.unit(), null), fibers, attached);
    }
    return spec instanceof MeshSpec.Generated
        ? new MeshSource(new MeshSpec.Generated(SwineVentricles.MAX_SPACING), fibers, attached)
        : this;
  }

  /** Reads a file, but builds and refines nothing. */
  public Size size(InputFiles files, SetupCache cache) {
    if (spec instanceof MeshSpec.Box box) {
      return sizeOf(grid(box));
    }
    if (spec instanceof MeshSpec.Generated generated) {
      long elements = SwineVentricles.estimatedElements(generated.spacing());
      return new Size(
          SwineVentricles.estimatedNodes(generated.spacing()),
          elements,
          4.0 * (double) elements,
          3,
          generated.spacing() * Resolution.simplexShare(3));
    }
    return spec == null ? new Size(1, 0, 0, 0, 0) : load(files, cache).size();
  }

  public Loaded load(InputFiles files, SetupCache cache) {
    if (spec instanceof MeshSpec.File file && file.refine() != null) {
      MeshSpec.Refine refine = file.refine();
      return cache.get(
          this, Loaded.class, loaded -> 0, () -> planned(draft().load(files, cache), refine));
    }
    return cache.get(this, Loaded.class, loaded -> loaded.size().bytes(), () -> read(files));
  }

  private static Loaded planned(Loaded coarse, MeshSpec.Refine refine) {
    Mesh mesh = coarse.mesh();
    Double edge = refine.maxMeanEdge();
    return Faults.blame(
        "mesh.refine",
        () -> {
          int levels =
              Math.max(refine.times(), edge == null ? 0 : Refinement.levelsFor(mesh, edge));
          Refinement.Size after = Refinement.predict(mesh, levels);
          Size before = coarse.size();
          Size size =
              new Size(
                  after.nodes(),
                  after.elements(),
                  before.corners() / (double) before.elements() * (double) after.elements(),
                  before.dimension(),
                  Math.scalb(before.spacing(), -levels));
          return new Loaded(mesh, levels, size, coarse.warnings(), coarse.files());
        });
  }

  private Loaded read(InputFiles files) {
    if (!(spec instanceof MeshSpec.File file)) {
      if (fibers != null || !attached.isEmpty()) {
        throw new ScenarioException(
            fibers != null ? "tissue.fibers.file" : attached.values().iterator().next(),
            "a file of fibers, nodes or faces belongs to a mesh of type file; use one, or remove this");
      }
      Mesh mesh =
          spec instanceof MeshSpec.Generated generated
              ? SwineVentricles.mesh(generated.spacing())
              : Faults.blame(
                  "mesh.spacing", grid(spec instanceof MeshSpec.Box box ? box : LONE_CELL)::mesh);
      return new Loaded(mesh, 0, sizeOf(mesh), List.of(), List.of());
    }
    ReadFiles seen = new ReadFiles(files);
    MeshFile content =
        Faults.blame("mesh.path", () -> MeshFile.read(seen, file.path(), file.unit()));
    Mesh mesh =
        fibers == null
            ? content.mesh()
            : Faults.blame(
                "tissue.fibers.file", () -> content.withFibers(fibers.file(), fibers.field()));
    mesh = mesh.withLabels(attach(mesh.labels(), content));
    return new Loaded(mesh, 0, sizeOf(mesh), content.warnings(), seen.paths());
  }

  private Labels attach(Labels labels, MeshFile content) {
    Labels all = labels;
    for (Map.Entry<String, String> named : attached.entrySet()) {
      String file = named.getKey();
      all = all.plus(Faults.blame(named.getValue(), () -> content.set(labelOf(file), file)));
    }
    return all;
  }

  private static Grid grid(MeshSpec.Box box) {
    double[] sides = box.size().stream().mapToDouble(Double::doubleValue).toArray();
    return Faults.blame("mesh.spacing", () -> Grid.fit(sides, box.spacing()));
  }

  private static Size sizeOf(Grid grid) {
    Vec3 edges = grid.spacing();
    return new Size(
        grid.nodeCount(),
        grid.elementCount(),
        Math.scalb((double) grid.elementCount(), grid.dimension()),
        grid.dimension(),
        Math.max(edges.x(), Math.max(edges.y(), edges.z())));
  }

  private static Size sizeOf(Mesh mesh) {
    if (mesh.grid() != null) {
      return sizeOf(mesh.grid());
    }
    return new Size(
        mesh.elements().usedNodes().length,
        mesh.elementCount(),
        mesh.elements().corners().length,
        mesh.dimension(),
        Resolution.spacing(mesh));
  }
}
