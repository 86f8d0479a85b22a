package org.daeti.spark.folder;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;

/**
 * What {@code manifest.json} says of the study that the tables hold.
 *
 * @param runs how many the study has; the runs table has fewer until all have ended
 * @param axes the swept and sampled paths, in the order of their columns
 * @param groupColumns the columns that tell the summary's groups apart
 * @param pipeline the pipeline with its overrides and defaults filled in
 */
public record Manifest(
    String productVersion,
    String name,
    int runs,
    List<Axis> axes,
    List<String> groupColumns,
    JsonNode pipeline) {

  /** A path of the scenario, and its column in the runs table. */
  public record Axis(String path, String column, boolean replicate) {}

  byte[] toBytes() {
    return Versioned.encode(this);
  }
}
