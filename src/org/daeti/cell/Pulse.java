package org.daeti.cell;

/** A rectangular current pulse, in ms and pA/pF. Positive depolarises. */
public record Pulse(double start, double duration, double amplitude) {
  public double end() {
    return start + duration;
  }

  /** The steady current that delivers the same charge between two times. */
  public double meanOver(double from, double to) {
    return amplitude * Math.max(0, Math.min(to, end()) - Math.max(from, start)) / (to - from);
  }
}
