package org.daeti.scenario.record;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.daeti.tissue.Diffusivity;

/** The diffusion coefficients that a run used, however they were given. */
public final class DiffusionMeasurement implements Measurement {
  /** Of the tissue outside any region. */
  record DiffusionColumns(double diffusionAlongCm2PerMs, double diffusionAcrossCm2PerMs) {}

  /**
   * A row of {@code diffusion}.
   *
   * @param part {@code tissue}, or {@code regions.NAME}
   */
  public record AppliedDiffusion(String part, double alongCm2PerMs, double acrossCm2PerMs) {}

  static final DetailTable<List<AppliedDiffusion>, ?> TABLE =
      DetailTable.of("diffusion", AppliedDiffusion.class);
  static final Declaration DECLARATION =
      Declaration.of(DiffusionMeasurement::new)
          .withColumns(DiffusionColumns.class)
          .withTables(TABLE);

  private final Map<String, Diffusivity> byPart;

  private DiffusionMeasurement(MeasuredRun run) {
    byPart = run.tissue().plan().diffusion();
  }

  @Override
  public void report(Readings readings) {
    List<AppliedDiffusion> rows = new ArrayList<>();
    byPart.forEach(
        (part, used) -> rows.add(new AppliedDiffusion(part, used.along(), used.across())));
    readings.table(TABLE, rows);
    Diffusivity base = byPart.get("tissue");
    if (base != null) {
      readings.columns(new DiffusionColumns(base.along(), base.across()));
    }
  }
}
