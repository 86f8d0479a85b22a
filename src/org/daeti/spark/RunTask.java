package org.daeti.spark;

import java.io.Serializable;
import java.time.Duration;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.DoubleConsumer;
import org.daeti.input.BadInputException;
import org.daeti.scenario.record.RunResult;
import org.daeti.scenario.record.RunSummary;
import org.daeti.scenario.run.Resumption;
import org.daeti.scenario.run.RunContext;
import org.daeti.scenario.run.Simulation;
import org.daeti.spark.folder.FolderException;
import org.daeti.spark.folder.Gate;
import org.daeti.spark.folder.Layout;
import org.daeti.spark.folder.RunWriter;
import org.daeti.spark.folder.StateStore;
import org.daeti.study.Job;
import org.slf4j.LoggerFactory;

/**
 * Simulates one scenario on a worker and commits it there. Only its id returns to the driver.
 *
 * @param attempts how often Spark tries a task before it gives up the whole study
 */
record RunTask(int threads, int attempts) implements Serializable {
  private static final Duration CHECKPOINT_EVERY = Duration.ofMinutes(10);

  /**
   * One try at a job.
   *
   * @param number 0 for the first
   * @param progress takes the share of the scenario that is done
   */
  record TaskAttempt(int number, DoubleConsumer progress, BooleanSupplier cancelled) {}

  String run(Job job, Workplace place, TaskAttempt attempt) throws InterruptedException {
    Gate gate = place.gate();
    gate.requireOpen();
    int lost = attempt.number();
    RunWriter writer = new RunWriter(gate, job);
    if (lost > 0 && writer.isCommitted()) {
      return job.runId();
    }
    if (lost > 0 && lost >= attempts - 1) {
      // A scenario that kills executors must not take the others with it.
      String error =
          "its task was lost " + lost + " times; see Spark's log, and the executors' memory";
      writer.commit(failed(job, 0, error));
      return job.runId();
    }
    try (Workplace.Reservation unused = place.reserve(job.size().memoryBytes())) {
      writer.commit(simulate(job, place, writer, attempt));
    }
    return job.runId();
  }

  private RunResult simulate(Job job, Workplace place, RunWriter writer, TaskAttempt attempt) {
    RunContext context =
        new RunContext(
            threads,
            place.inputs(),
            place.cache(),
            attempt.progress(),
            writer,
            new Resumption(
                new StateStore(place.gate()), CHECKPOINT_EVERY, job.runId(), job.sharedStart()));
    long start = System.nanoTime();
    try {
      return Simulation.run(job.scenario(), context);
    } catch (RuntimeException | OutOfMemoryError | StackOverflowError | AssertionError e) {
      if (e instanceof FolderException || attempt.cancelled().getAsBoolean()) {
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
        : "a fault in daeti itself; please report it with " + Layout.LOG + ": " + fault;
  }

  private RunResult failed(Job job, double wallS, String error) {
    return RunResult.failed(RunSummary.failed(job.scenario(), threads, wallS, error), List.of());
  }
}
