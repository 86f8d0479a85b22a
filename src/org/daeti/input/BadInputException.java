package org.daeti.input;

import java.util.List;

/**
 * A fault in what the user gave. Each problem is a whole message for the user: the file, the place
 * in it, what is wrong and the mend.
 */
public class BadInputException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  private final List<String> problems;

  public BadInputException(String problem) {
    this(List.of(problem));
  }

  public BadInputException(List<String> problems) {
    super(String.join("\n", problems));
    this.problems = List.copyOf(problems);
  }

  /** A problem on a line of a text file, counted from 1. */
  public static BadInputException at(String file, long line, String problem) {
    return new BadInputException(file + ":" + line + ": " + problem);
  }

  public List<String> problems() {
    return problems;
  }
}
