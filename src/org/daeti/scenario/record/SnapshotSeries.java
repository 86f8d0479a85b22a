package org.daeti.scenario.record;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import org.daeti.measure.Cadence;
import org.daeti.mesh.io.Pvd;
import org.daeti.mesh.io.VtuArray;
import org.daeti.mesh.io.VtuWriter;
import org.daeti.scenario.RecordSpec;
import org.daeti.scenario.build.Geometry;
import org.daeti.scenario.build.LiveTissue;
import org.daeti.solver.Observer;
import org.daeti.solver.SavedState;
import org.jspecify.annotations.Nullable;

/** Writes the potential as the run goes, as a time series that ParaView opens. */
final class SnapshotSeries implements Measurement, Observer {
  static final Declaration DECLARATION = Declaration.of(SnapshotSeries::of);

  private static final String INDEX = "snapshots.pvd";

  /** The index is rewritten after each of the first so many frames, and then once in so many. */
  private static final int INDEX_EVERY = 100;

  private final Geometry geometry;
  private final LiveTissue tissue;
  private final Artifacts artifacts;
  private final Cadence cadence;
  private final double end;
  private final List<Pvd.Frame> frames = new ArrayList<>();
  private final @Nullable FrameSpool spool;
  private @Nullable VtuWriter writer;

  private static Measurement of(MeasuredRun run) {
    RecordSpec.Snapshots spec = run.spec().snapshots();
    return spec == null ? NONE : new SnapshotSeries(spec, run);
  }

  private SnapshotSeries(RecordSpec.Snapshots spec, MeasuredRun run) {
    spool = run.savable() ? new FrameSpool() : null;
    geometry = run.setup().geometry();
    tissue = run.tissue();
    artifacts = run.artifacts();
    cadence = new Cadence(spec.start(), spec.every(), run.dt());
    end = spec.endWithin(run.setup().scenario().duration()) + 0.501 * run.dt();
  }

  @Override
  public List<Observer> observers() {
    return List.of(this);
  }

  @Override
  public void start(double[] v) {
    observeStep(0, v);
  }

  @Override
  public void observeStep(double time, double[] v) {
    if (time <= end && cadence.due(time)) {
      write(
          Cadence.tidy(time),
          NodeMeasurement.inUserOrder(
              geometry, node -> tissue.hasCell(node) ? v[node] : Double.NaN));
    }
  }

  @Override
  public void finish(double time, double[] v) {
    if (frames.size() > INDEX_EVERY) {
      writeIndex();
    }
  }

  /** A saved state carries the frames so far, and a restored run writes those that it lacks. */
  @Override
  public void exchange(SavedState saved) {
    cadence.exchange(saved);
    long count = saved.value((long) frames.size());
    byte[] bytes = new byte[Float.BYTES * geometry.userMesh().nodeCount()];
    for (int frame = 0; frame < count; frame++) {
      boolean written = frame < frames.size();
      if (written) {
        Objects.requireNonNull(spool).read(frame, bytes);
      }
      double time = saved.value(written ? frames.get(frame).timeMs() : 0);
      saved.array(bytes);
      if (!written) {
        float[] potential = new float[bytes.length / Float.BYTES];
        ByteBuffer.wrap(bytes).asFloatBuffer().get(potential);
        write(time, potential);
      }
    }
  }

  @Override
  public String sectionName() {
    return "SnapshotSeries";
  }

  @Override
  public void close() {
    if (spool != null) {
      spool.close();
    }
  }

  private void write(double time, float[] potential) {
    String name = String.format(Locale.ROOT, "snapshots/v_%04d.vtu", frames.size());
    artifacts.write(
        name, out -> writer().write(out, List.of(VtuArray.of("v_mv", potential)), List.of()));
    frames.add(new Pvd.Frame(time, name));
    if (spool != null) {
      spool.append(potential);
    }
    if (frames.size() <= INDEX_EVERY || frames.size() % INDEX_EVERY == 0) {
      writeIndex();
    }
  }

  private void writeIndex() {
    artifacts.write(INDEX, out -> out.write(Pvd.bytes(frames)));
  }

  /** Encodes the geometry once, and only if the frames are kept. */
  private VtuWriter writer() {
    if (writer == null) {
      writer = new VtuWriter(geometry.userMesh());
    }
    return writer;
  }
}
