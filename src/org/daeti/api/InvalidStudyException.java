package org.daeti.api;

import java.util.List;

/** Faults in a pipeline or in a file that it names, found before any run started. */
public final class InvalidStudyException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  private final List<String> problems;

  InvalidStudyException(List<String> problems) {
    super(String.join("\n", problems));
    this.problems = List.copyOf(problems);
  }

  /** A message for each fault, with its place and its mend. */
  public List<String> problems() {
    return problems;
  }
}
