package org.daeti.scenario;

import java.util.List;
import org.daeti.input.BadInputException;

/** Faults in a scenario, each with the key that holds it, so that a reader can add the line. */
public final class ScenarioException extends BadInputException {
  private static final long serialVersionUID = 1L;

  private final List<Problem> faults;

  public ScenarioException(String path, String message) {
    this(List.of(new Problem(path, message)));
  }

  public ScenarioException(List<Problem> faults) {
    super(faults.stream().map(Problem::toString).toList());
    this.faults = List.copyOf(faults);
  }

  public List<Problem> faults() {
    return faults;
  }
}
