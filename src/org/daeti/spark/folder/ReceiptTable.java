package org.daeti.spark.folder;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.daeti.table.Column;
import org.daeti.table.TableRow;

/**
 * The {@link Receipt}s of the runs whose rows have been merged, on either shelf.
 *
 * @param files those that hold them, with any that is damaged
 */
record ReceiptTable(List<Folder.Entry> files, Map<String, Receipt> byRun) {
  private static final String RECEIPT = "receipt";
  private static final List<Column> COLUMNS = List.of(Column.RUN_ID, Column.text(RECEIPT));

  static ReceiptTable read(Folder folder, List<Folder.Entry> files) {
    Map<String, Receipt> byRun = new HashMap<>();
    // Most runs of a large study have the same receipt.
    Map<String, Receipt> byText = new HashMap<>();
    for (Folder.Entry file : files) {
      try (Stream<TableRow> rows = TableFiles.rows(folder, List.of(file))) {
        rows.forEach(
            row ->
                byRun.put(
                    row.runId(),
                    byText.computeIfAbsent(
                        Objects.requireNonNull(row.text(RECEIPT)), Receipt::parse)));
      } catch (FolderException damaged) {
        // No result is lost with a receipt: a run that has none gets an inferred one.
      }
    }
    return new ReceiptTable(files, byRun);
  }

  void replace(Map<String, Receipt> receipts, Transaction change) {
    if (receipts.equals(byRun)) {
      return;
    }
    change.remove(files);
    Map<Receipt, String> texts = new HashMap<>();
    List<TableRow> rows =
        new TreeMap<>(receipts)
            .entrySet().stream()
                .map(
                    e ->
                        TableRow.of(
                            COLUMNS,
                            e.getKey(),
                            texts.computeIfAbsent(e.getValue(), Receipt::toText)))
                .toList();
    change.add(Layout.newPart(Layout.RECEIPTS, 0), COLUMNS, rows);
  }
}
