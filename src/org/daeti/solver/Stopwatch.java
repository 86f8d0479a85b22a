package org.daeti.solver;

/** Adds up the wall time of one kind of work. */
final class Stopwatch {
  private long nanos;

  void time(Runnable work) {
    long start = System.nanoTime();
    work.run();
    nanos += System.nanoTime() - start;
  }

  void exchange(SavedState saved) {
    nanos = saved.value(nanos);
  }

  double seconds() {
    return nanos / 1e9;
  }
}
