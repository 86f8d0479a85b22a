package org.daeti.spark.folder;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import org.daeti.study.RunNames;
import org.daeti.table.RunRows;
import org.daeti.table.Table;
import org.daeti.table.TableRow;

/** Holds what is on a shelf against the receipts of its runs. */
final class Audit {
  private final Folder folder;
  private final ShelfContents contents;
  private final Map<String, Receipt> receipts = new ConcurrentHashMap<>();
  private final Map<String, List<String>> lossesByRun = new ConcurrentHashMap<>();

  /**
   * @param merged the receipts of runs whose files have been merged
   * @param manifest the folder's own
   */
  Audit(Folder folder, ShelfContents contents, Map<String, Receipt> merged, Manifest manifest) {
    this.folder = folder;
    this.contents = contents;
    InferredReceipts inferred = new InferredReceipts(folder, contents, manifest);
    contents.runs().parallelStream()
        .filter(RunRows::isOk)
        .forEach(
            run -> {
              Receipt stored =
                  contents.receipts().getOrDefault(run.runId(), merged.get(run.runId()));
              check(run, stored == null ? inferred.of(run) : stored);
            });
  }

  ShelfContents contents() {
    return contents;
  }

  /** One for each run that did not fail. */
  Map<String, Receipt> receipts() {
    return receipts;
  }

  boolean isWhole(String runId) {
    return !lossesByRun.containsKey(runId);
  }

  int incompleteRuns() {
    return lossesByRun.size();
  }

  /** A sentence for the damaged files of each table, and one for each kind of loss. */
  List<String> findings() {
    SortedMap<Table, List<String>> damagedByTable = new TreeMap<>();
    contents
        .damaged()
        .forEach(
            (file, table) ->
                damagedByTable.computeIfAbsent(table, t -> new ArrayList<>()).add(file.path()));
    List<String> findings = new ArrayList<>();
    for (List<String> paths : damagedByTable.values()) {
      paths.sort(null);
      findings.add(
          paths.get(0)
              + (paths.size() == 1 ? " is" : " and " + (paths.size() - 1) + " beside it are")
              + " damaged");
    }
    SortedMap<String, List<String>> idsByLoss = new TreeMap<>();
    new TreeMap<>(lossesByRun)
        .forEach(
            (id, losses) ->
                losses.forEach(
                    loss -> idsByLoss.computeIfAbsent(loss, l -> new ArrayList<>()).add(id)));
    idsByLoss.forEach((loss, ids) -> findings.add(loss + " for " + RunNames.of(ids)));
    return findings;
  }

  private void check(TableRow run, Receipt receipt) {
    String id = run.runId();
    List<String> losses = new ArrayList<>();
    for (Table table : Table.values()) {
      if (receipt.tables().contains(table.toString()) && !contents.holds(table, id)) {
        losses.add("rows of " + Layout.folder(table, contents.shelf()) + " are missing");
      }
    }
    if (!receipt.files().isEmpty()) {
      Map<String, Long> sizes = new HashMap<>();
      folder
          .filesUnder(Layout.artifacts(id, contents.shelf()))
          .forEach((name, file) -> sizes.put(name, file.bytes()));
      receipt.files().entrySet().stream()
          .filter(file -> !file.getValue().equals(sizes.get(file.getKey())))
          // Any number of frames make one loss.
          .map(file -> file.getKey().replaceFirst("/.*", "/*"))
          .distinct()
          .forEach(name -> losses.add("files/RUN_ID/" + name + " is missing or damaged"));
    }
    receipts.put(id, receipt);
    if (!losses.isEmpty()) {
      lossesByRun.put(id, losses);
    }
  }
}
