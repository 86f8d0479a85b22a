package org.daeti.spark.folder;

import java.util.List;
import java.util.Objects;
import java.util.Optional;

/**
 * A change to several files that a crash cannot leave half made. The new files are staged first.
 * Writing the journal then decides the change, and whoever finds a journal can finish it, since
 * each step may be repeated. Old files go before new ones come, so no row is ever there twice.
 *
 * @param remove paths to delete, none of which is also added
 * @param add paths whose content waits at {@link #staged}
 * @param promote paths whose content waits under {@link Layout#SUCCESSORS}
 */
record Journal(List<String> remove, List<String> add, List<String> promote) {
  static final Journal NONE = new Journal(List.of(), List.of(), List.of());

  Journal {
    // Format 1 has no such list.
    promote = Objects.requireNonNullElse(promote, List.of());
  }

  static String staged(String path) {
    return Layout.STAGED + "/" + path;
  }

  static Optional<Journal> pending(Folder folder) {
    return Versioned.read(folder, Layout.JOURNAL, Journal.class);
  }

  void apply(Folder folder) {
    remove.forEach(folder::delete);
    add.forEach(path -> bring(folder, staged(path), path));
    promote.forEach(path -> bring(folder, Layout.SUCCESSORS + "/" + path, path));
    folder.delete(Layout.JOURNAL);
  }

  private static void bring(Folder folder, String from, String to) {
    if (folder.exists(from)) {
      folder.replace(from, to);
    }
  }
}
