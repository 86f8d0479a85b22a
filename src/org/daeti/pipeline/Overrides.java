package org.daeti.pipeline;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import org.daeti.input.BadInputException;
import org.jspecify.annotations.Nullable;

/**
 * Applies one {@code PATH=VALUE} to a pipeline's tree: to the scenario, and to whatever in the
 * sweep, the sample and the variants would otherwise undo it.
 */
final class Overrides {
  private final Change change;
  private final YamlNode scenario;
  private final Problems problems;
  private final Problems warnings;
  private boolean isSwept;

  private Overrides(Change change, YamlNode scenario, Problems problems, Problems warnings) {
    this.change = change;
    this.scenario = scenario;
    this.problems = problems;
    this.warnings = warnings;
  }

  /** The changed tree; the same tree if the setting has a fault, which is reported. */
  static YamlNode.Mapping apply(
      String setting, YamlNode.Mapping root, Problems problems, Problems warnings) {
    Place place = Place.option(setting);
    int equals = setting.indexOf('=');
    if (equals < 0 || setting.substring(equals + 1).isBlank()) {
      problems.add(
          place, "", "write PATH=VALUE, like 'mesh.spacing=200 um'; the value null removes a key");
      return root;
    }
    String text = setting.substring(0, equals).strip();
    YamlNode value = TreeReader.read(setting.substring(equals + 1), place, problems);
    String first = text.split("\\.", 2)[0];
    boolean aboutStudy = Shapes.DOCUMENT.byKey().containsKey(first) && !first.equals("scenario");
    YamlNode scenario = root.entries().getOrDefault("scenario", new YamlNode.Null(root.place()));
    KeyPath path =
        problems.attempt(
            place,
            "",
            () ->
                aboutStudy
                    ? KeyPaths.resolve(text, Shapes.DOCUMENT, root)
                    : KeyPaths.inScenario(text, scenario));
    if (path == null) {
      return root;
    }
    Change change = new Change(path, value);
    return aboutStudy
        ? (YamlNode.Mapping) change.applyTo(root, problems)
        : new Overrides(change, scenario, problems, warnings).applyTo(root);
  }

  private YamlNode.Mapping applyTo(YamlNode.Mapping root) {
    YamlNode.Mapping changed = root;
    if (root.entries().get("variants") instanceof YamlNode.Mapping variants) {
      Map<String, YamlNode> each = new LinkedHashMap<>(variants.entries());
      each.replaceAll((name, variant) -> edit(variant, this::inVariant));
      changed = changed.with("variants", new YamlNode.Mapping(variants.place(), each));
    }
    if (root.entries().get("sample") instanceof YamlNode.Mapping sample
        && sample.entries().get("paths") instanceof YamlNode.Mapping paths) {
      YamlNode left = edit(paths, this::inSample);
      boolean emptied = isEmpty(left) && !isEmpty(paths);
      changed =
          changed.with(
              "sample", emptied ? new YamlNode.Null(root.place()) : sample.with("paths", left));
    }
    YamlNode given = root.entries().get("sweep");
    YamlNode sweep =
        edit(
            given == null || given instanceof YamlNode.Null
                ? new YamlNode.Mapping(root.place(), Map.of())
                : given,
            this::inSweep);
    if (!isAxis()) {
      changed = changed.with("scenario", change.applyTo(scenario, problems));
    } else if (!isSwept && sweep instanceof YamlNode.Mapping axes) {
      sweep = axes.with(change.path().toString(), change.value());
    }
    return changed.with("sweep", isEmpty(sweep) ? new YamlNode.Null(root.place()) : sweep);
  }

  private static boolean isEmpty(YamlNode node) {
    return node instanceof YamlNode.Mapping mapping && mapping.entries().isEmpty();
  }

  private boolean isAxis() {
    return Ranges.isAxis(change.value(), change.path().shape());
  }

  /** Edits the values of a mapping whose keys are paths; an edit that gives null removes one. */
  private YamlNode edit(YamlNode node, BiFunction<KeyPath, YamlNode, @Nullable YamlNode> edit) {
    if (!(node instanceof YamlNode.Mapping mapping)) {
      return node;
    }
    Map<String, YamlNode> edited = new LinkedHashMap<>();
    mapping
        .entries()
        .forEach(
            (text, value) -> {
              KeyPath path = pathOrNull(text);
              YamlNode after = path == null ? value : edit.apply(path, value);
              if (after != null) {
                edited.put(text, after);
              }
            });
    return new YamlNode.Mapping(mapping.place(), edited);
  }

  private @Nullable KeyPath pathOrNull(String text) {
    try {
      return KeyPaths.inScenario(text, scenario);
    } catch (BadInputException reportedWhenTheFactorsAreRead) {
      return null;
    }
  }

  private YamlNode inVariant(KeyPath path, YamlNode value) {
    if (path.sameAs(change.path()) && !isAxis()) {
      warnings.add(
          change.value().place(),
          "",
          "does not reach the variant at " + value.place().where() + ", which has its own value");
    }
    return within(path, value);
  }

  private @Nullable YamlNode inSweep(KeyPath path, YamlNode axis) {
    isSwept |= path.sameAs(change.path());
    if (path.sameAs(change.path()) && isAxis()) {
      return change.value();
    }
    if (path.isBelow(change.path()) && change.removes()) {
      return null;
    }
    YamlNode fixed = valueFor(path);
    if (fixed != null) {
      return new YamlNode.Sequence(fixed.place(), List.of(fixed));
    }
    if (axis instanceof YamlNode.Sequence list) {
      List<YamlNode> values = new ArrayList<>(list.items());
      values.replaceAll(value -> within(path, value));
      return new YamlNode.Sequence(list.place(), values);
    }
    return axis;
  }

  private @Nullable YamlNode inSample(KeyPath path, YamlNode distribution) {
    boolean gone =
        path.sameAs(change.path())
            ? change.removes() || isAxis()
            : path.isBelow(change.path()) && change.removes();
    if (gone) {
      return null;
    }
    YamlNode fixed = valueFor(path);
    return fixed == null ? distribution : fixed;
  }

  /** The value that the change gives to a path, if it gives one. */
  private @Nullable YamlNode valueFor(KeyPath path) {
    boolean covered = path.sameAs(change.path()) || path.isBelow(change.path());
    return covered && !isAxis() ? path.after(change.path()).in(change.value()) : null;
  }

  /** The value of a path, with the change made inside it if it belongs there. */
  private YamlNode within(KeyPath path, YamlNode value) {
    if (!change.path().isBelow(path) || isAxis() || value instanceof YamlNode.Null) {
      return value;
    }
    return new Change(change.path().after(path), change.value()).applyTo(value, problems);
  }
}
