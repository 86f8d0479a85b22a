package org.daeti.spark;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.File;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.daeti.pipeline.StudyPlan;
import org.daeti.spark.folder.Claim;
import org.daeti.spark.folder.Folder;
import org.daeti.spark.folder.GateKeeper;
import org.daeti.spark.folder.Inventory;
import org.daeti.spark.folder.Layout;
import org.daeti.spark.folder.Manifest;
import org.daeti.spark.folder.SetupStore;
import org.daeti.spark.folder.StateStore;
import org.daeti.spark.folder.TableFiles;
import org.daeti.spark.folder.Transaction;
import org.daeti.study.Agenda;
import org.daeti.study.Job;
import org.daeti.study.Outcome;
import org.daeti.study.RunNames;
import org.daeti.study.Runner;
import org.daeti.study.convergence.Convergence;
import org.daeti.table.RunRows;
import org.daeti.table.Table;
import org.daeti.table.TableRow;
import org.jspecify.annotations.Nullable;

/**
 * Runs a study into an output folder: on Spark, or on threads of the driver if it is small and the
 * user has asked nothing of Spark. It may be killed at any point and started again, on either.
 */
public final class SparkRunner implements Runner {
  private static final int MOST_ERRORS = 10;

  private final StudyPlan study;
  private final SparkSettings settings;
  private final Progress progress;
  private final Claim claim;
  private final boolean onSpark;
  private final File log;
  private Inventory inventory;
  private @Nullable Session session;
  private @Nullable Cluster cluster;
  private int failedSuccessors;

  /** Spark fixes the cores of a task when it starts, so the first round decides them. */
  private record Session(Workers workers, SparkSettings.Sharing sharing) {}

  private SparkRunner(StudyPlan study, SparkSettings settings, Progress progress, Claim claim) {
    this.study = study;
    this.settings = settings;
    this.progress = progress;
    this.claim = claim;
    onSpark = settings.asksForSpark() || !DriverThreads.suit(study);
    log = SparkLog.sendTo(claim.folder(), onSpark);
    inventory = new Inventory(claim);
  }

  /**
   * Takes a checked study to finished tables.
   *
   * @param recompute whether to replace results of an older version
   * @return how many runs keep their old results because the simulation to replace them failed
   */
  public static int complete(
      StudyPlan study,
      Folder folder,
      boolean recompute,
      SparkSettings settings,
      Progress progress) {
    try (Claim claim = Claim.of(folder, manifest(study), progress::note)) {
      return new SparkRunner(study, settings, progress, claim).complete(recompute);
    } finally {
      SparkLog.silence();
    }
  }

  private int complete(boolean recompute) {
    inventory.findings().forEach(finding -> progress.note("warning: " + finding));
    try {
      new Agenda(study, recompute, progress::note).completeOn(this);
      if (session == null) {
        progress.note(study.name() + ": " + nothingToRun());
      }
      Session on = session(List.of());
      tidyStores();
      derive(tidying(on.workers()).afterRuns(inventory), on);
      return failedSuccessors;
    } finally {
      if (cluster != null) {
        cluster.close();
      }
    }
  }

  @Override
  public @Nullable Outcome outcome(String runId) {
    return inventory.outcome(runId);
  }

  @Override
  public void run(List<Job> round) {
    // The longest first, so that none of them starts when the other cores are nearly done.
    List<Job> jobs =
        round.stream()
            .sorted(Comparator.comparingDouble((Job job) -> job.size().cost()).reversed())
            .toList();
    Session on = session(jobs);
    progress.note(plan(jobs, on.sharing().threads()));
    tidying(on.workers()).beforeRuns(inventory);
    simulate(jobs, on);
    inventory = new Inventory(claim);
    reportFailedSuccessors();
  }

  private Session session(List<Job> jobs) {
    if (session == null) {
      long largest = jobs.stream().mapToLong(job -> job.size().memoryBytes()).max().orElse(0);
      SparkSettings.Sharing sharing = settings.share(jobs.size(), largest);
      Workers workers =
          onSpark ? cluster(sharing) : new DriverThreads(settings.tasksAtOnce(sharing));
      session = new Session(workers, sharing);
    }
    return session;
  }

  private Cluster cluster(SparkSettings.Sharing sharing) {
    if (cluster == null) {
      cluster = new Cluster(settings.toConf(study.name(), sharing), settings.isLocal());
    }
    return cluster;
  }

