package org.daeti.scenario.record;

import java.util.List;
import java.util.stream.IntStream;
import org.daeti.measure.PhaseSingularities;
import org.daeti.mesh.Boundary;
import org.daeti.mesh.Elements;
import org.daeti.mesh.Vec3;
import org.daeti.solver.Observer;
import org.jspecify.annotations.Nullable;

/** The tips of spiral waves, on a sheet or on the surface of a wall. */
public final class SingularityMeasurement implements Measurement {
  /**
   * A row of {@code singularities}: one tip at one time.
   *
   * @param charge 1 or -1, the sense of rotation
   */
  public record Singularity(double timeMs, double xCm, double yCm, double zCm, int charge) {}

  static final DetailTable<List<Singularity>, ?> TABLE =
      DetailTable.of("singularities", Singularity.class);
  static final Declaration DECLARATION =
      Declaration.of(SingularityMeasurement::new).withTables(TABLE);

  private final @Nullable PhaseSingularities singularities;

  private SingularityMeasurement(MeasuredRun run) {
    singularities =
        run.problem().mesh().dimension() < 2
            ? null
            : new PhaseSingularities(
                run.problem(),
                livingFaces(run),
                run.tissue().excitable(),
                run.spec().singularitiesEvery(),
                run.dt());
  }

  private static Elements livingFaces(MeasuredRun run) {
    Boundary skin = run.setup().geometry().skin();
    double[] along = run.problem().conductivity().along();
    int[] living =
        IntStream.range(0, skin.owners().length)
            .filter(face -> along[skin.owners()[face]] > 0)
            .toArray();
    return living.length == skin.owners().length ? skin.faces() : skin.faces().select(living);
  }

  @Override
  public List<Observer> observers() {
    return singularities == null ? List.of() : List.of(singularities);
  }

  @Override
  public void report(Readings readings) {
    if (singularities != null) {
      readings.table(
          TABLE, singularities.tips().stream().map(SingularityMeasurement::row).toList());
    }
  }

  private static Singularity row(PhaseSingularities.Tip tip) {
    Vec3 at = tip.position();
    return new Singularity(tip.time(), at.x(), at.y(), at.z(), tip.charge());
  }
}
