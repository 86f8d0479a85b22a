package org.daeti.solver;

/** Adds up the wall time of one kind of work. */
public final class Stopwatch {
  private long nanos;

  public void time(Runnable work) {
    long start = System.nanoTime();
    work.run();
    nanos += System.nanoTime() - start;
  }

  public void exchange(SavedState saved) {
    nanos = saved.value(nanos);
  }

  public double seconds() {
    return nanos / 1e9;
  }
}
