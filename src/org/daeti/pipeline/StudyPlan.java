package org.daeti.pipeline;

import java.util.ArrayList;
import java.util.List;
import java.util.SortedMap;
import org.daeti.input.InputFiles;

/**
 * A pipeline, expanded and checked.
 *
 * @param resolvedJson the pipeline with its overrides applied and its defaults and ranges written
 *     out; itself a valid pipeline
 * @param hasReplicates whether statistics are asked for
 * @param groupColumns the columns that statistics are grouped by: {@link #VARIANT} if there are
 *     variants, and the axes, but for those that are replicates
 * @param inputs every file that the runs read, under the path by which they ask for it
 * @param warnings whole messages, with their places
 */
public record StudyPlan(
    String name,
    String resolvedJson,
    List<Axis> axes,
    List<Run> runs,
    boolean hasReplicates,
    List<String> groupColumns,
    SortedMap<String, byte[]> inputs,
    List<String> warnings) {
  /** The name of the axis and the column that the variants form. */
  public static final String VARIANT = "variant";

  /** The {@link #inputs} for a run to read: the very bytes that its id covers. Serializable. */
  public InputFiles files() {
    return new RecordedFiles.Replay(inputs);
  }

  /** The columns that tell the runs apart: the variant if there is one, and the axes. */
  public List<String> labelColumns() {
    List<String> columns = new ArrayList<>();
    if (runs.get(0).variant() != null) {
      columns.add(VARIANT);
    }
    axes.forEach(axis -> columns.add(axis.column()));
    return columns;
  }
}
