package org.daeti.spark.folder;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.concurrent.CyclicBarrier;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.stream.Stream;
import org.daeti.input.BadInputException;
import org.daeti.spark.SparkLog;
import org.daeti.spark.folder.Layout.Shelf;
import org.daeti.table.Column;
import org.daeti.table.Table;
import org.daeti.table.TableRow;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ClaimTest {
  private static final List<Column> ID = List.of(Column.RUN_ID);

  @TempDir Path temp;
  private Path root;
  private Folder folder;
  private final List<String> notes = Collections.synchronizedList(new ArrayList<>());

  @BeforeEach
  void nameAFolder() {
    SparkLog.silence();
    root = temp.resolve("out 100% [a]{b}*?#: ${x}");
    folder = Folder.at(root.toString(), Map.of());
  }

  @Test
  void aFolderThatHoldsSomethingElseIsLeftAlone() throws IOException {
    Files.createDirectories(root);
    Files.writeString(root.resolve("manifest.json"), "{\"name\": \"s\", \"format_version\": 1}");

    assertThatThrownBy(() -> claim("s")).hasMessageContaining("holds other things");
    assertThat(root.toFile().list()).containsExactly("manifest.json");
  }

  @Test
  void aFileIsNoFolder() throws IOException {
    Files.writeString(root, "thesis");

    assertThatThrownBy(() -> claim("s")).hasMessageContaining("is a file");
    folder = Folder.at(root + "/below", Map.of());
    assertThatThrownBy(() -> claim("s"))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("cannot write to");
    assertThat(root).hasContent("thesis");
  }

  @Test
  void aFolderWithOnlyLitterCountsAsEmpty() throws IOException {
    Files.createDirectories(root);
    Files.createFile(root.resolve(".DS_Store"));

    claim("s").close();
    assertThat(StoredResults.open(folder).manifest()).isEqualTo(manifest("s", 2));
  }

  @Test
  void anotherStudyAndANewerFormatAreRefused() throws IOException {
    claim("s").close();
    assertThatThrownBy(() -> claim("t")).hasMessageContaining("holds the study 's', not 't'");

    Files.writeString(
        root.resolve("manifest.json"), "{\"product\": \"daeti\", \"format_version\": 3}");
    assertThatThrownBy(() -> claim("s")).hasMessageContaining("use a newer daeti");
    assertThatThrownBy(() -> StoredResults.open(folder)).hasMessageContaining("use a newer daeti");
  }

  @Test
  void ofManyDriversThatStartAtOnceOneGetsTheFolder() throws Exception {
    int drivers = 4;
    CyclicBarrier start = new CyclicBarrier(drivers);
    Callable<Optional<Claim>> driver =
        () -> {
          start.await();
          try {
            return Optional.of(claim("s"));
          } catch (BadInputException e) {
            assertThat(e).hasMessageContaining("in use by another daeti run");
            return Optional.empty();
          }
        };
    ExecutorService threads = Executors.newFixedThreadPool(drivers);
    List<Claim> winners = new ArrayList<>();
    for (Future<Optional<Claim>> each : threads.invokeAll(Collections.nCopies(drivers, driver))) {
      each.get().ifPresent(winners::add);
    }
    threads.shutdown();
    winners.forEach(Claim::close);

    assertThat(winners).hasSize(1);
  }

  @Test
  void aSilentDriverIsTakenOverAndCanThenWriteNothing() {
    try (Claim silent = Claim.of(folder, manifest("s", 2), notes::add, Duration.ofDays(1))) {
      Gate old = silent.openGate().gate();
      try (Claim next = Claim.of(folder, manifest("s", 2), notes::add, Duration.ofMillis(100))) {
        assertThatThrownBy(() -> commit(old, "a")).hasMessageContaining("taken it over");
        assertThatThrownBy(silent::beginChange).hasMessageContaining("taken over");
        commit(next.openGate().gate(), "b");
      }
    }
    assertThat(notes).singleElement().asString().contains("waiting up to");
    assertThat(runIds()).containsExactly("b");
  }

  @Test
  void aTaskThatOutlivesItsJobOrRepeatsItAddsNoRow() {
    try (Claim claim = claim("s")) {
      GateKeeper keeper = claim.openGate();
      Gate gate = keeper.gate();
      commit(gate, "a");
      commit(gate, "a");
      keeper.close();
      assertThatThrownBy(() -> commit(gate, "b")).isInstanceOf(FolderException.class);
    }
    assertThat(runIds()).containsExactly("a");
  }

  @Test
  void rowsOfARunThatWasNeverCommittedAreNotShown() {
    try (Claim claim = claim("s");
        GateKeeper keeper = claim.openGate()) {
      Gate gate = keeper.gate();
      for (String id : List.of("a", "b")) {
        gate.publish(
            Layout.runFile(Table.PROBES, Shelf.CURRENT, id), ID, rows(id).iterator(), List.of(id));
      }
      commit(gate, "a");
    }
    assertThat(StoredResults.open(folder).rows(Table.PROBES)).isEqualTo(rows("a"));
  }

  /** The driver dies before the change is decided (-1), or after so many of its steps. */
  @ParameterizedTest
  @ValueSource(ints = {-1, 0, 1, 2, 3, 4})
  void aChangeIsMadeWholeOrNotAtAllWhereverItsDriverDies(int steps) {
    try (Claim claim = claim("s")) {
      Transaction change = claim.beginChange();
      commit(change.gate(), "a");
      commit(change.gate(), "b");
      change.remove(Layout.files(folder, Table.RUNS, Shelf.CURRENT));
      change.add(Layout.newPart(Table.RUNS, Shelf.CURRENT, 0), ID, rows("b", "c", "d"));
      change.set(manifest("s", 3));
      if (steps >= 0) {
        Journal journal = change.decide();
        Stream.<Runnable>concat(
                journal.remove().stream().map(path -> () -> folder.delete(path)),
                journal.add().stream().map(path -> () -> folder.move(Journal.staged(path), path)))
            .limit(steps)
            .forEach(Runnable::run);
      }
    }
    List<String> expected = steps < 0 ? List.of("a", "b") : List.of("b", "c", "d");
    assertThat(runIds()).isEqualTo(expected);
    assertThat(StoredResults.open(folder).manifest().runs()).isEqualTo(expected.size());

    claim("s").close();
    assertThat(runIds()).isEqualTo(expected);
    assertThat(StoredResults.open(folder).manifest().runs()).isEqualTo(expected.size());
    assertThat(folder.list(Layout.PRIVATE)).extracting(Folder.Entry::name).containsOnly("locks");
  }

  @Test
  void theFilesOfASuccessorReplaceTheOldOnesThoughItsDriverDies() throws IOException {
    try (Claim claim = claim("s")) {
      Transaction change = claim.beginChange();
      for (String name : List.of("first", "second", "dropped", "users")) {
        change.gate().publish(Layout.artifacts("a") + "/" + name, out -> out.write('o'));
      }
      for (String name : List.of("first", "second")) {
        change
            .gate()
            .publish(Layout.artifacts("a", Shelf.SUCCESSORS) + "/" + name, out -> out.write('n'));
      }
      change.promote("a", Set.of("first", "second"), Set.of("first", "second", "dropped"));
      change.decide();
      folder.replace(Layout.artifacts("a", Shelf.SUCCESSORS) + "/first", "files/a/first");
    }

    claim("s").close();

    assertThat(folder.filesUnder("files/a")).containsOnlyKeys("first", "second", "users");
    assertThat(root.resolve("files/a/first")).hasContent("n");
    assertThat(root.resolve("files/a/second")).hasContent("n");
  }

  @Test
  void whatResultsVersion1StoredIsOfferedToNoRun() throws IOException {
    try (Claim claim = claim("s");
        GateKeeper keeper = claim.openGate()) {
      StateStore states = new StateStore(keeper.gate());
      states.save("0b", out -> out.write(1));
      assertThat(states.holdsOtherVersions()).isFalse();

      keeper.gate().publish("_daeti/states/0a", out -> out.write(1));
      keeper.gate().publish("_daeti/cache/0a", out -> out.write(1));

      assertThat(states.holdsOtherVersions()).isTrue();
      assertThat(states.open("0a")).isNull();
      assertThat(new SetupStore(keeper.gate()).load("0a")).isNull();
    }
  }

  @Test
  void aDamagedFileIsNamed() throws IOException {
    try (Claim claim = claim("s")) {
      commit(claim.openGate().gate(), "a");
    }
    Files.writeString(root.resolve("runs/run-a.parquet"), "PAR1");

    assertThat(StoredResults.open(folder).losses())
        .singleElement()
        .asString()
        .contains("runs/run-a.parquet is damaged");

    // It ends as a Parquet file does, so the fault may be the disk's, and pass.
    Files.writeString(root.resolve("runs/run-a.parquet"), "PAR1 and no footer PAR1");
    assertThatThrownBy(() -> StoredResults.open(folder))
        .isInstanceOf(FolderException.class)
        .hasMessageContainingAll(
            "runs/run-a.parquet", "move it out of the folder and repeat daeti run");
  }

  @Test
  void manyStoredSetUpsArePackedAndStillFound() {
    try (Claim claim = claim("s");
        GateKeeper keeper = claim.openGate()) {
      Gate gate = keeper.gate();
      for (int round = 0; round < 2; round++) {
        SetupStore store = new SetupStore(gate);
        for (int i = 20 * round; i < 20 * round + 20; i++) {
          store.save(Integer.toHexString(i), new byte[] {(byte) i});
        }
        store.pack();
      }
      SetupStore store = new SetupStore(gate);
      assertThat(folder.list(Layout.CACHE)).hasSize(1);
      assertThat(store.load("3")).containsExactly(0x3);
      assertThat(store.load("27")).containsExactly(0x27);
      assertThat(store.load("28")).isNull();
    }
  }

  private Claim claim(String study) {
    return Claim.of(folder, manifest(study, 2), notes::add, Duration.ofSeconds(5));
  }

  private List<String> runIds() {
    return StoredResults.open(folder).runs().stream().map(TableRow::runId).toList();
  }

  private static void commit(Gate gate, String id) {
    gate.publish(
        Layout.runFile(Table.RUNS, Shelf.CURRENT, id), ID, rows(id).iterator(), List.of(id));
  }

  private static List<TableRow> rows(String... ids) {
    return Stream.of(ids).map(id -> TableRow.of(ID, id)).toList();
  }

  private static Manifest manifest(String name, int runs) {
    return new Manifest(
        "1", name, runs, List.of(), List.of(), JsonNodeFactory.instance.objectNode());
  }
}
