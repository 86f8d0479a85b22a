package org.daeti.spark;

import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.spark.scheduler.AccumulableInfo;
import org.apache.spark.scheduler.SparkListener;
import org.apache.spark.scheduler.SparkListenerExecutorMetricsUpdate;
import org.apache.spark.scheduler.SparkListenerTaskEnd;
import org.apache.spark.scheduler.SparkListenerTaskStart;
import org.apache.spark.scheduler.TaskInfo;
import org.daeti.study.Job;
import scala.jdk.javaapi.CollectionConverters;

/**
 * Follows the simulations from the driver. Each task counts its own share in an accumulator, whose
 * value arrives with the executors' heartbeats while the task is still running.
 */
final class ProgressListener extends SparkListener {
  /** The seconds that a task takes beside its simulation. */
  private static final double TASK_COST = 0.02;

  private final double[] costs;
  private final double totalCost;
  private final long accumulatorId;
  private final Progress progress;
  private final Map<Long, Integer> jobOfTask = new HashMap<>();
  private final Map<Integer, Double> shareOfJob = new HashMap<>();
  private final BitSet ended = new BitSet();
  private double endedCost;

  ProgressListener(List<Job> jobs, long accumulatorId, Progress progress) {
    this.costs = jobs.stream().mapToDouble(ProgressListener::cost).toArray();
    this.totalCost = jobs.stream().mapToDouble(ProgressListener::cost).sum();
    this.accumulatorId = accumulatorId;
    this.progress = progress;
  }

  @Override
  public void onTaskStart(SparkListenerTaskStart event) {
    jobOfTask.put(event.taskInfo().taskId(), event.taskInfo().index());
  }

  @Override
  public void onExecutorMetricsUpdate(SparkListenerExecutorMetricsUpdate event) {
    for (var task : CollectionConverters.asJava(event.accumUpdates())) {
      Integer job = jobOfTask.get((Long) task._1());
      for (AccumulableInfo value : CollectionConverters.asJava(task._4())) {
        if (value.id() == accumulatorId && job != null && !ended.get(job)) {
          shareOfJob.merge(job, (Double) value.update().get(), Math::max);
        }
      }
    }
    report();
  }

  @Override
  public void onTaskEnd(SparkListenerTaskEnd event) {
    TaskInfo task = event.taskInfo();
    jobOfTask.remove(task.taskId());
    shareOfJob.remove(task.index());
    if (task.successful() && !ended.get(task.index())) {
      ended.set(task.index());
      endedCost += costs[task.index()];
    }
    report();
  }

  private static double cost(Job job) {
    return job.size().cost() + TASK_COST;
  }

  private void report() {
    double running =
        shareOfJob.entrySet().stream().mapToDouble(e -> costs[e.getKey()] * e.getValue()).sum();
    progress.update((endedCost + running) / totalCost, ended.cardinality(), costs.length);
  }
}
