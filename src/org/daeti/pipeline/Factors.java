package org.daeti.pipeline;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.DoubleFunction;
import org.daeti.input.BadInputException;
import org.daeti.pipeline.Factor.Level;
import org.jspecify.annotations.Nullable;

/** Reads the variants, the sweep and the sample as factors. What has a fault is left out. */
final class Factors {
  private final Document document;
  private final Binder binder;
  private final Problems problems;
  private final Problems warnings;
  private final List<Factor> factors = new ArrayList<>();
  private final Map<String, Place> varied = new HashMap<>();
  private long runs = 1;

  private Factors(Document document, Binder binder, Problems problems, Problems warnings) {
    this.document = document;
    this.binder = binder;
    this.problems = problems;
    this.warnings = warnings;
  }

  /** The factors, the one that changes slowest from run to run first. */
  static List<Factor> of(
      Document document, YamlNode root, Binder binder, Problems problems, Problems warnings) {
    Factors read = new Factors(document, binder, problems, warnings);
    if (!document.variants().isEmpty()) {
      read.variants(root.placeOf("variants"));
    }
    document.sweep().forEach(read::axis);
    if (document.sample() != null) {
      read.sample(document.sample(), root);
    }
    return List.copyOf(read.factors);
  }

  /** A value in the spelling by which levels are told apart. */
  static String label(KeyPath path, YamlNode value, Binder binder) {
    return Spelling.text(new Spelling(binder, false).json(path.shape(), value, path.toString()));
  }

  private void variants(Place place) {
    count(document.variants().size(), place, "variants");
    List<Level> levels = new ArrayList<>();
    document
        .variants()
        .forEach((name, values) -> levels.add(new Level(name, changes(values), List.of())));
    factors.add(new Factor(StudyPlan.VARIANT, List.of(), levels));
  }

  private List<Change> changes(Map<String, YamlNode> values) {
    List<Change> changes = new ArrayList<>();
    values.forEach(
        (text, value) -> {
          KeyPath path = path(text, value.place());
          if (path != null) {
            varied.putIfAbsent(path.toString(), value.place());
            changes.add(new Change(path, value));
            warnOfLostKeys(path, value);
          }
        });
    return changes;
  }

  /** Someone who nests keys in a variant may expect them to be merged with the scenario's. */
  private void warnOfLostKeys(KeyPath path, YamlNode value) {
    if (path.steps().size() == 1
        && path.shape() instanceof Shape.Fields
        && value instanceof YamlNode.Mapping after
        && path.in(document.scenario()) instanceof YamlNode.Mapping before) {
      List<String> lost =
          before.entries().keySet().stream()
              .filter(key -> !after.entries().containsKey(key))
              .toList();
      if (!lost.isEmpty() && !after.entries().isEmpty()) {
        warnings.add(
            value.place(),
            path.toString(),
            "the variant replaces all of it, and so drops %s; to change one key write %s.%s"
                .formatted(
                    String.join(", ", lost), path, after.entries().keySet().iterator().next()));
      }
    }
  }

  private void axis(String text, YamlNode axis) {
    KeyPath path = freePath(text, axis.place());
    List<YamlNode> values =
        path == null
            ? null
            : problems.attempt(axis.place(), text, () -> Ranges.values(axis, path.shape()));
    if (path == null || values == null) {
      return;
    }
    count(values.size(), axis.place(), text);
    List<Level> levels = new ArrayList<>();
    Set<String> labels = new HashSet<>();
    for (YamlNode value : values) {
      String label = label(path, value, binder);
      if (!labels.add(label)) {
        problems.add(value.place(), text, Problems.brief(label) + " is listed twice; keep one");
      }
      levels.add(
          new Level(
              label,
              List.of(new Change(path, value)),
              Collections.singletonList(cell(path, value))));
    }
    factors.add(new Factor(path.toString(), List.of(path), levels));
  }

