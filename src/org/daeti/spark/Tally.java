package org.daeti.spark;

import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.daeti.study.Job;

/** How much of a round's estimated work is done. Jobs are known by their place in the round. */
final class Tally {
  /** The seconds that a task takes beside its simulation. */
  private static final double TASK_COST = 0.02;

  private final double[] costs;
  private final double totalCost;
  private final Map<Integer, Double> shareOfJob = new HashMap<>();
  private final BitSet ended = new BitSet();
  private double endedCost;

  Tally(List<Job> jobs) {
    costs = jobs.stream().mapToDouble(Tally::cost).toArray();
    totalCost = jobs.stream().mapToDouble(Tally::cost).sum();
  }

  synchronized void advance(int job, double share) {
    if (!ended.get(job)) {
      shareOfJob.merge(job, share, Math::max);
    }
  }

  /** An attempt at a job is over. One that did not commit counts for nothing. */
  synchronized void endAttempt(int job, boolean committed) {
    shareOfJob.remove(job);
    if (committed && !ended.get(job)) {
      ended.set(job);
      endedCost += costs[job];
    }
  }

  synchronized void tell(Progress progress) {
    double running =
        shareOfJob.entrySet().stream().mapToDouble(e -> costs[e.getKey()] * e.getValue()).sum();
    progress.update((endedCost + running) / totalCost, ended.cardinality(), costs.length);
  }

  private static double cost(Job job) {
    return job.size().cost() + TASK_COST;
  }
}
