package org.daeti.spark;

import java.time.Duration;
import java.util.List;
import org.apache.spark.TaskContext;
import org.apache.spark.api.java.function.Function;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.util.DoubleAccumulator;
import org.daeti.input.BadInputException;
import org.daeti.scenario.record.RunResult;
import org.daeti.scenario.record.RunSummary;
import org.daeti.scenario.run.Resumption;
import org.daeti.scenario.run.RunContext;
import org.daeti.scenario.run.Simulation;
import org.daeti.spark.folder.FolderException;
import org.daeti.spark.folder.Gate;
import org.daeti.spark.folder.RunWriter;
import org.daeti.spark.folder.StateStore;
import org.daeti.study.Job;
import org.slf4j.LoggerFactory;

/**
 * Simulates one scenario on an executor and commits it there. Only its id returns to the driver.
 *
 * @param attempts how often Spark tries a task before it gives up the whole study
 * @param share takes the share of the scenario that is done
 */
record RunTask(Broadcast<Workplace> workplace, int threads, int attempts, DoubleAccumulator share)
    implements Function<Job, String> {
  private static final Duration CHECKPOINT_EVERY = Duration.ofMinutes(10);

  @Override
  public String call(Job job) throws InterruptedException {
    Workplace place = workplace.value();
    Gate gate = place.gate();
    gate.requireOpen();
    int attempt = TaskContext.get().attemptNumber();
    RunWriter writer = new RunWriter(gate, job);
    if (attempt > 0 && writer.isCommitted()) {
      return job.runId();
    }
    if (attempt > 0 && attempt >= attempts - 1) {
      // A scenario that kills executors must not take the others with it.
      String error =
          "its task was lost " + attempt + " times; see Spark's log, and the executors' memory";
      writer.commit(failed(job, 0, error));
      return job.runId();
    }
    try (Workplace.Reservation unused = place.reserve(job.size().memoryBytes())) {
      writer.commit(simulate(job, place, writer));
    }
    return job.runId();
  }

  private RunResult simulate(Job job, Workplace place, RunWriter writer) {
    RunContext context =
        new RunContext(
            threads,
            place.inputs(),
            place.cache(),
            done -> share.add(done - share.sum()),
            writer,
            new Resumption(
                new StateStore(place.gate()), CHECKPOINT_EVERY, job.runId(), job.sharedStart()));
    long start = System.nanoTime();
    try {
      return Simulation.run(job.scenario(), context);
    } catch (RuntimeException | OutOfMemoryError | StackOverflowError | AssertionError e) {
      if (e instanceof FolderException || TaskContext.get().isInterrupted()) {
        throw e;
      }
      LoggerFactory.getLogger(RunTask.class).error("Run {} failed", job.runId(), e);
      return failed(job, (System.nanoTime() - start) / 1e9, describe(e));
    }
  }

  private static String describe(Throwable fault) {
    if (fault instanceof OutOfMemoryError) {
      return "out of memory; raise DAETI_HEAP or spark.executor.memory, or raise --threads so that fewer scenarios run at once";
    }
    return fault instanceof BadInputException
        ? String.valueOf(fault.getMessage())
        : "a fault in daeti itself; please report it with Spark's log: " + fault;
  }

  private RunResult failed(Job job, double wallS, String error) {
    return RunResult.failed(RunSummary.failed(job.scenario(), threads, wallS, error), List.of());
  }
}
