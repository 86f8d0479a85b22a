package org.daeti.pipeline;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.StringJoiner;
import org.daeti.input.Names;
import org.daeti.pipeline.Factor.Level;
import org.jspecify.annotations.Nullable;

/** The product of a study's factors. Runs are numbered from 0, the last factor changing fastest. */
final class Design {
  static final int MOST_RUNS = 100_000;
  static final String LIMIT = "the limit of 100,000 runs";

  private final YamlNode scenario;
  private final List<Factor> factors;
  private final int[] strides;
  private final Map<Integer, Integer> referenceLevelByFactor = new HashMap<>();
  private final Set<String> replicates = new HashSet<>();

  /**
   * @param unmatched takes the references and replicates that name no axis or value
   */
  Design(Document document, List<Factor> factors, Binder binder, Problems unmatched) {
    this.scenario = document.scenario();
    this.factors = factors;
    strides = new int[factors.size() + 1];
    strides[factors.size()] = 1;
    for (int i = factors.size() - 1; i >= 0; i--) {
      strides[i] = strides[i + 1] * factors.get(i).levels().size();
    }
    document.reference().forEach((name, value) -> readReference(name, value, binder, unmatched));
    if (referenceLevelByFactor.size() < document.reference().size()) {
      referenceLevelByFactor.clear();
    }
    factors.stream().filter(Factor::isSample).forEach(sample -> replicates.add(sample.name()));
    for (YamlNode name : document.replicates()) {
      int factor =
          find(
              name instanceof YamlNode.Scalar path ? path.text() : name.brief(),
              name.place(),
              "replicates",
              unmatched);
      if (factor >= 0) {
        replicates.add(factors.get(factor).name());
      }
    }
  }

  int runs() {
    return strides[0];
  }

  List<Factor> factors() {
    return factors;
  }

  /** The names of the factors over which statistics are taken. */
  Set<String> replicates() {
    return replicates;
  }

  /** The level of each factor that the reference runs have; empty if there are none. */
  Map<Integer, Integer> referenceLevels() {
    return referenceLevelByFactor;
  }

  /** The scenario of a run. A change to a part is made after a change to the whole. */
  YamlNode tree(int run, Problems problems) {
    List<Change> changes = new ArrayList<>();
    for (int factor = 0; factor < factors.size(); factor++) {
      changes.addAll(level(run, factor).changes());
    }
    changes.sort(Comparator.comparingInt(change -> change.path().steps().size()));
    List<KeyPath> removed = new ArrayList<>();
    YamlNode tree = scenario;
    for (Change change : changes) {
      // A control without fibrosis stays so, whatever fibrosis.seed is swept over.
      if (removed.stream().noneMatch(change.path()::isBelow)) {
        tree = change.applyTo(tree, problems);
      }
      if (change.removes()) {
        removed.add(change.path());
      }
    }
    return tree;
  }

  @Nullable String variant(int run) {
    return !factors.isEmpty() && factors.get(0).isVariants() ? level(run, 0).label() : null;
  }

  List<@Nullable Object> values(int run) {
    List<@Nullable Object> values = new ArrayList<>();
    for (int factor = 0; factor < factors.size(); factor++) {
      values.addAll(level(run, factor).values());
    }
    return values;
  }

  /** The run that this one is compared with, or itself if there is none. */
  int referenceOf(int run) {
    int reference = run;
    for (Map.Entry<Integer, Integer> entry : referenceLevelByFactor.entrySet()) {
      int factor = entry.getKey();
      reference += (entry.getValue() - index(run, factor)) * strides[factor + 1];
    }
    return reference;
  }

  /** A run as messages name it. */
  String describe(int run) {
    StringJoiner text = new StringJoiner(", ");
    for (int factor = 0; factor < factors.size(); factor++) {
      text.add(factors.get(factor).name() + " = " + Problems.brief(level(run, factor).label()));
    }
    return text.toString();
  }

  private Level level(int run, int factor) {
    return factors.get(factor).levels().get(index(run, factor));
  }

  private int index(int run, int factor) {
    return run % strides[factor] / strides[factor + 1];
  }

  private void readReference(String name, YamlNode value, Binder binder, Problems unmatched) {
    int index = find(name, value.place(), "reference", unmatched);
    if (index < 0) {
      return;
    }
    Factor factor = factors.get(index);
    String written = value instanceof YamlNode.Scalar scalar ? scalar.text() : value.brief();
    String label =
        factor.isVariants() || factor.isSample()
            ? written
            : Factors.label(factor.paths().get(0), value, binder);
    int level = factor.labels().indexOf(label);
    if (level < 0) {
      unmatched.add(
          value.place(),
          "reference",
          "no run has %s = %s, so nothing can be compared; %s"
              .formatted(name, Problems.brief(label), Names.hint(label, factor.labels())));
    } else {
      referenceLevelByFactor.put(index, level);
    }
  }

  /** The index of the factor with this name or drawn path, or -1. */
  private int find(String written, Place place, String key, Problems unmatched) {
    String name = KeyPaths.plain(written);
    for (int index = 0; index < factors.size(); index++) {
      Factor factor = factors.get(index);
      boolean drawn =
          key.equals("replicates")
              && factor.paths().stream().anyMatch(path -> path.toString().equals(name));
      if (drawn || factor.name().equals(name) || (factor.isVariants() && name.equals("variants"))) {
        return index;
      }
    }
    List<String> names = factors.stream().map(Factor::name).toList();
    unmatched.add(
        place,
        key,
        "'%s' is not an axis of this study; add it to the sweep, or pick an axis (%s)"
            .formatted(Problems.brief(written), Names.hint(name, names)));
    return -1;
  }
}
