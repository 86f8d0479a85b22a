package org.daeti.spark;

/** Hears how a study is getting on. It is called from several threads. */
public interface Progress {
  /** A remark for the user. */
  void note(String text);

  /** The share of the estimated work that is done, and how many of the runs to do have ended. */
  void update(double share, int ended, int runs);

  /** No run is left to simulate, or the study has stopped. */
  void end();
}
