package org.daeti.spark.folder;

import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.PropertyNamingStrategies;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Optional;
import org.daeti.input.BadInputException;

/** Records as the folder's JSON files, each of which starts with the folder's format version. */
final class Versioned {
  /**
   * Covers the layout, the JSON files, the tables' footers and the meaning of their columns.
   *
   * <p>Format 2 adds receipts, successors, and stores for each results version. A folder of format
   * 1 is read as it is, with {@link InferredReceipts}, and the first change to it makes it format
   * 2.
   */
  private static final int FORMAT_VERSION = 2;

  private static final ObjectMapper JSON =
      new ObjectMapper()
          .setPropertyNamingStrategy(PropertyNamingStrategies.SNAKE_CASE)
          .disable(DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES);

  private Versioned() {}

  static byte[] encode(Record value) {
    ObjectNode file = JSON.createObjectNode();
    file.put("product", "daeti").put("format_version", FORMAT_VERSION);
    file.setAll(JSON.<ObjectNode>valueToTree(value));
    try {
      return JSON.writerWithDefaultPrettyPrinter().writeValueAsBytes(file);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /**
   * The record in a file; nothing if the file is missing, cut short or another program's.
   *
   * @throws BadInputException if a newer daeti wrote it
   */
  static <R extends Record> Optional<R> read(Folder folder, String path, Class<R> type) {
    try {
      JsonNode file = JSON.readTree(folder.read(path).orElse(new byte[0]));
      if (!file.path("product").asText().equals("daeti")) {
        return Optional.empty();
      }
      int version = file.path("format_version").asInt();
      if (version > FORMAT_VERSION) {
        throw new BadInputException(
            "%s/%s has format version %s, and this daeti reads up to %s; use a newer daeti"
                .formatted(folder, path, version, FORMAT_VERSION));
      }
      return Optional.of(JSON.treeToValue(file, type));
    } catch (IOException e) {
      return Optional.empty();
    }
  }
}
