package org.daeti.mesh.io;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.daeti.mesh.ElementType;
import org.daeti.mesh.Elements;
import org.daeti.mesh.Mesh;

/**
 * Writes fields on one geometry as compressed VTU files. The geometry is compressed once, so a
 * further snapshot costs only its own arrays.
 */
public final class VtuWriter {
  private final int pointCount;
  private final int cellCount;
  private final VtuArray points;
  private final List<VtuArray> cells;

  /** A writer for the mesh's nodes, in cm and in the mesh's order, and its elements. */
  public VtuWriter(Mesh mesh) {
    this(mesh.coordinates(), mesh.elements());
  }

  /** A writer for any elements on the given x, y, z triples. */
  public VtuWriter(double[] coordinates, Elements elements) {
    pointCount = coordinates.length / 3;
    cellCount = elements.count();
    points = VtuArray.vectors("Points", coordinates);
    byte[] types = new byte[cellCount];
    for (int cell = 0; cell < cellCount; cell++) {
      types[cell] = VtkCells.code(elements.type(cell));
    }
    cells =
        List.of(
            VtuArray.of("connectivity", elements.corners()),
            VtuArray.of("offsets", Arrays.copyOfRange(elements.offsets(), 1, cellCount + 1)),
            VtuArray.bytes("types", "UInt8", types));
  }

  /** A writer for a tree or other lines, with a cell for each pair of points in segments. */
  public static VtuWriter polylines(double[] coordinates, int[] segments) {
    return new VtuWriter(coordinates, Elements.of(ElementType.LINE, segments));
  }

  /** Writes one file, and leaves the stream open. ParaView colours by the first point array. */
  public void write(OutputStream out, List<VtuArray> pointArrays, List<VtuArray> cellArrays)
      throws IOException {
    requireRows(pointArrays, pointCount);
    requireRows(cellArrays, cellCount);
    StringBuilder xml = new StringBuilder("<?xml version=\"1.0\"?>\n");
    xml.append("<VTKFile type=\"UnstructuredGrid\" version=\"1.0\" byte_order=\"LittleEndian\"")
        .append(" header_type=\"UInt64\" compressor=\"vtkZLibDataCompressor\">\n")
        .append("<UnstructuredGrid>\n<Piece NumberOfPoints=\"")
        .append(pointCount)
        .append("\" NumberOfCells=\"")
        .append(cellCount)
        .append("\">\n");
    String shown =
        pointArrays.isEmpty() || !pointArrays.get(0).isScalar()
            ? ""
            : " Scalars=\"" + Xml.escape(pointArrays.get(0).name()) + "\"";
    List<byte[]> appended = new ArrayList<>();
    xml.append("<PointData").append(shown).append(">\n").append(tags(pointArrays, appended));
    xml.append("</PointData>\n<CellData>\n").append(tags(cellArrays, appended));
    xml.append("</CellData>\n<Points>\n").append(tags(List.of(points), appended));
    xml.append("</Points>\n<Cells>\n").append(tags(cells, appended));
    xml.append("</Cells>\n</Piece>\n</UnstructuredGrid>\n<AppendedData encoding=\"raw\">\n_");
    out.write(xml.toString().getBytes(UTF_8));
    for (byte[] data : appended) {
      out.write(data);
    }
    out.write("\n</AppendedData>\n</VTKFile>\n".getBytes(UTF_8));
  }

  /** One file's bytes. */
  public byte[] bytes(List<VtuArray> pointArrays, List<VtuArray> cellArrays) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    try {
      write(out, pointArrays, cellArrays);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return out.toByteArray();
  }

  private static String tags(List<VtuArray> arrays, List<byte[]> appended) {
    long offset = appended.stream().mapToLong(data -> data.length).sum();
    StringBuilder tags = new StringBuilder();
    for (VtuArray array : arrays) {
      tags.append(array.tag(offset));
      appended.add(array.encoded());
      offset += array.encoded().length;
    }
    return tags.toString();
  }

  private static void requireRows(List<VtuArray> arrays, int rows) {
    for (VtuArray array : arrays) {
      if (!array.hasRows(rows)) {
        throw new IllegalArgumentException(array.name() + " does not have " + rows + " rows");
      }
    }
  }
}
