package org.daeti.spark.folder;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import org.daeti.spark.folder.Layout.Shelf;
import org.daeti.spark.folder.ShelfContents.Holding;
import org.daeti.study.Outcome;
import org.daeti.study.RunNames;
import org.daeti.table.Detail;
import org.daeti.table.RunRows;
import org.daeti.table.Table;
import org.daeti.table.TableRow;
import org.jspecify.annotations.Nullable;

/**
 * The runs that a claimed folder holds at one moment, on all shelves. A successor that is
 * committed, whole and did not fail stands for its run.
 */
public final class Inventory {
  private record Kept(TableRow row, Audit audit) {}

  private final Folder folder;
  private final Manifest manifest;
  private final ReceiptTable receipts;
  private final Map<Shelf, Audit> audits = new EnumMap<>(Shelf.class);
  private final Map<String, Kept> kept = new LinkedHashMap<>();

  public Inventory(Claim claim) {
    folder = claim.folder();
    manifest =
        StoredResults.manifest(folder)
            .orElseThrow(() -> new FolderException(folder + " has lost its " + Layout.MANIFEST));
    receipts = ReceiptTable.read(folder, Layout.files(folder, Layout.RECEIPTS));
    for (Shelf shelf : List.of(Shelf.EARLIER, Shelf.CURRENT, Shelf.SUCCESSORS)) {
      ShelfContents contents = new ShelfContents(folder, shelf, path -> Layout.files(folder, path));
      Audit audit = new Audit(folder, contents, receipts.byRun(), manifest);
      audits.put(shelf, audit);
      for (TableRow row : contents.runs()) {
        if (shelf != Shelf.SUCCESSORS) {
          kept.merge(row.runId(), new Kept(row, audit), (a, b) -> RunRows.isOk(a.row()) ? a : b);
        } else if (RunRows.isOk(row) && audit.isWhole(row.runId())) {
          kept.put(row.runId(), new Kept(row, audit));
        }
      }
    }
  }

  /** That of the study which the tables hold. */
  public Manifest manifest() {
    return manifest;
  }

  public ShelfContents on(Shelf shelf) {
    return audit(shelf).contents();
  }

  /** The row of each run that has ended. */
  public List<TableRow> rows() {
    return kept.values().stream().map(Kept::row).toList();
  }

  public @Nullable Outcome outcome(String runId) {
    Kept run = kept.get(runId);
    if (run == null) {
      return null;
    }
    // A comparand that is added later lies on the current shelf, whichever has the run.
    boolean comparable =
        run.audit().contents().holds(Table.COMPARANDS, runId)
            || (!isSucceeded(runId) && on(Shelf.CURRENT).holds(Table.COMPARANDS, runId));
    return new Outcome(run.row(), run.audit().isWhole(runId), comparable);
  }

  /** Whether a run's results are those on the shelf of successors. */
  public boolean isSucceeded(String runId) {
    Kept run = kept.get(runId);
    return run != null && run.audit().contents().shelf() == Shelf.SUCCESSORS;
  }

  public List<Holding> holdings(Table table) {
    return audits.keySet().stream().flatMap(shelf -> on(shelf).holdings(table).stream()).toList();
  }

  /** What is lost or damaged, in sentences. */
  public List<String> findings() {
    List<String> findings = new ArrayList<>(audit(Shelf.CURRENT).findings());
    findings.addAll(audit(Shelf.EARLIER).findings());
    // Rows are merged only after their run is committed.
    Set<String> orphans = new TreeSet<>();
    for (Detail detail : Detail.ALL) {
      holdings(detail.table()).stream()
          .filter(holding -> Layout.runOf(holding.file()).isEmpty())
          .flatMap(holding -> holding.runIds().stream())
          .filter(id -> !kept.containsKey(id))
          .forEach(orphans::add);
    }
    if (!orphans.isEmpty()) {
      findings.add("rows of runs are missing for " + RunNames.of(orphans));
    }
    return findings;
  }

  /**
   * Enters into a change all but the moving of rows: damaged files go, the files of successors take
   * the place of their runs' old ones, and the receipts are gathered.
   */
  public void settle(Transaction change) {
    audits.keySet().forEach(s -> change.remove(List.copyOf(on(s).damaged().keySet())));
    change.remove(on(Shelf.SUCCESSORS).files(Table.RUNS));
    Map<String, Receipt> all = new HashMap<>();
    kept.forEach(
        (id, run) -> {
          Receipt receipt = run.audit().receipts().get(id);
          if (receipt != null) {
            all.put(id, isSucceeded(id) ? receipt : withComparand(id, receipt));
            if (isSucceeded(id)) {
              change.promote(id, receipt.files().keySet(), oldFiles(id));
            }
          }
        });
    receipts.replace(all, change);
  }

  private Receipt withComparand(String runId, Receipt receipt) {
    if (!on(Shelf.CURRENT).holds(Table.COMPARANDS, runId)) {
      return receipt;
    }
    TreeSet<String> tables = new TreeSet<>(receipt.tables());
    tables.add(Table.COMPARANDS.toString());
    return new Receipt(tables, receipt.files());
  }

  private Set<String> oldFiles(String runId) {
    Set<String> names = new HashSet<>();
    for (Shelf shelf : List.of(Shelf.CURRENT, Shelf.EARLIER)) {
      Receipt old = audit(shelf).receipts().get(runId);
      if (old != null) {
        names.addAll(old.files().keySet());
      }
    }
    return names;
  }

  private Audit audit(Shelf shelf) {
    return Objects.requireNonNull(audits.get(shelf));
  }
}
