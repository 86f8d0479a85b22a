package org.daeti.spark.folder;

import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import org.daeti.input.BadInputException;

/** A driver's sole right to write to an output folder. */
public final class Claim implements AutoCloseable {
  private static final Duration PATIENCE = Duration.ofSeconds(30);

  /** What systems and tools put in a folder that its owner thinks of as empty. */
  private static final Set<String> LITTER =
      Set.of(".DS_Store", "Thumbs.db", "desktop.ini", "lost+found", ".gitkeep", ".gitignore");

  private final Folder folder;
  private final DriverLock lock;

  private Claim(Folder folder, DriverLock lock) {
    this.folder = folder;
    this.lock = lock;
  }

  /**
   * Locks a folder for a study, and finishes or undoes what a dead driver left.
   *
   * @throws BadInputException if the folder is in use, cannot be written or holds something else
   */
  public static Claim of(Folder folder, Manifest study, Consumer<String> notes) {
    return of(folder, study, notes, PATIENCE);
  }

  static Claim of(Folder folder, Manifest study, Consumer<String> notes, Duration patience) {
    Claim claim;
    try {
      refuseForeign(folder, study);
      claim = new Claim(folder, DriverLock.acquire(folder, patience, notes));
    } catch (FolderException e) {
      throw new BadInputException(String.valueOf(e.getMessage()));
    }
    try {
      claim.recover(study);
      return claim;
    } catch (RuntimeException e) {
      claim.lock.close();
      throw e;
    }
  }

  public Folder folder() {
    return folder;
  }

  public GateKeeper openGate() {
    // The gate is opened first: a driver that takes over after the check then closes it.
    GateKeeper keeper = new GateKeeper(folder);
    if (!lock.isHeld()) {
      keeper.close();
      throw new FolderException(
          "another driver has taken over " + folder + ", because this one seemed dead");
    }
    return keeper;
  }

  public Transaction beginChange() {
    return new Transaction(openGate());
  }

  @Override
  public void close() {
    lock.close();
  }

  private void recover(Manifest study) {
    folder.delete(Layout.GATES);
    Journal.pending(folder).ifPresent(journal -> journal.apply(folder));
    folder.delete(Layout.STAGED);
    // Another study may have come and gone while the lock was awaited.
    refuseForeign(folder, study);
    if (!folder.exists(Layout.MANIFEST)) {
      try (GateKeeper keeper = openGate()) {
        keeper.gate().publish(Layout.MANIFEST, out -> out.write(study.toBytes()));
      }
    }
  }

  private static void refuseForeign(Folder folder, Manifest study) {
    if (folder.isFile()) {
      throw new BadInputException(folder + " is a file; give --out a new or empty folder");
    }
    List<String> others =
        folder.list("").stream()
            .map(Folder.Entry::name)
            .filter(name -> !LITTER.contains(name) && !name.equals(Layout.PRIVATE))
            .toList();
    Optional<Manifest> held = StoredResults.manifest(folder);
    if (held.isEmpty() && !others.isEmpty()) {
      throw new BadInputException(
          "%s holds other things (%s) and no readable %s from daeti; give --out a new or empty folder"
              .formatted(folder, others.get(0), Layout.MANIFEST));
    }
    if (held.isPresent() && !held.get().name().equals(study.name())) {
      throw new BadInputException(
          "%s holds the study '%s', not '%s'; choose another --out, or keep the name to go on with that study"
              .formatted(folder, held.get().name(), study.name()));
    }
  }
}
