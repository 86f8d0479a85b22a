package org.daeti.mesh.io;

import java.util.Arrays;
import java.util.List;
import org.daeti.input.InputFiles;

/**
 * Reads back what {@link VtuWriter} and {@link Pvd} wrote. It decodes only the arrays that are
 * asked for, so a long series of snapshots costs little more than its values.
 */
public final class VtuFile {
  private final VtkXmlArrays file;
  private final VtkXml piece;

  public VtuFile(InputFiles files, String path) {
    file = new VtkXmlArrays(Source.open(files, path));
    List<VtkXml> pieces = file.root().all("UnstructuredGrid", "Piece");
    if (pieces.size() != 1) {
      throw file.root().fault("is not an unstructured grid in one piece");
    }
    piece = pieces.get(0);
  }

  /** The frames that a {@code .pvd} file lists. */
  public static List<Pvd.Frame> frames(InputFiles files, String path) {
    return new VtkXmlArrays(Source.open(files, path))
        .root().all("Collection", "DataSet").stream()
            .map(
                set ->
                    new Pvd.Frame(
                        Double.parseDouble(set.attribute("timestep", "0")),
                        set.attribute("file", "")))
            .toList();
  }

  public long cellCount() {
    return piece.count("NumberOfCells", 0);
  }

  /** x, y, z of each point. */
  public double[] coordinates() {
    return read(piece.all("Points", "DataArray"), "points", 3);
  }

  /** The point array of this name, which has one component. */
  public double[] pointArray(String name) {
    List<VtkXml> named =
        piece.all("PointData", "DataArray").stream()
            .filter(array -> array.attribute("Name", "").equals(name))
            .toList();
    return read(named, name, 1);
  }

  private double[] read(List<VtkXml> found, String name, int components) {
    if (found.isEmpty()) {
      throw piece.fault("lacks the array " + name);
    }
    Numbers numbers = file.read(found.get(0), components * piece.count("NumberOfPoints", 0));
    double[] values = new double[numbers.size()];
    Arrays.setAll(values, numbers::get);
    return values;
  }
}
