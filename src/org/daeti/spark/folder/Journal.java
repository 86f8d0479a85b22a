package org.daeti.spark.folder;

import java.util.List;
import java.util.Optional;

/**
 * A change to several files that a crash cannot leave half made. The new files are staged first.
 * Writing the journal then decides the change, and whoever finds a journal can finish it, since
 * each step may be repeated. Old files go before new ones come, so no row is ever there twice.
 *
 * @param remove paths to delete, none of which is also added
 * @param add paths whose content waits at {@link #staged}
 */
record Journal(List<String> remove, List<String> add) {
  static String staged(String path) {
    return Layout.STAGED + "/" + path;
  }

  static Optional<Journal> pending(Folder folder) {
    return Versioned.read(folder, Layout.JOURNAL, Journal.class);
  }

  void apply(Folder folder) {
    remove.forEach(folder::delete);
    for (String path : add) {
      if (folder.exists(staged(path))) {
        folder.replace(staged(path), path);
      }
    }
    folder.delete(Layout.JOURNAL);
  }
}
