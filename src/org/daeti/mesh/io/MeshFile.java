package org.daeti.mesh.io;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.daeti.input.BadInputException;
import org.daeti.input.InputFiles;
import org.daeti.mesh.Elements;
import org.daeti.mesh.Indices;
import org.daeti.mesh.Labels;
import org.daeti.mesh.Mesh;
import org.jspecify.annotations.Nullable;

/**
 * A mesh read from a file of any format, with what was noticed on the way. It also reads the files
 * that refer to this mesh: fibers, surfaces and node sets, which are in the mesh's own unit. Every
 * fault in a file is a {@link BadInputException}.
 */
public final class MeshFile {
  private final InputFiles files;
  private final double cmPerUnit;
  private final Mesh mesh;
  private final Remarks remarks;
  private final Fibers vectors;

  /** The file's cell for each element, and the number of its cells. */
  private final int[] cellOfElement;

  private final int cellCount;

  private MeshFile(InputFiles files, String path, double cmPerUnit) {
    this.files = files;
    this.cmPerUnit = cmPerUnit;
    Draft draft = MeshFormats.read(files, path);
    double[] coordinates = inCm(draft);
    Elements all = draft.takeElements();
    Mending mending = new Mending(coordinates, all);
    if (mending.kept.isEmpty()) {
      throw new BadInputException(
          path
              + (all.count() == 0
                  ? ": holds no elements; it is cut short, or was saved before meshing"
                  : ": every element is collapsed to no size; check the coordinates"));
    }
    Mesh bare =
        new Mesh(
            coordinates,
            mending.elements(),
            draft.nodeIds.toLongArray(),
            DraftLabels.of(draft, all, mending),
            null,
            null);
    cellOfElement = mending.kept.intStream().map(draft.cells::getInt).toArray();
    cellCount = draft.cellCount();
    vectors = Fibers.of(path, draft);
    remarks = new Remarks(path);
    remarks.onElements(draft, mending, bare);
    Field usual = vectors.usual();
    if (usual == null) {
      mesh = bare;
    } else {
      double[] fibers = inOrder(usual, vectors.isNodal(usual), bare, cellOfElement);
      remarks.onFibers(usual, fibers);
      mesh = bare.withFibers(fibers);
    }
  }

  /** Reads a mesh whose unit of length is {@code cmPerUnit} cm. */
  public static MeshFile read(InputFiles files, String path, double cmPerUnit) {
    return new MeshFile(files, path, cmPerUnit);
  }

  /** Whether the path names an openCARP mesh, the one format that has a unit of its own, um. */
  public static boolean isOpenCarp(InputFiles files, String path) {
    return Set.of("pts", "elem", "lon")
        .contains(Source.extension(MeshFormats.complete(files, path)));
  }

  /**
   * The mesh with all the file's nodes in the file's order, used or not. It has fibers if they came
   * in a file beside it or in an array with a name such as {@code fiber}.
   */
  public Mesh mesh() {
    return mesh;
  }

  /** What was mended without changing the tissue. */
  public List<String> notes() {
    return List.copyOf(remarks.notes);
  }

  /** What may make the results wrong. */
  public List<String> warnings() {
    return List.copyOf(remarks.warnings);
  }

  /** The names of the arrays that could be fibers. */
  public List<String> vectorArrays() {
    return vectors.names();
  }

  /**
   * The mesh with fibers, or else a fault.
   *
   * @param file where they are, if not in the mesh's own file
   * @param array their array, if its name does not tell and there are several
   */
  public Mesh withFibers(@Nullable String file, @Nullable String array) {
    if (file == null) {
      Field field = vectors.choose(array);
      return mesh.withFibers(inOrder(field, vectors.isNodal(field), mesh, cellOfElement));
    }
    boolean table = FiberTable.EXTENSIONS.contains(Source.extension(file));
    return mesh.withFibers(table ? tableFibers(file) : matchedFibers(file, array));
  }

