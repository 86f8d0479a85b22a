package org.daeti.pipeline;

import java.nio.charset.StandardCharsets;
import java.util.Collection;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.daeti.cell.library.CellModels;
import org.daeti.scenario.Key;
import org.daeti.scenario.Scenario;

/**
 * Names runs by what decides their results. Finished runs are found again by these ids, so the text
 * that is hashed is a stored format: keys are sorted by name, and those that are absent or at their
 * default are left out, so that a release may add and reorder keys without changing any id.
 */
final class RunIds {
  private static final String FORMAT = "daeti run 1\n";
  private static final int HEX_DIGITS = 16;
  private static final Pattern BASE_MODEL = Pattern.compile("(?m)^daeti:base: *(\\S+)");

  private final RecordedFiles files;
  private final Map<String, String> digestOfModel = new HashMap<>();
  private final IdentityHashMap<Object, String> digestOfRecord = new IdentityHashMap<>();
  private final Map<String, Integer> timesGiven = new HashMap<>();

  RunIds(RecordedFiles files) {
    this.files = files;
  }

  /**
   * The id of a scenario.
   *
   * @param read all the files that it reads, which adds companions and imports to those it names
   */
  String of(Scenario scenario, Collection<String> read) {
    List<String> digests = read.stream().map(files::digest).distinct().sorted().toList();
    return id(text(Shapes.SCENARIO, scenario) + String.join(",", digests));
  }

  /** The id itself the first time; each later run of the same scenario gets one of its own. */
  String unique(String id) {
    int times = timesGiven.merge(id, 1, Integer::sum);
    return times == 1 ? id : id(id + " " + times);
  }

  private static String id(String text) {
    return digest(FORMAT + text).substring(0, HEX_DIGITS);
  }

  private static String digest(String text) {
    return Sha256.hex(text.getBytes(StandardCharsets.UTF_8));
  }

  private String text(Shape shape, Object value) {
    if (shape instanceof Shape.Fields fields) {
      return record(fields, value);
    }
    if (shape instanceof Shape.Choice choice) {
      Shape.Alternative alternative = choice.of(value);
      return (alternative.type() == null ? "" : alternative.type())
          + record(alternative.fields(), value);
    }
    StringJoiner parts = new StringJoiner(",", "[", "]");
    if (shape instanceof Shape.Items items && value instanceof Collection<?> list) {
      var texts = list.stream().map(item -> text(items.item(), item));
      (items.ordered() ? texts : texts.sorted()).forEach(parts::add);
      return parts.toString();
    }
    if (shape instanceof Shape.Named named && value instanceof Map<?, ?> map) {
      map.forEach((name, entry) -> parts.add(quoted(name.toString()) + text(named.entry(), entry)));
      return parts.toString();
    }
    if (shape instanceof Shape.Text name && value instanceof String written) {
      if (name.namesFile(written)) {
        return "file " + files.digest(written);
      }
      boolean builtIn =
          name.file() == Key.FileName.UNLESS_BUILT_IN && CellModels.isBuiltIn(written);
      return builtIn
          ? "model " + digestOfModel.computeIfAbsent(written, RunIds::modelDigest)
          : quoted(written);
    }
    if (value instanceof Double number) {
      return Long.toHexString(Double.doubleToLongBits(number));
    }
    return value instanceof Enum<?> constant ? Shapes.word(constant) : value.toString();
  }

  /** A record stands for its digest, so the parts that runs share are written only once. */
  private String record(Shape.Fields shape, Object record) {
    String digest = digestOfRecord.get(record);
    if (digest == null) {
      StringJoiner parts = new StringJoiner(",");
      for (Shape.Field field : new TreeMap<>(shape.byKey()).values()) {
        Object value = field.of(record);
        if (value != null && !value.equals(field.absent())) {
          parts.add(field.name() + "=" + text(field.shape(), value));
        }
      }
      digest = "{" + digest(parts.toString()) + "}";
      digestOfRecord.put(record, digest);
    }
    return digest;
  }

  /** So a corrected model is run again, but one with a new comment is not. */
  private static String modelDigest(String name) {
    String text = CellModels.builtInText(name).replaceAll("#.*", "");
    Matcher base = BASE_MODEL.matcher(text);
    return digest(
        text.replaceAll("\\s+", " ").strip() + (base.find() ? modelDigest(base.group(1)) : ""));
  }

  private static String quoted(String text) {
    return text.length() + ":" + text;
  }
}
