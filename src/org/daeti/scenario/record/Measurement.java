package org.daeti.scenario.record;

import java.util.List;
import java.util.function.Function;
import org.daeti.solver.Observer;

/**
 * One thing that is measured in one run. To add one, implement this in a file of its own, declare
 * its columns there in a {@link Declaration}, and list that in {@link Measurements#ALL}. {@link
 * ReentryMeasurement} is a short example. A table of its own also needs its name in {@code Table}.
 */
interface Measurement {
  /** Stands in for one that the scenario does not ask for. */
  Measurement NONE = new Measurement() {};

  /** What watches the solver for it. */
  default List<Observer> observers() {
    return List.of();
  }

  /** Gives its values and warnings, once the solver has finished. What it leaves out is null. */
  default void report(Readings readings) {}

  /** Frees what it holds, however the run ended. */
  default void close() {}

  /**
   * What a measurement adds to the tables, known before any run.
   *
   * @param start makes the measurement of one run
   * @param columns records whose components are columns of {@code runs}, in snake case
   */
  record Declaration(
      Function<MeasuredRun, Measurement> start,
      List<Class<? extends Record>> columns,
      List<DetailTable<?, ?>> tables) {
    static Declaration of(Function<MeasuredRun, Measurement> start) {
      return new Declaration(start, List.of(), List.of());
    }

    Declaration withColumns(Class<? extends Record> record) {
      return new Declaration(start, List.of(record), tables);
    }

    Declaration withTables(DetailTable<?, ?>... details) {
      return new Declaration(start, columns, List.of(details));
    }
  }
}
