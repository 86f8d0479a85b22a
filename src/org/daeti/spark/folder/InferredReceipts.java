package org.daeti.spark.folder;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.daeti.pipeline.StudyPlan;
import org.daeti.spark.folder.Layout.Shelf;
import org.daeti.table.Detail;
import org.daeti.table.Table;
import org.daeti.table.TableRow;
import org.jspecify.annotations.Nullable;

/**
 * Receipts for runs that have none, as in a folder of format 1: from what is left of the run, from
 * its row, and from the manifest's pipeline. A loss that leaves no trace in these goes unseen.
 */
final class InferredReceipts {
  private static final String MAPS = "maps.vtu";
  private static final String INDEX = "snapshots.pvd";
  private static final Pattern FRAME = Pattern.compile("file=\"(snapshots/v_\\d+\\.vtu)\"");
  private static final Pattern OWN_FILE =
      Pattern.compile("(maps|anatomy|purkinje|snapshots/v_\\d+)\\.vtu|snapshots\\.pvd");
  private static final String END_OF_VTK = "</VTKFile>\n";

  private final Folder folder;
  private final ShelfContents contents;
  private final JsonNode pipeline;
  private final boolean anyFiles;

  /** Tables that have lost a file, of which nobody knows whose rows it held. */
  private final Set<Table> suspect = EnumSet.noneOf(Table.class);

  private @Nullable Set<String> references;

  InferredReceipts(Folder folder, ShelfContents contents, Manifest manifest) {
    this.folder = folder;
    this.contents = contents;
    pipeline = contents.shelf() == Shelf.CURRENT ? manifest.pipeline() : MissingNode.getInstance();
    anyFiles = folder.exists(Layout.FILES);
    contents
        .damaged()
        .forEach(
            (file, table) -> {
              if (Layout.runOf(file).isEmpty()) {
                suspect.add(table);
              }
            });
    for (Table table : List.of(Table.PROBES, Table.SINGULARITIES)) {
      if (isEmptied(table)) {
        suspect.add(table);
      }
    }
  }

  Receipt of(TableRow run) {
    Map<String, Folder.Entry> present =
        anyFiles ? folder.filesUnder(Layout.artifacts(run.runId(), contents.shelf())) : Map.of();
    boolean maps =
        setting(run, "record.maps").asBoolean()
            || contents.holds(Table.NODES, run.runId())
            || present.containsKey(MAPS);
    SortedSet<String> tables = new TreeSet<>();
    for (Detail detail : Detail.ALL) {
      Table table = detail.table();
      if (contents.holds(table, run.runId()) || hadRows(table, run, maps)) {
        tables.add(table.toString());
      }
    }
    SortedMap<String, Long> files = new TreeMap<>();
    expectedFiles(run, maps, present).forEach(name -> files.put(name, Receipt.UNKNOWN_SIZE));
    present.forEach(
        (name, file) -> {
          if (OWN_FILE.matcher(name).matches()) {
            files.put(
                name, folder.endsWith(file, END_OF_VTK) ? file.bytes() : Receipt.UNKNOWN_SIZE);
          }
        });
    return new Receipt(tables, files);
  }

  private boolean hadRows(Table table, TableRow run, boolean maps) {
    return switch (table) {
      case TRACES -> hadProbes(run);
      // A probe has a row for each beat, so some runs rightly have none.
      case PROBES ->
          hadProbes(run)
              && (suspect.contains(table)
                  || (contents.runIds(table).isEmpty() && firedLongBeforeItsEnd(run)));
      case STIMULI -> suspect.contains(table) || hadStimulus(run);
      case DIFFUSION -> run.get("diffusion_along_cm2_per_ms") != null;
      case ECG -> setting(run, "record.ecg").isObject() || run.get("qrs_ms") != null;
      case SINGULARITIES -> suspect.contains(table) && !isOneCell(run);
      case NODES -> maps;
      case COMPARANDS ->
          pipeline.has("reference")
              && (suspect.contains(table)
                  || contents.holds(Table.ERRORS, run.runId())
                  || isReference(run));
      default -> false;
    };
  }

