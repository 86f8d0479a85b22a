package org.daeti.pipeline;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.daeti.input.BadInputException;
import org.daeti.input.InputFiles;
import org.daeti.input.Text;

/** The text of a pipeline file and the overrides to it; {@link #study} makes sense of them. */
public final class Pipeline {
  private final String file;
  private final String text;
  private final InputFiles files;
  private final List<String> settings;

  private Pipeline(String file, String text, InputFiles files, List<String> settings) {
    this.file = file;
    this.text = text;
    this.files = files;
    this.settings = settings;
  }

  /** Reads a YAML or JSON file. The files that it names come from {@code files} too. */
  public static Pipeline read(String file, InputFiles files) {
    return parse(file, Text.decode(file, files.read(file)), files);
  }

  /** Takes {@code text} as if it were in {@code file}, which need not exist. */
  public static Pipeline parse(String file, String text, InputFiles files) {
    return new Pipeline(file, text, files, List.of());
  }

  /** This pipeline with more overrides, each {@code PATH=VALUE} with the value in YAML. */
  public Pipeline set(List<String> more) {
    List<String> all = new ArrayList<>(settings);
    all.addAll(more);
    return new Pipeline(file, text, files, List.copyOf(all));
  }

  /**
   * Expands the pipeline and checks every run, reading its meshes and models but simulating
   * nothing.
   *
   * @param heapBytes the memory that one run may take
   * @throws BadInputException with all the faults found
   */
  public StudyPlan study(long heapBytes) {
    Problems problems = new Problems();
    Problems warnings = new Problems();
    YamlNode.Mapping written = root(problems);
    YamlNode.Mapping root = written;
    for (String setting : settings) {
      root = Overrides.apply(setting, root, problems, warnings);
    }
    RecordedFiles inputs = new RecordedFiles(files);
    Binder binder = new Binder(new FileNames(file, files), problems);
    if (!(binder.bind(Shapes.DOCUMENT, root, "") instanceof Document document)) {
      throw new BadInputException(problems.messages());
    }
    List<Factor> factors = Factors.of(document, root, binder, problems, warnings);
    // A reference may match no axis because the axis has a fault, or was narrowed on purpose.
    boolean excused = problems.any() || !sameAxes(written, root);
    Design design = new Design(document, factors, binder, excused ? warnings : problems);
    List<Run> runs = new Expansion(design, binder, problems, warnings).runs(inputs, heapBytes);
    String name =
        Objects.requireNonNullElse(
            document.name(), file.replaceAll(".*[/\\\\]|\\.[^./\\\\]*$", ""));
    List<Axis> axes = Columns.of(factors, design.replicates());
    return new StudyPlan(
        name,
        ResolvedPipeline.json(name, document, root, design, binder),
        axes,
        runs,
        !design.replicates().isEmpty(),
        groupColumns(design, axes),
        inputs.contents(),
        warnings.messages());
  }

  private YamlNode.Mapping root(Problems problems) {
    Place start = Place.in(file, 1);
    YamlNode root = TreeReader.read(text, start, problems);
    if (root instanceof YamlNode.Mapping mapping) {
      return mapping.with(JsonSchema.KEY, new YamlNode.Null(start));
    }
    throw new BadInputException(
        start.tell(
            "found "
                + root.brief()
                + ", but a pipeline has keys such as 'scenario'; 'daeti init' writes one to start from"));
  }

  private static boolean sameAxes(YamlNode.Mapping before, YamlNode.Mapping after) {
    return Stream.of("sweep", "variants", "sample")
        .allMatch(key -> Objects.equals(before.entries().get(key), after.entries().get(key)));
  }

  private static List<String> groupColumns(Design design, List<Axis> axes) {
    List<String> columns = new ArrayList<>();
    if (design.variant(0) != null && !design.replicates().contains(StudyPlan.VARIANT)) {
      columns.add(StudyPlan.VARIANT);
    }
    axes.stream().filter(axis -> !axis.replicate()).forEach(axis -> columns.add(axis.column()));
    return List.copyOf(columns);
  }
}
