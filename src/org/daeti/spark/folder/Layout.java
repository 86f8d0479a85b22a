package org.daeti.spark.folder;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.UUID;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.daeti.scenario.record.ResultsVersion;
import org.daeti.table.Table;

/** Where things are in an output folder. A change here needs a new {@link Versioned} format. */
public final class Layout {
  public static final String LOG = "spark.log";
  public static final String MANIFEST = "manifest.json";

  /** Holds all that is not for users. Spark and Hadoop skip names that start like this. */
  static final String PRIVATE = "_daeti";

  static final String LOCKS = PRIVATE + "/locks";
  static final String GATES = PRIVATE + "/writing";
  static final String STAGED = PRIVATE + "/staged";
  static final String JOURNAL = PRIVATE + "/journal.json";
  static final String RECEIPTS = PRIVATE + "/receipts";
  static final String SUCCESSORS = PRIVATE + "/successors";
  static final String FILES = "files";
  static final String ALL_STATES = PRIVATE + "/states";

  // Each results version has its own stored values and states, so that no run is made from those
  // of another. Version 1 kept them one level up.
  static final String CACHE = PRIVATE + "/cache/v" + ResultsVersion.CURRENT;
  static final String STATES = ALL_STATES + "/v" + ResultsVersion.CURRENT;

  private static final Pattern TABLE_FILE =
      Pattern.compile("(?:run-([\\w-]+)|part-\\d+-\\p{XDigit}{8})\\.parquet");

  /** The sets of tables. */
  public enum Shelf {
    /** The runs of the study in the manifest. */
    CURRENT,
    /** Finished runs that the study no longer has. */
    EARLIER,
    /**
     * New results of runs that have older ones, until the next tidying puts them in their place.
     */
    SUCCESSORS
  }

  private Layout() {}

  public static String folder(Table table, Shelf shelf) {
    if (shelf == Shelf.SUCCESSORS) {
      return SUCCESSORS + "/" + table;
    }
    return (table == Table.COMPARANDS ? PRIVATE + "/" : "")
        + (shelf == Shelf.EARLIER ? "earlier/" : "")
        + table;
  }

  /** The file in which an executor commits one run's rows. */
  public static String runFile(Table table, Shelf shelf, String runId) {
    return folder(table, shelf) + "/run-" + runId + ".parquet";
  }

  /** A path for merged rows that no file has had before. */
  public static String newPart(Table table, Shelf shelf, int number) {
    return newPart(folder(table, shelf), number);
  }

  static String newPart(String folder, int number) {
    String unique = UUID.randomUUID().toString().substring(0, 8);
    return String.format(Locale.ROOT, "%s/part-%05d-%s.parquet", folder, number, unique);
  }

  /** The folder of a run's snapshots and maps. */
  public static String artifacts(String runId) {
    return FILES + "/" + runId;
  }

  static String artifacts(String runId, Shelf shelf) {
    return (shelf == Shelf.SUCCESSORS ? SUCCESSORS + "/" : "") + artifacts(runId);
  }

  /** A table's files. Whatever a user has put beside them is neither read nor touched. */
  public static List<Folder.Entry> files(Folder folder, Table table, Shelf shelf) {
    return files(folder, folder(table, shelf));
  }

  static List<Folder.Entry> files(Folder folder, String path) {
    return folder.list(path).stream()
        .filter(file -> TABLE_FILE.matcher(file.name()).matches())
        .toList();
  }

  /** The run of a {@link #runFile}; nothing for a merged file. */
  public static Optional<String> runOf(Folder.Entry file) {
    Matcher name = TABLE_FILE.matcher(file.name());
    return name.matches() ? Optional.ofNullable(name.group(1)) : Optional.empty();
  }
}
