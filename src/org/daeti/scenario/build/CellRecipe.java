package org.daeti.scenario.build;

import java.util.SortedMap;
import java.util.TreeMap;
import org.daeti.cell.library.ModelHints;
import org.jspecify.annotations.Nullable;

/**
 * One kind of cell: a model and the changes to it, with drugs folded into the factors.
 *
 * @param scale by full name; likewise {@code set}
 */
public record CellRecipe(
    ModelSource source,
    @Nullable String cellType,
    SortedMap<String, Double> scale,
    SortedMap<String, Double> set) {

  record ModelSource(String nameOrPath, ModelHints hints) {}

  /** The model as it was published. */
  static CellRecipe plain(ModelSource source) {
    return new CellRecipe(source, null, new TreeMap<>(), new TreeMap<>());
  }

  CellRecipe ofType(@Nullable String type) {
    return new CellRecipe(source, type, scale, set);
  }
}
