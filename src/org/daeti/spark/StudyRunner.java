package org.daeti.spark;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.File;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.util.DoubleAccumulator;
import org.daeti.pipeline.Run;
import org.daeti.pipeline.StudyPlan;
import org.daeti.scenario.run.SharedStart;
import org.daeti.spark.folder.Claim;
import org.daeti.spark.folder.Folder;
import org.daeti.spark.folder.Gate;
import org.daeti.spark.folder.Layout;
import org.daeti.spark.folder.Manifest;
import org.daeti.spark.folder.SetupStore;
import org.daeti.spark.folder.StateStore;
import org.daeti.spark.folder.Transaction;
import org.daeti.table.RunRows;
import org.daeti.table.Table;
import org.daeti.table.TableRow;

/** Takes a checked study to finished tables. It may be killed at any point and started again. */
public record StudyRunner(StudyPlan study, SparkSettings settings, Progress progress) {
  /** The seconds that a task takes beside its simulation. */
  private static final double TASK_COST = 0.02;

  public void runInto(Folder folder) {
    Manifest manifest = manifest();
    try (Claim claim = Claim.of(folder, manifest, progress::note)) {
      File log = SparkLog.sendTo(folder);
      Inventory inventory = new Inventory(folder);
      List<Job> jobs = jobsLeft(inventory);
      long largest = jobs.stream().mapToLong(Job::memoryBytes).max().orElse(0);
      SparkSettings.Sharing sharing = settings.share(jobs.size(), largest);
      progress.note(plan(jobs, sharing, log));
      try (Cluster cluster =
          new Cluster(settings.toConf(study.name(), sharing), settings.isLocal())) {
        Tidying tidying = new Tidying(study, manifest, claim, cluster);
        if (!jobs.isEmpty()) {
          tidying.beforeRuns(inventory);
          simulate(jobs, sharing.threads(), claim, cluster);
          inventory = new Inventory(folder);
        }
        tidyStores(claim);
        derive(tidying.afterRuns(inventory), claim, cluster);
      }
    } finally {
      SparkLog.silence();
    }
  }

  /** The longest first, so that none of them starts when the other cores are nearly done. */
  private List<Job> jobsLeft(Inventory inventory) {
    Set<String> compared = new HashSet<>();
    for (Run run : study.runs()) {
      if (run.referenceId() != null) {
        compared.addAll(List.of(run.id(), run.referenceId()));
      }
    }
    Set<String> comparable = inventory.runsIn(Table.COMPARANDS);
    List<Run> left =
        study.runs().stream()
            .filter(
                run ->
                    !inventory.isFinished(run.id())
                        || (compared.contains(run.id()) && !comparable.contains(run.id())))
            .toList();
    Map<String, SharedStart> sharedStarts =
        SharedStart.of(left.stream().collect(Collectors.toMap(Run::id, Run::scenario)));
    RunRows rows = new RunRows(study);
    List<Job> jobs = new ArrayList<>();
    for (Run run : left) {
      jobs.add(
          new Job(
              run.scenario(),
              rows.labels(run),
              run.size().cost() + TASK_COST,
              run.size().memoryBytes(),
              compared.contains(run.id()),
              inventory.isFinished(run.id()),
              sharedStarts.get(run.id())));
    }
    return jobs.stream().sorted(Comparator.comparingDouble(Job::cost).reversed()).toList();
  }

  private void simulate(List<Job> jobs, int threads, Claim claim, Cluster cluster) {
    JavaSparkContext spark = cluster.context();
    DoubleAccumulator share = spark.sc().doubleAccumulator("share done");
    ProgressListener listener = new ProgressListener(jobs, share.id(), progress);
    spark.sc().addSparkListener(listener);
    try (Gate gate = claim.openGate()) {
      Workplace workplace = new Workplace(study.files(), gate, settings.scenarioBytes());
      progress.update(0, 0, jobs.size());
      cluster.map(
          "running the scenarios",
          jobs,
          new RunTask(spark.broadcast(workplace), threads, settings.attempts(), share));
      progress.update(1, jobs.size(), jobs.size());
    } finally {
      spark.sc().removeSparkListener(listener);
      progress.end();
    }
  }

  /** Also when nothing was left to run: a driver may have died right after the last commit. */
  private static void tidyStores(Claim claim) {
    try (Gate gate = claim.openGate()) {
      new StateStore(gate).clear();
      new SetupStore(gate).pack();
    }
  }

  private void derive(List<TableRow> runs, Claim claim, Cluster cluster) {
    List<TableRow> errors = Errors.of(study.runs(), claim.folder(), cluster);
    List<TableRow> summary =
        study.hasReplicates()
            ? Summary.of(runs, errors, study.groupColumns(), cluster.context())
            : List.of();
    try (Transaction change = claim.beginChange()) {
      add(change, Table.ERRORS, errors);
      add(change, Table.SUMMARY, summary);
      change.commit();
    }
  }

  private static void add(Transaction change, Table table, List<TableRow> rows) {
    if (!rows.isEmpty()) {
      change.add(Layout.newPart(table, Layout.Shelf.CURRENT, 0), rows.get(0).columns(), rows);
    }
  }

  private String plan(List<Job> jobs, SparkSettings.Sharing sharing, File log) {
    int runs = study.runs().size();
    if (jobs.isEmpty()) {
      return study.name() + ": every run is already finished";
    }
    return "%s: %s to run%s, %s each. Spark's log is %s"
        .formatted(
            study.name(),
            jobs.size() == 1 ? "1 scenario" : jobs.size() + " scenarios",
            jobs.size() == runs ? "" : " (" + (runs - jobs.size()) + " already finished)",
            sharing.threads() == 1 ? "1 thread" : sharing.threads() + " threads",
            log);
  }

  private Manifest manifest() {
    String version = StudyRunner.class.getPackage().getImplementationVersion();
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
