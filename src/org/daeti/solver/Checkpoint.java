package org.daeti.solver;

import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import java.util.zip.CheckedOutputStream;

/**
 * The named sections that make up a run's state, and the stream that holds them.
 *
 * <p>The stream is big-endian: a magic number, the format version, the contents, and the CRC-32 of
 * all before it; the three numbers take 8 bytes each.
 *
 * <p>The contents of format 2 are the number of sections, their names (as {@link
 * DataOutputStream#writeUTF} writes them), and then each section in {@link Chunks}. Sections are
 * found by name, and those that nobody asks for are skipped. A new field gets a new section.
 *
 * <p>The contents of format 1 are the bare values, so the order in which sections are added must
 * stay as it is for those that format 1 had.
 */
public final class Checkpoint {
  private static final long MAGIC = 0x4441_4554_4953_5400L; // "DAETIST"
  private static final long UNNAMED_VERSION = 1;
  private static final long VERSION = 2;
  private static final int MOST_SECTIONS = 1 << 20;

  private record Section(String name, Consumer<SavedState> exchange) {}

  private final List<Section> sections = new ArrayList<>();

  Checkpoint() {}

  /** Adds a section. Its name, and what it exchanges, are a stored format. */
  public void add(String name, Consumer<SavedState> exchange) {
    sections.add(new Section(name, exchange));
  }

  void write(OutputStream out) throws IOException {
    CRC32 checksum = new CRC32();
    DataOutputStream data =
        new DataOutputStream(new CheckedOutputStream(new BufferedOutputStream(out), checksum));
    data.writeLong(MAGIC);
    data.writeLong(VERSION);
    Map<String, Section> named = byStoredName();
    data.writeInt(named.size());
    for (String name : named.keySet()) {
      data.writeUTF(name);
    }
    Chunks.Writer chunks = new Chunks.Writer(data);
    for (Section section : named.values()) {
      exchange(section, chunks);
      chunks.endSection();
    }
    data.writeLong(checksum.getValue());
    data.flush();
  }

  /**
   * Restores every section. A missing one is noticed before any is touched, but damage only on the
   * way, so after a failure the owners of the sections must be thrown away.
   */
  void read(InputStream in) throws IOException {
    CRC32 checksum = new CRC32();
    DataInputStream data =
        new DataInputStream(new CheckedInputStream(new BufferedInputStream(in, 1 << 16), checksum));
    if (data.readLong() != MAGIC) {
      throw new IOException("this is not a saved state");
    }
    long version = data.readLong();
    if (version == VERSION) {
      readByName(data);
    } else if (version == UNNAMED_VERSION) {
      for (Section section : sections) {
        exchange(section, (bytes, length) -> data.readFully(bytes, 0, length));
      }
    } else {
      throw new IOException("the saved state has the unknown format " + version);
    }
    long computed = checksum.getValue();
    if (data.readLong() != computed) {
      throw new IOException("the saved state is damaged");
    }
  }

  private void readByName(DataInputStream data) throws IOException {
    int count = data.readInt();
    if (count < 0 || count > MOST_SECTIONS) {
      throw new IOException("the saved state is damaged");
    }
    Set<String> stored = new LinkedHashSet<>();
    for (int i = 0; i < count; i++) {
      stored.add(data.readUTF());
    }
    Map<String, Section> named = byStoredName();
    for (Map.Entry<String, Section> wanted : named.entrySet()) {
      if (!stored.contains(wanted.getKey()) && !isEmpty(wanted.getValue())) {
        throw new IOException("the saved state lacks the section " + wanted.getKey());
      }
    }
    for (String name : stored) {
      Chunks.Reader chunks = new Chunks.Reader(data, name);
      Section section = named.get(name);
      if (section == null) {
        chunks.skipSection();
      } else {
        exchange(section, chunks);
        chunks.endSection();
      }
    }
  }

  /** Namesakes are numbered with their total, as "2/3": another number of them does not match. */
  private Map<String, Section> byStoredName() {
    Map<String, Integer> totals = new HashMap<>();
    sections.forEach(section -> totals.merge(section.name, 1, Integer::sum));
    Map<String, Integer> seen = new HashMap<>();
    Map<String, Section> named = new LinkedHashMap<>();
    for (Section section : sections) {
      int total = totals.getOrDefault(section.name, 1);
      int number = seen.merge(section.name, 1, Integer::sum);
      named.put(total == 1 ? section.name : section.name + " " + number + "/" + total, section);
    }
    return named;
  }

  /** Whether a section has nothing to save, as with an observer that keeps nothing. */
  private static boolean isEmpty(Section section) throws IOException {
    AtomicLong size = new AtomicLong();
    exchange(section, (bytes, length) -> size.addAndGet(length));
    return size.get() == 0;
  }

  private static void exchange(Section section, SavedState.Channel channel) throws IOException {
    try {
      section.exchange.accept(new SavedState(channel));
    } catch (UncheckedIOException e) {
      throw new IOException(e.getMessage(), e);
    }
  }
}