  private void sample(Sample sample, YamlNode root) {
    if (sample.paths().isEmpty() || sample.paths().size() > Sample.MOST_PATHS) {
      problems.add(
          root.placeOf("sample.paths"),
          "sample.paths",
          "give 1 to "
              + Sample.MOST_PATHS
              + " paths, like tissue.scale.GKr: {type: uniform, min: 0.5, max: 1.5}");
      return;
    }
    if (sample.count() * sample.paths().size() > Sample.MOST_VALUES) {
      problems.add(
          root.placeOf("sample.count"),
          "sample.count",
          "with these paths it passes the limit of 1 million drawn values; lower it");
      return;
    }
    count(sample.count(), root.placeOf("sample.count"), "sample.count");
    List<Level> levels = new ArrayList<>();
    for (long draw = 1; draw <= sample.count(); draw++) {
      levels.add(new Level(Long.toString(draw), new ArrayList<>(), new ArrayList<>(List.of(draw))));
    }
    List<String> names = List.copyOf(sample.paths().keySet());
    List<double[]> fractions = sample.fractions(names);
    List<KeyPath> paths = new ArrayList<>();
    sample
        .paths()
        .forEach(
            (name, distribution) -> {
              Place place = root.placeOf("sample.paths." + name);
              KeyPath path = freePath(name, place);
              double[] shares = fractions.get(names.indexOf(name));
              List<YamlNode> draws =
                  path == null
                      ? null
                      : problems.attempt(
                          place, name, () -> draws(path, distribution, shares, place));
              if (path != null && draws != null) {
                paths.add(path);
                for (int i = 0; i < draws.size(); i++) {
                  levels.get(i).changes().add(new Change(path, draws.get(i)));
                  levels.get(i).values().add(cell(path, draws.get(i)));
                }
              }
            });
    factors.add(new Factor(Axis.SAMPLE, paths, levels));
  }

  private static List<YamlNode> draws(
      KeyPath path, Distribution distribution, double[] fractions, Place place) {
    if (!(path.shape() instanceof Shape.Numeric shape)) {
      throw new BadInputException(
          "only a number can be drawn, and this is "
              + path.shape().expected()
              + "; sweep it instead");
    }
    DoubleFunction<BigDecimal> quantiles = distribution.quantiles(shape);
    List<YamlNode> draws = new ArrayList<>();
    for (double fraction : fractions) {
      BigDecimal draw = quantiles.apply(fraction);
      draws.add(Ranges.scalar(place, draw, shape.key().unit()));
      if (!Scalars.within(shape.key(), draw.doubleValue())) {
        throw new BadInputException(
            "draw %s is %s, but it must be %s; narrow the distribution, or give it a min and a max"
                .formatted(
                    draws.size(),
                    draws.get(draws.size() - 1).brief(),
                    Scalars.bounds(shape.key())));
      }
    }
    return draws;
  }

  private @Nullable Object cell(KeyPath path, YamlNode node) {
    if (node instanceof YamlNode.Null) {
      return null;
    }
    Axis.Type type = Columns.typeOf(path.shape());
    if (type == Axis.Type.TEXT) {
      return label(path, node, binder);
    }
    Object value = binder.bind(path.shape(), node, path.toString());
    return value instanceof Integer whole ? (Object) whole.longValue() : value;
  }

  private @Nullable KeyPath path(String text, Place place) {
    return problems.attempt(place, text, () -> KeyPaths.inScenario(text, document.scenario()));
  }

  /** A path that nothing else varies, so that its column is true of every run. */
  private @Nullable KeyPath freePath(String text, Place place) {
    KeyPath path = path(text, place);
    Place other = path == null ? null : varied.putIfAbsent(path.toString(), place);
    if (other != null) {
      problems.add(
          place,
          text,
          "is also varied at "
              + other.where()
              + "; vary a path in only one of variants, sweep and sample");
      return null;
    }
    return path;
  }

  /** Refuses a study that is too large before anything of its size is made. */
  private void count(int levels, Place place, String path) {
    runs *= levels;
    if (runs > Design.MOST_RUNS) {
      problems.add(
          place,
          path,
          "with this the study has at least "
              + runs
              + " runs, more than "
              + Design.LIMIT
              + "; use fewer values, or split the study");
      problems.throwIfAny();
    }
  }
}
