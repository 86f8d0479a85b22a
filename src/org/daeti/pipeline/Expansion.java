package org.daeti.pipeline;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.daeti.input.BadInputException;
import org.daeti.scenario.Consistency;
import org.daeti.scenario.Problem;
import org.daeti.scenario.Scenario;
import org.daeti.scenario.ScenarioException;
import org.daeti.scenario.cache.SetupCache;
import org.daeti.scenario.check.Preflight;

/**
 * Makes the runs of a design. Each stage reports all that it finds, and the next needs it clean.
 */
final class Expansion {
  /** A fault that needs a mesh to be read again for every run would take long to find in all. */
  private static final int MOST_FAILED_PREFLIGHTS = 20;

  private final Design design;
  private final Problems problems;
  private final Problems warnings;
  private final List<YamlNode> trees = new ArrayList<>();
  private final List<Scenario> scenarios = new ArrayList<>();

  /** Binds every run's scenario, and throws if anything so far has a fault. */
  Expansion(Design design, Binder binder, Problems problems, Problems warnings) {
    this.design = design;
    this.problems = problems;
    this.warnings = warnings;
    for (int run = 0; run < design.runs() && !problems.full(); run++) {
      trees.add(design.tree(run, problems));
      if (binder.bind(Shapes.SCENARIO, trees.get(run), "") instanceof Scenario scenario) {
        scenarios.add(scenario);
      }
    }
    problems.throwIfAny();
  }

  /** Checks the scenarios against their meshes and models, and names them. */
  List<Run> runs(RecordedFiles files, long heapBytes) {
    List<Preflight.Report> reports = check(files, heapBytes);
    List<String> ids = ids(reports, new RunIds(files));
    List<Run> runs = new ArrayList<>();
    for (int run = 0; run < scenarios.size(); run++) {
      Preflight.Report report = reports.get(run);
      int reference = design.referenceOf(run);
      runs.add(
          new Run(
              ids.get(run),
              scenarios.get(run),
              design.variant(run),
              Collections.unmodifiableList(design.values(run)),
              reference == run ? null : ids.get(reference),
              new Run.Size(
                  report.nodes(), report.elements(), report.memoryBytes(), report.cost())));
    }
    return List.copyOf(runs);
  }

  private List<Preflight.Report> check(RecordedFiles files, long heapBytes) {
    Findings faults = new Findings(design);
    Findings doubts = new Findings(design);
    SetupCache cache = new SetupCache();
    List<Preflight.Report> reports = new ArrayList<>();
    List<String> inOtherFiles = List.of();
    int failed = 0;
    int run = 0;
    for (;
        run < scenarios.size() && failed < MOST_FAILED_PREFLIGHTS && inOtherFiles.isEmpty();
        run++) {
      List<Problem> found = Consistency.problems(scenarios.get(run));
      try {
        if (found.isEmpty()) {
          Preflight.Report report = Preflight.check(scenarios.get(run), files, cache, heapBytes);
          reports.add(report);
          doubts.add(run, trees.get(run), report.warnings());
        }
      } catch (ScenarioException e) {
        found = e.faults();
        failed++;
      } catch (BadInputException e) {
        inOtherFiles = e.problems();
      }
      faults.add(run, trees.get(run), found);
    }
    faults.tell(run, problems);
    if (problems.any() || !inOtherFiles.isEmpty()) {
      List<String> all = new ArrayList<>(problems.messages());
      all.addAll(inOtherFiles);
      throw new BadInputException(all);
    }
    doubts.tell(run, warnings);
    return reports;
  }

  /**
   * Runs that turn out the same are all kept, so that no combination is missing from the tables.
   */
  private List<String> ids(List<Preflight.Report> reports, RunIds namer) {
    List<String> ids = new ArrayList<>();
    Map<String, Integer> firstWithId = new HashMap<>();
    String example = "";
    for (int run = 0; run < scenarios.size(); run++) {
      String id = namer.of(scenarios.get(run), reports.get(run).files());
      Integer first = firstWithId.putIfAbsent(id, run);
      if (first != null && example.isEmpty()) {
        example = design.describe(run) + " is the same as " + design.describe(first);
      }
      ids.add(namer.unique(id));
    }
    if (!example.isEmpty()) {
      warnings.add(
          trees.get(0).place(),
          "",
          "%s of the runs repeat another's scenario and will give the same results: %s"
              .formatted(ids.size() - firstWithId.size(), example));
    }
    return ids;
  }
}
