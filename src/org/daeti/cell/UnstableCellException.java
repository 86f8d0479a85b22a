package org.daeti.cell;

/** A variant of a cell model diverges with any step. Its run fails, and the others go on. */
public final class UnstableCellException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  public UnstableCellException(String message) {
    super(message);
  }
}
