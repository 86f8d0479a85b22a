package org.daeti.api;

import java.nio.file.Path;
import java.util.List;
import java.util.function.Supplier;
import org.daeti.input.BadInputException;
import org.daeti.input.InputFiles;
import org.daeti.pipeline.Pipeline;
import org.daeti.pipeline.StudyPlan;
import org.daeti.study.Agenda;
import org.daeti.study.LocalRunner;
import org.jspecify.annotations.Nullable;

/**
 * A pipeline to run. It never changes: each setting gives a new study, and threads may share one.
 */
public final class Study {
  private final Pipeline pipeline;
  private final int threads;
  private final @Nullable Path folder;

  private Study(Pipeline pipeline, int threads, @Nullable Path folder) {
    this.pipeline = pipeline;
    this.threads = threads;
    this.folder = folder;
  }

  private Study(Pipeline pipeline) {
    this(pipeline, Runtime.getRuntime().availableProcessors(), null);
  }

  /**
   * The study in a YAML or JSON file. The paths in it start from its folder.
   *
   * @throws InvalidStudyException if the file cannot be read as text
   */
  public static Study read(Path file) {
    return new Study(refusing(() -> Pipeline.read(file.toString(), InputFiles.local())));
  }

  /** The study in a YAML or JSON text. The paths in it start from the working folder. */
  public static Study parse(String text) {
    return new Study(Pipeline.parse("study", text, InputFiles.local()));
  }

  /** Overrides a dotted path with a value in YAML, as {@code --set} does. */
  public Study set(String path, String value) {
    return new Study(pipeline.set(List.of(path + "=" + value)), threads, folder);
  }

  /** The threads that a run may use; by default one for each core. The results are the same. */
  public Study threads(int count) {
    if (count < 1) {
      throw new IllegalArgumentException("a run needs at least one thread, not " + count);
    }
    return new Study(pipeline, count, folder);
  }

  /**
   * Keeps each run's snapshots and maps under {@code folder/RUN_ID}; by default none is written.
   */
  public Study filesIn(Path folder) {
    return new Study(pipeline, threads, folder);
  }

  /**
   * Checks every run without simulating any.
   *
   * @return the warnings
   * @throws InvalidStudyException with all the faults found
   */
  public List<String> check() {
    return List.copyOf(expand().warnings());
  }

  /**
   * Checks the study, then simulates its runs in turn. A run that fails does not stop the others:
   * its {@code status} is {@code failed}.
   *
   * @throws InvalidStudyException with all the faults found, before any run starts
   * @throws java.io.UncheckedIOException if a run's file cannot be written
   * @throws java.util.concurrent.CancellationException if this thread is interrupted
   */
  public Results run() {
    var study = expand();
    LocalRunner runner = new LocalRunner(study.files(), threads, folder);
    new Agenda(study, false, note -> {}).completeOn(runner);
    return new Results(study, runner.results());
  }

  private StudyPlan expand() {
    return refusing(() -> pipeline.study(Runtime.getRuntime().maxMemory()));
  }

  private static <T> T refusing(Supplier<T> work) {
    try {
      return work.get();
    } catch (BadInputException e) {
      throw new InvalidStudyException(e.problems());
    }
  }
}
