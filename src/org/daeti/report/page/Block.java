package org.daeti.report.page;

import com.fasterxml.jackson.annotation.JsonTypeInfo;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One part of a section. {@code page.js} has a function that draws each kind. */
@JsonTypeInfo(use = JsonTypeInfo.Id.SIMPLE_NAME, property = "type")
public sealed interface Block {
  /** Something that went wrong. */
  record Alert(String text) implements Block {}

  /** Source text, folded away under its title. */
  record Listing(String title, String text) implements Block {}

  /** A table that can be sorted and searched. */
  record Rows(String title, String caption, List<String> columns, List<List<@Nullable Object>> rows)
      implements Block {}

  /** A figure of charts that share a legend. */
  record Charts(String title, String caption, Legend legend, List<Chart> panels) implements Block {}

  /**
   * A figure of maps that share a colour scale.
   *
   * @param isolineStep the distance between isolines; 0 for none
   */
  record Maps(String title, String caption, Scale scale, double isolineStep, List<Shot> shots)
      implements Block {}

  /** A player of snapshots, which opens with the clip at {@code first}. */
  record Film(String title, String caption, Scale scale, List<Clip> clips, int first)
      implements Block {}

  /** A figure with a row for each clip of the section's film, and a column for each time. */
  record Stills(String title, String caption, List<Double> timesMs) implements Block {}

  /** A colour scale. Values beyond its ends take the ends' colours. */
  record Scale(String label, Palette palette, double min, double max) {}

  /** Perceptually uniform colour maps. */
  enum Palette {
    VIRIDIS,
    PLASMA,
    INFERNO,
    /** Blue below the middle, and red above. */
    DIVERGING
  }

  /**
   * One field of one run, with a raster for each view.
   *
   * @param overlays for each view, x and y in pixels of both ends of each line; or none at all
   */
  record Shot(String label, List<View> views, List<Raster> rasters, List<double[]> overlays) {
    public Shot(String label, List<View> views, List<Raster> rasters) {
      this(label, views, rasters, List.of());
    }
  }

  /**
   * One run's snapshots: for each time, a raster for each view.
   *
   * @param poster the frame that is shown before it plays
   */
  record Clip(
      String label,
      List<View> views,
      List<Double> timesMs,
      List<List<Raster>> frames,
      int poster) {}
}
