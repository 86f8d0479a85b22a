package org.daeti.solver.diffusion;

import it.unimi.dsi.fastutil.doubles.DoubleList;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * The diffusion operator with its regular stretches, such as the grid lines of a box, handed to a
 * vector {@link Stencil}. They are found in the matrix, so a structured mesh from a file gains too.
 */
final class StencilRows implements Rows {
  /**
   * Rows up to {@code end}; irregular ones have no offsets.
   *
   * @param rates one for each offset if all rows share them, else one for each offset and row
   */
  private record Stretch(int first, int end, int[] offsets, double[] rates) {
    boolean isUniform() {
      return rates.length == offsets.length;
    }
  }

  /** Where the vectors of a patch start that have the same offsets and the same uniform rates. */
  private record Alike(int[] offsets, double[] rates, int[] starts) {}

  private static final int SHORTEST = 16;

  private final DiffusionRows rows;
  private final Stencil stencil = Stencil.vector();
  private final Stretch[] stretchOfRow;

  /** For each uniform stretch, the first one with its offsets and rates. */
  private final IdentityHashMap<Stretch, Stretch> patternOf = new IdentityHashMap<>();

  private StencilRows(DiffusionRows rows, List<Stretch> regular) {
    this.rows = rows;
    stretchOfRow = new Stretch[rows.size()];
    Map<List<Object>, Stretch> patterns = new HashMap<>();
    int covered = 0;
    for (Stretch stretch : regular) {
      if (stretch.isUniform()) {
        List<Object> key = List.of(IntList.of(stretch.offsets), DoubleList.of(stretch.rates));
        patternOf.put(stretch, patterns.computeIfAbsent(key, absent -> stretch));
      }
      cover(new Stretch(covered, stretch.first, new int[0], new double[0]));
      cover(stretch);
      covered = stretch.end;
    }
    cover(new Stretch(covered, rows.size(), new int[0], new double[0]));
  }

  /** The rows with stencils, or in slices if too few are regular. */
  static Rows of(DiffusionRows rows) {
    List<Stretch> regular = new ArrayList<>();
    int covered = 0;
    int end;
    for (int first = 0; first < rows.size(); first = end) {
      end = first + 1;
      while (end < rows.size() && sameOffsets(rows, first, end)) {
        end++;
      }
      if (end - first >= SHORTEST) {
        regular.add(stretch(rows, first, end));
        covered += end - first;
      }
    }
    return covered > rows.size() / 4 ? new StencilRows(rows, regular) : new SlicedRows(rows);
  }

  @Override
  public void step(double[] from, double[] to, double[] source, double dt, int start, int end) {
    int stop;
    for (int row = start; row < end; row = stop) {
      Stretch s = stretchOfRow[row];
      stop = Math.min(end, s.end);
      if (s.offsets.length == 0 || stop - row < stencil.lanes()) {
        rows.step(from, to, source, dt, row, stop);
      } else if (s.isUniform()) {
        stencil.uniform(from, to, source, dt, row, stop, s.offsets, s.rates);
      } else {
        stencil.varying(
            from, to, source, dt, row, stop, s.offsets, s.rates, s.first, s.end - s.first);
      }
    }
  }

  /** A run of rows that is shorter than a vector grows to one: the others' results do no harm. */
  @Override
  public Patch patch(int[] chosen) {
    IntArrayList runs = new IntArrayList();
    IntArrayList irregular = new IntArrayList();
    IdentityHashMap<Stretch, IntArrayList> uniform = new IdentityHashMap<>();
    int next;
    for (int i = 0; i < chosen.length; i = next) {
      Stretch s = stretchOfRow[chosen[i]];
      next = i + 1;
      if (s.offsets.length == 0 || s.end - s.first < stencil.lanes()) {
        irregular.add(chosen[i]);
        continue;
      }
      int start = Math.min(chosen[i], s.end - stencil.lanes());
      int end = start + stencil.lanes();
      while (next < chosen.length && chosen[next] <= end && chosen[next] < s.end) {
        end = Math.max(end, chosen[next++] + 1);
      }
      if (s.isUniform()) {
        IntArrayList starts =
            uniform.computeIfAbsent(patternOf.get(s), absent -> new IntArrayList());
        for (int row = start; row < end; row += stencil.lanes()) {
          starts.add(Math.min(row, end - stencil.lanes()));
        }
      } else {
        runs.add(start);
        runs.add(end);
      }
    }
    List<Alike> alike = new ArrayList<>();
    uniform.forEach(
        (pattern, starts) ->
            alike.add(new Alike(pattern.offsets, pattern.rates, starts.toIntArray())));
    int[] bounds = runs.toIntArray();
    Slices rest = new Slices(rows, irregular.toIntArray());
    return (from, to, source, dt) -> {
      for (Alike each : alike) {
        stencil.scattered(from, to, source, dt, each.starts, each.offsets, each.rates);
      }
      for (int run = 0; run < bounds.length; run += 2) {
        step(from, to, source, dt, bounds[run], bounds[run + 1]);
      }
      rest.step(from, to, source, dt);
    };
  }

  @Override
  public long bytes() {
    long bytes = 0;
    for (int row = 0; row < stretchOfRow.length; row = stretchOfRow[row].end) {
      Stretch s = stretchOfRow[row];
      int entries = IntStream.range(row, s.end).map(rows::length).sum();
      bytes += s.offsets.length == 0 ? 12L * entries : 4L * s.offsets.length + 8L * s.rates.length;
    }
    return bytes;
  }

  private void cover(Stretch stretch) {
    Arrays.fill(stretchOfRow, stretch.first, stretch.end, stretch);
  }

  private static boolean sameOffsets(DiffusionRows rows, int a, int b) {
    int[] all = rows.offsets();
    return Arrays.equals(
        all, rows.starts()[a], rows.ends()[a], all, rows.starts()[b], rows.ends()[b]);
  }

  private static Stretch stretch(DiffusionRows rows, int first, int end) {
    int[] starts = rows.starts();
    int[] offsets = Arrays.copyOfRange(rows.offsets(), starts[first], rows.ends()[first]);
    // Rows that share their entries have the same rates.
    int length = starts[first] == starts[end - 1] ? 1 : end - first;
    double[] rates = new double[offsets.length * length];
    Arrays.setAll(rates, i -> rows.rates()[starts[first + i % length] + i / length]);
    return new Stretch(first, end, offsets, rates);
  }
}
