package org.daeti.spark.folder;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.lang.management.ManagementFactory;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.daeti.input.BadInputException;

/**
 * Lets one driver at a time write to a folder.
 *
 * <p>Lock files are numbered, and the highest holds. A driver takes over from a dead one by
 * creating the next number, which only one can do. A holder on this machine is dead if its process
 * is; any other, if its heartbeat stops. No two machines' clocks are compared.
 */
final class DriverLock implements AutoCloseable {
  private static final String HEARTBEAT = Layout.LOCKS + "/heartbeat";
  private static final int BEATS_IN_PATIENCE = 15;

  record Holder(String host, long pid, String token) {}

  private final Folder folder;
  private final Holder self;
  private final String file;
  private final Thread heart;
  private final CountDownLatch released = new CountDownLatch(1);

  private DriverLock(Folder folder, Holder self, String file, long beatMs) {
    this.folder = folder;
    this.self = self;
    this.file = file;
    heart = new Thread(() -> beat(beatMs), "daeti-lock");
    heart.setDaemon(true);
    heart.start();
  }

  /**
   * Takes the lock.
   *
   * @param patience how long a holder's heartbeat must be still before it counts as dead
   * @throws BadInputException if a living driver has it
   */
  static DriverLock acquire(Folder folder, Duration patience, Consumer<String> notes) {
    String host = ManagementFactory.getRuntimeMXBean().getName().replaceFirst(".*@", "");
    Holder self = new Holder(host, ProcessHandle.current().pid(), UUID.randomUUID().toString());
    List<Long> numbers =
        folder.list(Layout.LOCKS).stream()
            .map(Folder.Entry::name)
            .filter(name -> name.matches("\\d{1,18}"))
            .map(Long::valueOf)
            .sorted()
            .toList();
    long last = numbers.isEmpty() ? 0 : numbers.get(numbers.size() - 1);
    if (last > 0) {
      Optional<Holder> holder = Versioned.read(folder, path(last), Holder.class);
      if (!holder.map(other -> other.host().equals(host) && hasEnded(other)).orElse(false)) {
        String who = holder.map(h -> " (process " + h.pid() + " on " + h.host() + ")").orElse("");
        notes.accept(
            "%s is locked%s; waiting up to %s s for a sign of life"
                .formatted(folder, who, patience.toSeconds()));
        if (showsLife(folder, path(last), patience)) {
          throw inUse(folder, who);
        }
      }
    }
    if (!folder.writeNew(path(last + 1), out -> out.write(Versioned.encode(self)))) {
      throw inUse(folder, "");
    }
    numbers.forEach(number -> folder.delete(path(number)));
    return new DriverLock(folder, self, path(last + 1), patience.toMillis() / BEATS_IN_PATIENCE);
  }

  boolean isHeld() {
    return Versioned.read(folder, file, Holder.class).equals(Optional.of(self));
  }

  @Override
  public void close() {
    released.countDown();
    try {
      heart.join();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
    if (isHeld()) {
      folder.delete(HEARTBEAT);
      folder.delete(file);
    }
  }

  private void beat(long beatMs) {
    for (long count = 0; pause(released, beatMs); count++) {
      byte[] beat = (self.token() + " " + count).getBytes(UTF_8);
      try {
        if (isHeld()) {
          folder.write(HEARTBEAT, out -> out.write(beat));
        }
      } catch (FolderException passing) {
        // If the fault lasts, the study's own writes report it.
      }
    }
  }

  /** A killed process that its parent has not yet reaped is still listed, but has no command. */
  private static boolean hasEnded(Holder holder) {
    return ProcessHandle.of(holder.pid()).flatMap(p -> p.info().commandLine()).isEmpty();
  }

  private static boolean showsLife(Folder folder, String lock, Duration patience) {
    byte[] first = folder.read(HEARTBEAT).orElse(null);
    long deadline = System.nanoTime() + patience.toNanos();
    while (System.nanoTime() < deadline && folder.exists(lock)) {
      if (!pause(new CountDownLatch(1), patience.toMillis() / (4 * BEATS_IN_PATIENCE))
          || !Arrays.equals(first, folder.read(HEARTBEAT).orElse(null))) {
        return true;
      }
    }
    // A lock that has gone was held a moment ago, or has passed to a third driver.
    return !folder.exists(lock);
  }

  /** False if the signal came, or the thread was interrupted. */
  private static boolean pause(CountDownLatch signal, long ms) {
    try {
      return !signal.await(ms, TimeUnit.MILLISECONDS);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      return false;
    }
  }

  private static String path(long number) {
    return Layout.LOCKS + "/" + number;
  }

  private static BadInputException inUse(Folder folder, String who) {
    return new BadInputException(
        "%s is in use by another daeti run%s; wait for it to end, or choose another --out"
            .formatted(folder, who));
  }
}