  private Tidying tidying(Workers workers) {
    return new Tidying(study, manifest(study), claim, workers);
  }

  private void simulate(List<Job> jobs, Session on) {
    try (GateKeeper keeper = claim.openGate()) {
      if (new StateStore(keeper.gate()).holdsOtherVersions()) {
        progress.note(
            "warning: the folder has checkpoints that another results version saved. No run goes on from them, since its results would be of neither version; they are deleted when the study ends");
      }
      Workplace workplace = new Workplace(study.files(), keeper.gate(), settings.scenarioBytes());
      progress.update(0, 0, jobs.size());
      on.workers()
          .simulate(
              jobs, workplace, new RunTask(on.sharing().threads(), settings.attempts()), progress);
      progress.update(1, jobs.size(), jobs.size());
    } finally {
      progress.end();
    }
  }

  /** Their rows will enter no table, so their errors are told here. */
  private void reportFailedSuccessors() {
    Map<String, List<String>> idsByError = new LinkedHashMap<>();
    for (TableRow run : inventory.on(Layout.Shelf.SUCCESSORS).runs()) {
      if (!RunRows.isOk(run)) {
        failedSuccessors++;
        idsByError
            .computeIfAbsent(String.valueOf(run.get("error")), error -> new ArrayList<>())
            .add(run.runId());
      }
    }
    idsByError.entrySet().stream()
        .limit(MOST_ERRORS)
        .forEach(
            e ->
                progress.note(
                    "error: the old results of %s are kept, because the new simulation failed: %s"
                        .formatted(RunNames.of(e.getValue()), e.getKey())));
  }

  /** Also when nothing was left to run: a driver may have died right after the last commit. */
  private void tidyStores() {
    try (GateKeeper keeper = claim.openGate()) {
      new StateStore(keeper.gate()).clear();
      new SetupStore(keeper.gate()).pack();
    }
  }

  private void derive(List<TableRow> runs, Session on) {
    List<TableRow> errors = Errors.of(study.runs(), claim.folder(), on.workers());
    List<TableRow> summary =
        study.hasReplicates()
            ? Summary.of(runs, errors, study.groupColumns(), cluster(on.sharing()).context())
            : List.of();
    List<TableRow> convergence =
        Convergence.appliesTo(study) ? Convergence.of(study, runs, probes()) : List.of();
    try (Transaction change = claim.beginChange()) {
      replace(change, Table.ERRORS, errors);
      replace(change, Table.SUMMARY, summary);
      replace(change, Table.CONVERGENCE, convergence);
      change.commit();
    }
  }

  private List<TableRow> probes() {
    Folder folder = claim.folder();
    try (Stream<TableRow> rows =
        TableFiles.rows(folder, Layout.files(folder, Table.PROBES, Layout.Shelf.CURRENT))) {
      return rows.toList();
    }
  }

  private void replace(Transaction change, Table table, List<TableRow> rows) {
    change.remove(Layout.files(claim.folder(), table, Layout.Shelf.CURRENT));
    if (!rows.isEmpty()) {
      change.add(Layout.newPart(table, Layout.Shelf.CURRENT, 0), rows.get(0).columns(), rows);
    }
  }

  private String nothingToRun() {
    boolean whole =
        study.runs().stream().map(run -> outcome(run.id())).allMatch(o -> o != null && o.whole());
    return whole ? "every run is already finished" : "nothing to run";
  }

  private String plan(List<Job> jobs, int threads) {
    int runs = study.runs().size();
    return "%s: %s to run%s, %s each%s"
        .formatted(
            study.name(),
            jobs.size() == 1 ? "1 scenario" : jobs.size() + " scenarios",
            jobs.size() == runs ? "" : " (" + (runs - jobs.size()) + " already finished)",
            threads == 1 ? "1 thread" : threads + " threads",
            onSpark ? ". Spark's log is " + log : ", without Spark");
  }

  private static Manifest manifest(StudyPlan study) {
    String version = SparkRunner.class.getPackage().getImplementationVersion();
    try {
      return new Manifest(
          Objects.requireNonNullElse(version, "unpackaged"),
          study.name(),
          study.runs().size(),
          study.axes().stream()
              .map(axis -> new Manifest.Axis(axis.path(), axis.column(), axis.replicate()))
              .toList(),
          study.groupColumns(),
          new ObjectMapper().readTree(study.resolvedJson()));
    } catch (JsonProcessingException e) {
      throw new UncheckedIOException(e);
    }
  }
}
