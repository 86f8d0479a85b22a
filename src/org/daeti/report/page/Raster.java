package org.daeti.report.page;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.zip.DeflaterOutputStream;

/**
 * A value for each pixel, by rows from the top. The page gets values and not colours, so that it
 * can draw isolines, read out a pixel and share a scale between pictures.
 *
 * @param data a code for each pixel: 0 for no value, else 1 plus the steps above {@code low}. The
 *     differences between neighbours, their signs in the lowest bit, are stored with zlib: all low
 *     bytes, then all high bytes. {@code maps.js} decodes this.
 */
public record Raster(double low, double step, byte[] data) {
  private static final int MOST_STEPS = 30_000;

  /** Rounds values, NaN for none, to the step; to a coarser one if their range needs it. */
  public static Raster of(double[] values, double step) {
    var range = Arrays.stream(values).filter(Double::isFinite).summaryStatistics();
    double span = range.getCount() == 0 ? 0 : range.getMax() - range.getMin();
    double used = Math.max(Math.max(step, 1e-9), span / MOST_STEPS);
    double low = range.getCount() == 0 ? 0 : range.getMin();
    byte[] planes = new byte[2 * values.length];
    int previous = 0;
    for (int i = 0; i < values.length; i++) {
      int code = Double.isFinite(values[i]) ? 1 + (int) Math.round((values[i] - low) / used) : 0;
      int change = code - previous;
      int folded = (change << 1) ^ (change >> 31);
      planes[i] = (byte) folded;
      planes[values.length + i] = (byte) (folded >> 8);
      previous = code;
    }
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    try (DeflaterOutputStream zlib = new DeflaterOutputStream(packed)) {
      zlib.write(planes);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return new Raster(low, used, packed.toByteArray());
  }
}
