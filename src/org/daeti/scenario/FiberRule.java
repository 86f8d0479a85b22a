package org.daeti.scenario;

/** Fibers made from a heart's surfaces. */
public record FiberRule(@Key(doc = "The rule.") Rule rule) implements FiberSpec {
  public enum Rule {
    DOSTE2019
  }
}