  /**
   * What a file marks on this mesh, under the given name: a node set for a .vtx file or a file of
   * points alone, and a surface for a .surf file or any surface mesh.
   */
  public Labels set(String name, String file) {
    return switch (Source.extension(file)) {
      case "vtx" -> nodeSet(name, CarpReader.vertices(Source.open(files, file), mesh.nodeCount()));
      case "surf" ->
          surface(name, file, CarpReader.surface(Source.open(files, file), mesh.nodeCount()));
      default -> matchedSet(name, file);
    };
  }

  private Labels matchedSet(String name, String file) {
    Draft draft = MeshFormats.read(files, file);
    double[] points = inCm(draft);
    Elements all = draft.takeElements();
    Matching matching = new Matching(mesh, file);
    if (all.count() == 0 && points.length > 0) {
      return nodeSet(name, matching.nodesAt(points, Matching.allOf(points)));
    }
    int dimension = Math.max(1, mesh.dimension() - 1);
    Elements faces =
        all.select(
            IntStream.range(0, all.count())
                .filter(e -> all.type(e).dimension() == dimension)
                .toArray());
    int[] nodes = matching.nodesAt(points, faces.usedNodes());
    return surface(name, file, faces.renumbered(point -> nodes[point]));
  }

  private static Labels nodeSet(String name, int[] nodes) {
    return new Labels(Map.of(name, Indices.bits(nodes).stream().toArray()), Map.of(), Map.of());
  }

  private static Labels surface(String name, String file, Elements faces) {
    if (faces.count() == 0) {
      throw new BadInputException(file + ": holds no face of the mesh; name a surface file");
    }
    return new Labels(Map.of(), Map.of(), Map.of(name, faces));
  }

  /** Fibers from an array in the mesh's own order. */
  private static double[] inOrder(Field field, boolean nodal, Mesh mesh, int[] cellOfElement) {
    return nodal
        ? Fibers.fromNodes(field, mesh.elements(), Matching.allOf(mesh.coordinates()))
        : Fibers.fromRows(field, cellOfElement.length, element -> cellOfElement[element]);
  }

  /** A table has a row for each cell of the file, each up to the last element, or each node. */
  private double[] tableFibers(String file) {
    Source source = Source.open(files, file);
    Field field = FiberTable.read(source);
    int rows = field.rows();
    if (rows == cellCount || rows == cellOfElement[cellOfElement.length - 1] + 1) {
      return inOrder(field, false, mesh, cellOfElement);
    }
    if (rows == mesh.elementCount()) {
      return Fibers.fromRows(field, rows, element -> element);
    }
    if (rows == mesh.nodeCount()) {
      return inOrder(field, true, mesh, cellOfElement);
    }
    throw source.fault(FiberTable.mismatch(field, mesh.elementCount(), mesh.nodeCount()));
  }

  /** Fibers from another mesh file, at this mesh's nodes or at the centers of its elements. */
  private double[] matchedFibers(String file, @Nullable String array) {
    Draft draft = MeshFormats.read(files, file);
    Fibers offered = Fibers.of(file, draft);
    Field field = offered.choose(array);
    Matching matching = new Matching(mesh, file);
    double[] points = inCm(draft);
    boolean nodal = offered.isNodal(field);
    // A cloud with a point for each element gives the fibers at their centers.
    boolean cloud =
        draft.nodeCount() == mesh.elementCount() && draft.nodeCount() != mesh.nodeCount();
    if (nodal && !cloud) {
      int[] rows = matching.rowsAt(mesh.coordinates(), mesh.elements().usedNodes(), points);
      return Fibers.fromNodes(field, mesh.elements(), rows);
    }
    double[] centers = centers(mesh);
    double[] offeredAt = nodal ? points : centers(Mesh.of(points, draft.takeElements()));
    int[] rows = matching.rowsAt(centers, Matching.allOf(centers), offeredAt);
    return Fibers.fromRows(field, rows.length, e -> nodal ? rows[e] : draft.cells.getInt(rows[e]));
  }

  private static double[] centers(Mesh mesh) {
    double[] centers = new double[3 * mesh.elementCount()];
    for (int element = 0; element < mesh.elementCount(); element++) {
      mesh.centroid(element).store(centers, element);
    }
    return centers;
  }

  private double[] inCm(Draft draft) {
    return draft.coordinates.doubleStream().map(x -> x * cmPerUnit).toArray();
  }
}
