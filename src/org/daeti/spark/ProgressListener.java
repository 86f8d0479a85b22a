package org.daeti.spark;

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
  private final Tally tally;
  private final long accumulatorId;
  private final Progress progress;
  private final Map<Long, Integer> jobOfTask = new HashMap<>();

  ProgressListener(List<Job> jobs, long accumulatorId, Progress progress) {
    this.tally = new Tally(jobs);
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
        if (value.id() == accumulatorId && job != null) {
          tally.advance(job, (Double) value.update().get());
        }
      }
    }
    tally.tell(progress);
  }

  @Override
  public void onTaskEnd(SparkListenerTaskEnd event) {
    TaskInfo task = event.taskInfo();
    jobOfTask.remove(task.taskId());
    tally.endAttempt(task.index(), task.successful());
    tally.tell(progress);
  }
}
