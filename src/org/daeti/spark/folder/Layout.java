package org.daeti.spark.folder;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.UUID;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.daeti.table.Table;

/** Where things are in an output folder. A change here needs a new {@link Manifest} version. */
public final class Layout {
  public static final String LOG = "spark.log";
  public static final String MANIFEST = "manifest.json";

  /** Holds all that is not for users. Spark and Hadoop skip names that start like this. */
  static final String PRIVATE = "_daeti";

  static final String LOCKS = PRIVATE + "/locks";
  static final String GATES = PRIVATE + "/writing";
  static final String STAGED = PRIVATE + "/staged";
  static final String JOURNAL = PRIVATE + "/journal.json";
  static final String CACHE = PRIVATE + "/cache";
  static final String STATES = PRIVATE + "/states";

  private static final Pattern TABLE_FILE =
      Pattern.compile("(?:run-([\\w-]+)|part-\\d+-\\p{XDigit}{8})\\.parquet");

  /** The two sets of tables. */
  public enum Shelf {
    /** The runs of the study in the manifest. */
    CURRENT,
    /** Finished runs that the study no longer has. */
    EARLIER
  }

  private Layout() {}

  public static String folder(Table table, Shelf shelf) {
    return (table == Table.COMPARANDS ? PRIVATE + "/" : "")
        + (shelf == Shelf.EARLIER ? "earlier/" : "")
        + table;
  }

  /** The file in which an executor commits one run's rows. */
  public static String runFile(Table table, String runId) {
    return folder(table, Shelf.CURRENT) + "/run-" + runId + ".parquet";
  }

  /** A path for merged rows that no file has had before. */
  public static String newPart(Table table, Shelf shelf, int number) {
    String unique = UUID.randomUUID().toString().substring(0, 8);
    return String.format(
        Locale.ROOT, "%s/part-%05d-%s.parquet", folder(table, shelf), number, unique);
  }

  /** The folder of a run's snapshots and maps. */
  public static String artifacts(String runId) {
    return "files/" + runId;
  }

  /** A table's files. Whatever a user has put beside them is neither read nor touched. */
  public static List<Folder.Entry> files(Folder folder, Table table, Shelf shelf) {
    return folder.list(folder(table, shelf)).stream()
        .filter(file -> TABLE_FILE.matcher(file.name()).matches())
        .toList();
  }

  /** The run of a {@link #runFile}; nothing for a merged file. */
  public static Optional<String> runOf(Folder.Entry file) {
    Matcher name = TABLE_FILE.matcher(file.name());
    return name.matches() ? Optional.ofNullable(name.group(1)) : Optional.empty();
  }
}
