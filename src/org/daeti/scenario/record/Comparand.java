package org.daeti.scenario.record;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import org.daeti.input.BadInputException;
import org.daeti.mesh.Grid;
import org.daeti.mesh.Mesh;
import org.daeti.mesh.Vec3;
import org.jspecify.annotations.Nullable;

/**
 * The part of a result that a {@link Comparison} needs. It holds values per node, so it belongs on
 * executors and in files.
 *
 * @param grid the mesh's structure if it is a box
 * @param coordinates x, y, z of each node if it is not
 * @param latMs NaN where not measured; likewise {@code apd90Ms}
 * @param upstrokesMs the first activation of each trace, or NaN
 */
public record Comparand(
    @Nullable Grid grid,
    double[] coordinates,
    double[] latMs,
    double[] apd90Ms,
    List<RunResult.Trace> traces,
    double[] upstrokesMs,
    @Nullable Double cvCmPerMs,
    double solveS) {
  private static final int FORMAT_VERSION = 1;

  static Comparand of(MeasuredRun run, RunResult result, double solveS) {
    Mesh mesh = run.problem().mesh();
    return new Comparand(
        mesh.grid(),
        mesh.grid() == null ? mesh.coordinates() : new double[0],
        run.ofMyocytes(run.map().lat()),
        run.ofMyocytes(run.map().apd90()),
        result.traces(),
        run.earlier(ProbeMeasurement.class).upstrokes(),
        result.summary().cvCmPerMs(),
        solveS);
  }

  public byte[] toBytes() {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (DataOutputStream out = new DataOutputStream(bytes)) {
      out.writeInt(FORMAT_VERSION);
      out.writeBoolean(grid != null);
      if (grid != null) {
        out.writeInt(grid.cellsX());
        out.writeInt(grid.cellsY());
        out.writeInt(grid.cellsZ());
        write(out, grid.spacing().x(), grid.spacing().y(), grid.spacing().z());
      }
      write(out, coordinates);
      write(out, latMs);
      write(out, apd90Ms);
      write(out, upstrokesMs);
      for (RunResult.Trace trace : traces) {
        out.writeUTF(trace.name());
        write(out, trace.timeMs());
        write(out, trace.vMv());
      }
      out.writeDouble(cvCmPerMs == null ? Double.NaN : cvCmPerMs);
      out.writeDouble(solveS);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return bytes.toByteArray();
  }

  /** Reads what {@link #toBytes} wrote. */
  public static Comparand fromBytes(byte[] bytes) {
    try (DataInputStream in = new DataInputStream(new ByteArrayInputStream(bytes))) {
      if (in.readInt() != FORMAT_VERSION) {
        throw new BadInputException("a stored run has a newer format; use a newer daeti");
      }
      Grid grid =
          in.readBoolean()
              ? new Grid(in.readInt(), in.readInt(), in.readInt(), Vec3.at(read(in), 0))
              : null;
      double[] coordinates = read(in);
      double[] lat = read(in);
      double[] apd = read(in);
      double[] upstrokes = read(in);
      List<RunResult.Trace> traces = new ArrayList<>();
      while (traces.size() < upstrokes.length) {
        traces.add(new RunResult.Trace(in.readUTF(), read(in), read(in)));
      }
      double cv = in.readDouble();
      return new Comparand(
          grid,
          coordinates,
          lat,
          apd,
          traces,
          upstrokes,
          Double.isNaN(cv) ? null : cv,
          in.readDouble());
    } catch (IOException e) {
      throw new UncheckedIOException("a stored run is cut short", e);
    }
  }

  private static void write(DataOutputStream out, double... values) throws IOException {
    ByteBuffer buffer = ByteBuffer.allocate(8 * values.length);
    buffer.asDoubleBuffer().put(values);
    out.writeInt(values.length);
    out.write(buffer.array());
  }

  private static double[] read(DataInputStream in) throws IOException {
    int count = in.readInt();
    if (count < 0 || count > in.available() / 8) {
      throw new IOException("an array of " + count + " numbers does not fit");
    }
    double[] values = new double[count];
    ByteBuffer.wrap(in.readNBytes(8 * count)).asDoubleBuffer().get(values);
    return values;
  }
}
