package org.daeti.protocol;

/** An experiment that has no answer: a cell diverged, or no wave could be launched. */
public final class ProtocolException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  public ProtocolException(String message) {
    super(message);
  }
}
