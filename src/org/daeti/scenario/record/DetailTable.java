package org.daeti.scenario.record;

import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * A table with any number of rows for a run.
 *
 * @param name that of a constant of {@code Table}, in lower case
 * @param row a record whose components are the columns after {@code run_id}, in snake case
 * @param rows spells out what a run keeps, which for a long table is more compact than its rows
 * @param <T> what a run keeps
 */
public record DetailTable<T, R extends Record>(
    String name, Class<R> row, Function<T, Stream<R>> rows) {
  /** A table whose rows are kept as they are. */
  static <R extends Record> DetailTable<List<R>, R> of(String name, Class<R> row) {
    return new DetailTable<>(name, row, List::stream);
  }

  public Stream<R> rowsOf(RunResult result) {
    T kept = result.detail(this);
    return kept == null ? Stream.empty() : rows.apply(kept);
  }
}
