package org.daeti.spark;

import java.io.Serializable;
import java.util.List;
import org.daeti.study.Job;

/**
 * Whatever does a study's tasks: Spark's executors, or threads of the driver. The tasks are the
 * same on both, and so is what they leave in the folder. Tasks start in the order of their items.
 * If one throws, the others are cancelled.
 */
interface Workers {
  /** Work on one item, with a value that all items share. */
  interface Task<S, T, R> extends Serializable {
    R run(S shared, T item);
  }

  /** Runs a task for each item, and gives the results in the items' order. */
  <S, T, R> List<R> map(String description, S shared, List<T> items, Task<S, T, R> task);

  /** Simulates and commits each job, and tells how far they are. */
  void simulate(List<Job> jobs, Workplace workplace, RunTask task, Progress progress);
}