  private List<String> expectedFiles(
      TableRow run, boolean maps, Map<String, Folder.Entry> present) {
    List<String> names = new ArrayList<>();
    if (maps) {
      names.add(MAPS);
      if (setting(run, "ventricles").isObject()) {
        names.add("anatomy.vtu");
      }
      if (setting(run, "purkinje").isObject()) {
        names.add("purkinje.vtu");
      }
    }
    boolean filmed = startsInTime(run, "record.snapshots");
    if (filmed || present.containsKey("snapshots/v_0000.vtu")) {
      names.add(INDEX);
    }
    Folder.Entry indexFile = present.get(INDEX);
    if (indexFile != null) {
      folder
          .read(indexFile.path())
          .ifPresent(
              index ->
                  FRAME
                      .matcher(new String(index, UTF_8))
                      .results()
                      .forEach(frame -> names.add(frame.group(1))));
    }
    return names;
  }

  private boolean hadProbes(TableRow run) {
    boolean inScar = Objects.toString(run.get("warnings")).contains("lies in scar");
    return isOneCell(run)
        || contents.holds(Table.TRACES, run.runId())
        || contents.holds(Table.PROBES, run.runId())
        || (!entries(run, "record.probes").isEmpty() && !inScar);
  }

  /** Only one that fires within the run has a row. */
  private boolean hadStimulus(TableRow run) {
    return run.get("threshold_pa_per_pf") != null
        || startsInTime(run, "purkinje")
        || entries(run, "stimuli").stream()
            .anyMatch(
                path ->
                    startsInTime(run, path)
                        && !isOverridden(run, path + ".after")
                        && !setting(run, path).has("after"));
  }

  private boolean startsInTime(TableRow run, String path) {
    String start = setting(run, path + ".start").asText();
    return start.endsWith(" ms")
        && Double.parseDouble(start.replace(" ms", ""))
            < Objects.requireNonNullElse(run.number("simulated_ms"), 0.0);
  }

  /** Every myocyte fired, and had the time to recover. */
  private static boolean firedLongBeforeItsEnd(TableRow run) {
    return Objects.equals(run.number("activated_fraction"), 1.0)
        && run.get("apd90_mean_ms") != null;
  }

  private static boolean isOneCell(TableRow run) {
    return Objects.equals(run.get("elements"), 0L);
  }

  private boolean isReference(TableRow run) {
    return references().contains(run.runId());
  }

  private synchronized Set<String> references() {
    if (references == null) {
      Set<String> ids = new TreeSet<>();
      TableFiles.rows(folder, contents.files(Table.ERRORS))
          .forEach(row -> ids.add(Objects.toString(row.get("reference_run_id"))));
      references = ids;
    }
    return references;
  }

  /** A table's folder is made with its first file. Its rows may have moved to the other shelf. */
  private boolean isEmptied(Table table) {
    return contents.holdings(table).isEmpty()
        && folder.exists(Layout.folder(table, contents.shelf()))
        && Layout.files(folder, table, Shelf.EARLIER).isEmpty();
  }

  /** The paths of the named things under a path that this run surely had. */
  private List<String> entries(TableRow run, String path) {
    return setting(run, path).properties().stream()
        .map(entry -> path + "." + entry.getKey())
        .filter(entry -> !setting(run, entry).isMissingNode())
        .toList();
  }

  /** The scenario's value at a dotted path; missing also if this run may have had another. */
  private JsonNode setting(TableRow run, String path) {
    return isOverridden(run, path)
        ? MissingNode.getInstance()
        : pipeline.path("scenario").at("/" + path.replace('.', '/'));
  }

  private boolean isOverridden(TableRow run, String path) {
    return Stream.of(
            pipeline.path("sweep"),
            pipeline.path("sample").path("paths"),
            pipeline.path("variants").path(Objects.toString(run.get(StudyPlan.VARIANT))))
        .flatMap(paths -> paths.properties().stream())
        .anyMatch(change -> (path + ".").startsWith(change.getKey() + "."));
  }
}
