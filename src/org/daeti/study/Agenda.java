package org.daeti.study;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.daeti.pipeline.Run;
import org.daeti.pipeline.StudyPlan;
import org.daeti.scenario.record.ResultsVersion;
import org.daeti.scenario.run.SharedStart;
import org.daeti.study.Job.Purpose;
import org.daeti.table.RunRows;
import org.jspecify.annotations.Nullable;

/**
 * Chooses a study's next runs from the results so far. It remembers nothing between processes: a
 * study that is stopped and resumed makes the same choices from the same results.
 */
public final class Agenda {
  /**
   * Why a run is simulated, or is not although it lacks something.
   *
   * @param purpose null if it is left as it is
   * @param remark for the user, with a place for the runs; null if it goes without saying
   */
  private record Reason(@Nullable Purpose purpose, @Nullable String remark) {}

  private static final Reason FINISHED = new Reason(null, null);
  private static final Reason NEW = new Reason(Purpose.FIRST, null);
  private static final Reason FAILED =
      new Reason(Purpose.FIRST, "running again, after a failure: %s");
  private static final Reason INCOMPLETE =
      new Reason(Purpose.SUCCESSOR, "running again, because rows or files are lost: %s");
  private static final Reason OLDER =
      new Reason(Purpose.SUCCESSOR, "running again, to replace results of an older version: %s");
  private static final Reason UNCOMPARED =
      new Reason(Purpose.COMPARAND, "running again, only to compare with a reference: %s");
  private static final Reason OLDER_UNCOMPARED =
      new Reason(
          null,
          "warning: left without errors against the reference: %s. They need a new simulation, which would not match stored results of an older version; add --recompute to replace those");
  private static final Reason NEWER_LACKING =
      new Reason(
          null,
          "warning: not run again, although rows, files or a comparison are lacking: %s. A newer daeti made these results; use it to complete them");

  private final StudyPlan study;
  private final boolean recompute;
  private final Consumer<String> notes;
  private final Set<String> compared = new HashSet<>();

  /** A run has one turn, so one that fails waits until the study is started again. */
  private final Set<String> decided = new HashSet<>();

  /**
   * @param recompute whether to replace the results of an older {@link ResultsVersion}
   * @param notes hears what is run again, and why
   */
  public Agenda(StudyPlan study, boolean recompute, Consumer<String> notes) {
    this.study = study;
    this.recompute = recompute;
    this.notes = notes;
    for (Run run : study.runs()) {
      if (run.referenceId() != null) {
        compared.addAll(List.of(run.id(), run.referenceId()));
      }
    }
  }

  /** Runs round after round, until the results call for no more. */
  public void completeOn(Runner runner) {
    for (List<Job> round = next(runner); !round.isEmpty(); round = next(runner)) {
      runner.run(round);
    }
  }

  /** In the study's order. */
  private List<Job> next(Runner runner) {
    Map<Reason, List<String>> idsByReason = new LinkedHashMap<>();
    List<Map.Entry<Run, Purpose>> chosen = new ArrayList<>();
    for (Run run : study.runs()) {
      if (decided.add(run.id())) {
        Reason reason = reason(run, runner.outcome(run.id()));
        idsByReason.computeIfAbsent(reason, unused -> new ArrayList<>()).add(run.id());
        if (reason.purpose() != null) {
          chosen.add(Map.entry(run, reason.purpose()));
        }
      }
    }
    idsByReason.forEach(
        (reason, ids) -> {
          if (reason.remark() != null) {
            notes.accept(reason.remark().formatted(RunNames.of(ids)));
          }
        });
    return jobs(chosen);
  }

  private Reason reason(Run run, @Nullable Outcome outcome) {
    if (outcome == null) {
      return NEW;
    }
    if (!RunRows.isOk(outcome.row())) {
      return FAILED;
    }
    int version = RunRows.resultsVersion(outcome.row());
    boolean uncompared = compared.contains(run.id()) && !outcome.comparable();
    if (version > ResultsVersion.CURRENT) {
      return !outcome.whole() || uncompared ? NEWER_LACKING : FINISHED;
    }
    if (!outcome.whole()) {
      return INCOMPLETE;
    }
    if (version == ResultsVersion.CURRENT) {
      return uncompared ? UNCOMPARED : FINISHED;
    }
    if (recompute) {
      return OLDER;
    }
    return uncompared ? OLDER_UNCOMPARED : FINISHED;
  }

  private List<Job> jobs(List<Map.Entry<Run, Purpose>> chosen) {
    Map<String, SharedStart> sharedStarts =
        SharedStart.of(
            chosen.stream()
                .map(Map.Entry::getKey)
                .collect(Collectors.toMap(Run::id, Run::scenario)));
    RunRows rows = new RunRows(study);
    List<Job> jobs = new ArrayList<>();
    for (Map.Entry<Run, Purpose> choice : chosen) {
      Run run = choice.getKey();
      jobs.add(
          new Job(
              run.scenario(),
              rows.labels(run),
              run.size(),
              choice.getValue(),
              compared.contains(run.id()),
              sharedStarts.get(run.id())));
    }
    return jobs;
  }
}
