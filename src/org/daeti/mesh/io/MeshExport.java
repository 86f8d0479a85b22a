package org.daeti.mesh.io;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import org.daeti.mesh.Elements;
import org.daeti.mesh.Indices;
import org.daeti.mesh.Mesh;
import org.daeti.mesh.Vec3;

/** Converts a mesh, with its sets and fibers, to VTU or openCARP. Nodes keep their order. */
public final class MeshExport {
  private static final double UM_PER_CM = 1e4;
  private static final String TAG = "-?\\d{1,9}";
  private static final Pattern NUMBERED = Pattern.compile("(?:(.*)=)?(" + TAG + ")");

  /** The bytes of one file. */
  public interface Content {
    void writeTo(OutputStream out) throws IOException;
  }

  private MeshExport() {}

  /**
   * One VTU file in a unit of {@code cmPerUnit} cm. Surfaces follow the elements as cells; numeric
   * tags are the array {@code tag}, and every other set is an array of zeros and ones.
   */
  public static Content vtu(Mesh mesh, double cmPerUnit) {
    Map<String, int[]> cellSets = new LinkedHashMap<>();
    Elements cells = withSurfaces(mesh, cellSets);
    List<VtuArray> cellArrays = arrays(cellSets, cells.count());
    double[] fibers = mesh.fibers();
    if (fibers != null) {
      cellArrays.add(VtuArray.vectors("fiber", Arrays.copyOf(fibers, 3 * cells.count())));
    }
    List<VtuArray> pointArrays = arrays(mesh.labels().nodeSets(), mesh.nodeCount());
    pointArrays.add(VtuArray.of("node_id", mesh.nodeIds()));
    double[] coordinates = Arrays.stream(mesh.coordinates()).map(x -> x / cmPerUnit).toArray();
    return out -> new VtuWriter(coordinates, cells).write(out, pointArrays, cellArrays);
  }

  /**
   * The openCARP files, in um, by what follows their common name: {@code .pts}, {@code .elem}, with
   * fibers {@code .lon}, and {@code .NAME.surf} and {@code .NAME.vtx} for the sets. An element's
   * region is its numeric tag, the last if it has several.
   */
  public static Map<String, Content> openCarp(Mesh mesh) {
    int[] regions = new int[mesh.elementCount()];
    mesh.labels()
        .elementSets()
        .forEach(
            (name, set) -> {
              if (name.matches(TAG)) {
                Arrays.stream(set).forEach(element -> regions[element] = Integer.parseInt(name));
              }
            });
    // Names that differ only in case are one file on some systems.
    Map<String, Content> files = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
    files.put(".pts", table(mesh.nodeCount(), "", n -> row(mesh.position(n).times(UM_PER_CM))));
    files.put(".elem", table(regions.length, "", e -> row(mesh.elements(), e) + " " + regions[e]));
    double[] fibers = mesh.fibers();
    if (fibers != null) {
      files.put(".lon", lines("1", regions.length, element -> row(Vec3.at(fibers, element))));
    }
    for (String name : mesh.labels().names()) {
      String file = "." + name.replaceAll("[^\\p{L}\\p{N}_-]", "_");
      while (files.containsKey(file + ".vtx")) {
        file += "_";
      }
      Elements faces = mesh.labels().surfaces().get(name);
      if (faces != null) {
        files.put(file + ".surf", table(faces.count(), "", face -> row(faces, face)));
      }
      if (faces != null
          || !NUMBERED.matcher(name).matches()
          || mesh.labels().nodeSets().containsKey(name)) {
        int[] nodes = mesh.nodesOf(name);
        files.put(file + ".vtx", table(nodes.length, "\nintra", i -> Integer.toString(nodes[i])));
      }
    }
    return files;
  }

  /** The elements and then each distinct face of the surfaces, with the cells of each set. */
  private static Elements withSurfaces(Mesh mesh, Map<String, int[]> sets) {
    Elements.Builder cells = new Elements.Builder();
    for (int element = 0; element < mesh.elementCount(); element++) {
      cells.add(mesh.elements().type(element), mesh.elements().nodes(element));
    }
    Map<int[], Integer> cellOfFace = new TreeMap<>(Arrays::compare);
    for (String name : mesh.labels().names()) {
      BitSet set = Indices.bits(mesh.labels().elementSets().getOrDefault(name, new int[0]));
      Elements faces = mesh.labels().surfaces().get(name);
      for (int face = 0; faces != null && face < faces.count(); face++) {
        Integer cell = cellOfFace.putIfAbsent(faces.nodes(face), cells.count());
        set.set(cell == null ? cells.count() : cell);
        if (cell == null) {
          cells.add(faces.type(face), faces.nodes(face));
        }
      }
      if (!set.isEmpty()) {
        sets.put(name, set.stream().toArray());
      }
    }
    return cells.build();
  }

  /** Numbered sets share an array, NaN outside them, as long as they do not overlap. */
  private static List<VtuArray> arrays(Map<String, int[]> sets, int count) {
    Map<String, double[]> tags = new LinkedHashMap<>();
    Map<String, int[]> masks = new LinkedHashMap<>(sets);
    sets.forEach(
        (name, set) -> {
          Matcher numbered = NUMBERED.matcher(name);
          if (numbered.matches()) {
            int tag = Integer.parseInt(numbered.group(2));
            double[] values =
                tags.computeIfAbsent(
                    Objects.requireNonNullElse(numbered.group(1), "tag"),
                    unused -> DoubleStream.generate(() -> Double.NaN).limit(count).toArray());
            if (Arrays.stream(set).allMatch(i -> Double.isNaN(values[i]) || values[i] == tag)) {
              Arrays.stream(set).forEach(i -> values[i] = tag);
              masks.remove(name);
            }
          }
        });
    masks.keySet().removeAll(tags.keySet());
    List<VtuArray> arrays = new ArrayList<>();
    tags.forEach((name, values) -> arrays.add(VtuArray.of(name, values)));
    masks.forEach((name, set) -> arrays.add(mask(name, set, count)));
    return arrays;
  }

  private static VtuArray mask(String name, int[] members, int count) {
    byte[] mask = new byte[count];
    Arrays.stream(members).forEach(member -> mask[member] = 1);
    return VtuArray.of(name, mask);
  }

  private static String row(Vec3 vector) {
    return vector.x() + " " + vector.y() + " " + vector.z();
  }

  private static String row(Elements elements, int element) {
    int[] nodes = elements.nodes(element);
    CarpReader.turnTop(elements.type(element), nodes);
    StringBuilder row = new StringBuilder(CarpReader.code(elements.type(element)));
    for (int node : nodes) {
      row.append(' ').append(node);
    }
    return row.toString();
  }

  private static Content table(int count, String afterCount, IntFunction<String> row) {
    return lines(count + afterCount, count, row);
  }

  private static Content lines(String heading, int count, IntFunction<String> row) {
    return out -> {
      Writer text = new BufferedWriter(new OutputStreamWriter(out, UTF_8), 1 << 16);
      text.append(heading).append('\n');
      for (int i = 0; i < count; i++) {
        text.append(row.apply(i)).append('\n');
      }
      text.flush();
    };
  }
}
