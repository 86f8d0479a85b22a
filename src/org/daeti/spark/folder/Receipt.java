package org.daeti.spark.folder;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.UncheckedIOException;
import java.util.SortedMap;
import java.util.SortedSet;

/**
 * What a run gave beside its row in the runs table. It is finished only while all of that is there.
 *
 * <p>A receipt is committed in the footer of the run's own file in that table, so it costs no file.
 * When those files are merged, it moves to {@link Layout#RECEIPTS}.
 *
 * @param tables the names of those in which it has rows
 * @param files the size in bytes of each file, by its path from {@link Layout#artifacts}
 */
public record Receipt(SortedSet<String> tables, SortedMap<String, Long> files) {
  /** The size of a file that was already lost when its receipt was drawn up. No file has it. */
  static final long UNKNOWN_SIZE = -1;

  private static final ObjectMapper JSON =
      new ObjectMapper().disable(DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES);

  String toText() {
    try {
      return JSON.writeValueAsString(this);
    } catch (JsonProcessingException e) {
      throw new UncheckedIOException(e);
    }
  }

  static Receipt parse(String text) {
    try {
      return JSON.readValue(text, Receipt.class);
    } catch (JsonProcessingException e) {
      throw new FolderException("a run's receipt cannot be read", e);
    }
  }
}
