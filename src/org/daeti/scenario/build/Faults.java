package org.daeti.scenario.build;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import org.daeti.input.BadInputException;
import org.daeti.protocol.ProtocolException;
import org.daeti.scenario.Problem;
import org.daeti.scenario.ScenarioException;
import org.daeti.solver.DivergenceException;

/** Gathers the faults of a scenario, so that the user sees them all at once. */
public final class Faults {
  private final Set<Problem> problems = new LinkedHashSet<>();

  /** Does some work, and blames the key at {@code path} for any bad input that names no key. */
  static <T> T blame(String path, Supplier<T> work) {
    try {
      return work.get();
    } catch (ScenarioException e) {
      throw e;
    } catch (BadInputException e) {
      throw new ScenarioException(
          e.problems().stream().map(problem -> new Problem(path, problem)).toList());
    }
  }

  /** Like {@link #blame}, for an experiment that may have no answer. */
  static <T> T during(String path, Supplier<T> experiment) {
    try {
      return experiment.get();
    } catch (ProtocolException | DivergenceException e) {
      throw new ProtocolException(path + ": " + e.getMessage());
    }
  }

  /** Runs a check, and keeps what it finds. */
  public void check(Runnable check) {
    try {
      check.run();
    } catch (ScenarioException e) {
      problems.addAll(e.faults());
    }
  }

  public boolean any() {
    return !problems.isEmpty();
  }

  public void throwIfAny() {
    if (any()) {
      throw new ScenarioException(List.copyOf(problems));
    }
  }
}
