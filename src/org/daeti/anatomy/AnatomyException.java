package org.daeti.anatomy;

import org.daeti.input.BadInputException;

/** A setting that does not suit the heart that it is applied to. */
public final class AnatomyException extends BadInputException {
  private static final long serialVersionUID = 1L;

  private final String key;
  private final String problem;

  AnatomyException(String key, String problem) {
    super(key + ": " + problem);
    this.key = key;
    this.problem = problem;
  }

  /** The setting's dotted path in a scenario. */
  public String key() {
    return key;
  }

  public String problem() {
    return problem;
  }
}
