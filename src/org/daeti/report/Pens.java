package org.daeti.report;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.daeti.report.page.Legend;
import org.daeti.table.TableRow;

/** Gives each combination of some factors a colour, and a dash where colours would be too many. */
final class Pens {
  private static final int MOST_PLAIN_COLOURS = 4;
  private static final int MOST_DASHES = 4;

  private final List<VariedPath> coloured;
  private final List<VariedPath> dashed;
  private final Map<String, Integer> colours;
  private final Map<String, Integer> dashes;
  private final Legend legend;

  Pens(List<VariedPath> factors, List<TableRow> rows) {
    boolean many = factors.size() > 1 && Runs.by(factors, rows).size() > MOST_PLAIN_COLOURS;
    dashed =
        factors.stream()
            .filter(factor -> many && factor.levelCount() <= MOST_DASHES)
            .sorted(
                Comparator.comparing(VariedPath::isNumeric).thenComparing(VariedPath::levelCount))
            .limit(1)
            .toList();
    coloured = factors.stream().filter(factor -> !dashed.contains(factor)).toList();
    List<String> colourNames = names(coloured, rows);
    List<String> dashNames = dashed.isEmpty() ? List.of() : names(dashed, rows);
    colours = places(colourNames);
    dashes = places(dashNames);
    legend =
        new Legend(colourNames, dashNames, coloured.size() == 1 && coloured.get(0).isNumeric());
  }

  Legend legend() {
    return legend;
  }

  Legend.Pen of(TableRow row) {
    return new Legend.Pen(
        colours.getOrDefault(VariedPath.describe(coloured, row), 0),
        dashes.getOrDefault(VariedPath.describe(dashed, row), 0));
  }

  /** A shift along an axis of categories, which sets the colours side by side. */
  double shift(TableRow row) {
    return 0.8 * ((of(row).colour() + 0.5) / Math.max(1, colours.size()) - 0.5);
  }

  private static List<String> names(List<VariedPath> factors, List<TableRow> rows) {
    List<TableRow> examples = new ArrayList<>();
    Runs.by(factors, rows).forEach(group -> examples.add(group.get(0)));
    for (int i = factors.size() - 1; i >= 0; i--) {
      examples.sort(Comparator.comparingInt(factors.get(i)::level));
    }
    return examples.stream().map(row -> VariedPath.describe(factors, row)).distinct().toList();
  }

  private static Map<String, Integer> places(List<String> names) {
    Map<String, Integer> places = new HashMap<>();
    names.forEach(name -> places.put(name, places.size()));
    return places;
  }
}
