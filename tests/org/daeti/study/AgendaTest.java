package org.daeti.study;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.daeti.input.InputFiles;
import org.daeti.pipeline.Pipeline;
import org.daeti.pipeline.StudyPlan;
import org.daeti.scenario.record.ResultsVersion;
import org.daeti.table.Column;
import org.daeti.table.TableRow;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AgendaTest {
  private static final StudyPlan STUDY =
      Pipeline.parse(
              "study",
              """
              scenario: {tissue: {model: maccannell2007}, duration: 5 ms}
              sweep: {duration: [5 ms, 6 ms]}
              reference: {duration: 6 ms}
              """,
              InputFiles.local())
          .study(1L << 30);

  /** Keeps nothing of what it is given, as if every simulation failed. */
  private record Forgetful(Map<String, Outcome> outcomes, List<Job> given) implements Runner {
    @Override
    public Outcome outcome(String runId) {
      return outcomes.get(runId);
    }

    @Override
    public void run(List<Job> round) {
      given.addAll(round);
    }
  }

  @ParameterizedTest
  @CsvSource(
      textBlock =
          """
          # status, versions ahead, whole, comparable, recompute, purpose, note
          ok,      0, true,  true,  true,  ,
          ok,     -1, true,  true,  false, ,
          ok,      1, true,  true,  true,  ,
          failed, -1, true,  false, false, FIRST,     after a failure
          ok,      0, false, true,  false, SUCCESSOR, are lost
          ok,     -1, false, true,  false, SUCCESSOR, are lost
          ok,      1, false, true,  true,  ,          A newer daeti
          ok,     -1, true,  true,  true,  SUCCESSOR, older version
          ok,      0, true,  false, false, COMPARAND, only to compare
          ok,     -1, true,  false, false, ,          add --recompute
          ok,     -1, true,  false, true,  SUCCESSOR, older version
          ok,      1, true,  false, true,  ,          A newer daeti
          """)
  void aStoredRunIsSimulatedAtMostOnceAndTheReasonIsGiven(
      String status,
      int ahead,
      boolean whole,
      boolean comparable,
      boolean recompute,
      Job.Purpose purpose,
      String note) {
    String id = STUDY.runs().get(0).id();
    Forgetful runner = new Forgetful(new HashMap<>(), new ArrayList<>());
    runner.outcomes().put(id, new Outcome(row(status, ahead), whole, comparable));
    runner.outcomes().put(STUDY.runs().get(1).id(), new Outcome(row("ok", 0), true, true));
    List<String> notes = new ArrayList<>();

    new Agenda(STUDY, recompute, notes::add).completeOn(runner);

    assertThat(runner.given())
        .extracting(Job::purpose)
        .isEqualTo(purpose == null ? List.of() : List.of(purpose));
    assertThat(notes)
        .hasSize(note == null ? 0 : 1)
        .allMatch(text -> text.contains(note) && text.contains(id));
  }

  private static TableRow row(String status, int ahead) {
    return TableRow.of(
        List.of(Column.text("status"), Column.integer("results_version")),
        status,
        (long) ResultsVersion.CURRENT + ahead);
  }
}
