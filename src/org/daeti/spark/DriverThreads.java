package org.daeti.spark;

import java.io.InterruptedIOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletionService;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorCompletionService;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.function.IntFunction;
import org.daeti.pipeline.StudyPlan;
import org.daeti.study.Job;

/**
 * Does the tasks of a small study in the driver, to spare it the seconds that Spark takes to start.
 *
 * @param atOnce how many tasks run side by side
 */
record DriverThreads(int atOnce) implements Workers {
  private static final int MOST_RUNS = 100;
  private static final double MOST_CPU_SECONDS = 60;
  private static final long PROGRESS_EVERY_MS = 250;

  /** Whether a study is small, and has no summary, for which Spark would start all the same. */
  static boolean suit(StudyPlan study) {
    return !study.hasReplicates()
        && study.runs().size() <= MOST_RUNS
        && study.runs().stream().mapToDouble(run -> run.size().cost()).sum() <= MOST_CPU_SECONDS;
  }

  @Override
  public <S, T, R> List<R> map(String description, S shared, List<T> items, Task<S, T, R> task) {
    return runAll(newPool(), items.size(), i -> () -> task.run(shared, items.get(i)), () -> {});
  }

  @Override
  public void simulate(List<Job> jobs, Workplace workplace, RunTask task, Progress progress) {
    ExecutorService pool = newPool();
    Tally tally = new Tally(jobs);
    IntFunction<Callable<String>> run =
        i ->
            () -> {
              RunTask.TaskAttempt only =
                  new RunTask.TaskAttempt(0, share -> tally.advance(i, share), pool::isShutdown);
              String id = task.run(jobs.get(i), workplace, only);
              tally.endAttempt(i, true);
              return id;
            };
    runAll(pool, jobs.size(), run, () -> tally.tell(progress));
  }

  private ExecutorService newPool() {
    return Executors.newFixedThreadPool(
        atOnce,
        work -> {
          Thread thread = new Thread(work, "daeti-task");
          thread.setDaemon(true);
          return thread;
        });
  }

  /** Ends the pool. Cancelled tasks are not awaited: their gate closes, so they publish nothing. */
  private static <R> List<R> runAll(
      ExecutorService pool, int count, IntFunction<Callable<R>> task, Runnable meanwhile) {
    try {
      CompletionService<R> service = new ExecutorCompletionService<>(pool);
      List<Future<R>> futures = new ArrayList<>();
      for (int i = 0; i < count; i++) {
        futures.add(service.submit(task.apply(i)));
      }
      int left = count;
      while (left > 0) {
        Future<R> ended = service.poll(PROGRESS_EVERY_MS, TimeUnit.MILLISECONDS);
        if (ended != null) {
          ended.get();
          left--;
        }
        meanwhile.run();
      }
      List<R> results = new ArrayList<>();
      for (Future<R> future : futures) {
        results.add(future.get());
      }
      return results;
    } catch (ExecutionException e) {
      if (e.getCause() instanceof Error error) {
        throw error;
      }
      throw e.getCause() instanceof RuntimeException fault ? fault : new IllegalStateException(e);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new UncheckedIOException(
          "the study was interrupted. Finished runs are kept; run the same command again to go on",
          new InterruptedIOException());
    } finally {
      pool.shutdownNow();
    }
  }
}
