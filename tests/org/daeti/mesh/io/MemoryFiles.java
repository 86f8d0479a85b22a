package org.daeti.mesh.io;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.daeti.input.BadInputException;
import org.daeti.input.InputFiles;

/** Files in memory; the first is the mesh. */
record MemoryFiles(Map<String, byte[]> contents) implements InputFiles {
  /** From names and contents in turn, a byte for each character. */
  static MemoryFiles of(String... namesAndContents) {
    Map<String, byte[]> contents = new LinkedHashMap<>();
    for (int i = 0; i + 1 < namesAndContents.length; i += 2) {
      contents.put(namesAndContents[i], namesAndContents[i + 1].getBytes(ISO_8859_1));
    }
    return new MemoryFiles(contents);
  }

  MemoryFiles with(String name, String content) {
    Map<String, byte[]> more = new LinkedHashMap<>(contents);
    more.put(name, content.getBytes(ISO_8859_1));
    return new MemoryFiles(more);
  }

  MemoryFiles map(UnaryOperator<byte[]> change) {
    Map<String, byte[]> changed = new LinkedHashMap<>(contents);
    changed.replaceAll((name, bytes) -> change.apply(bytes));
    return new MemoryFiles(changed);
  }

  MemoryFiles replace(String text, String replacement) {
    return map(b -> new String(b, ISO_8859_1).replace(text, replacement).getBytes(ISO_8859_1));
  }

  MeshFile mesh() {
    return MeshFile.read(this, toString(), 1);
  }

  @Override
  public boolean exists(String path) {
    return contents.containsKey(path);
  }

  @Override
  public byte[] read(String path) {
    if (!exists(path)) {
      throw new BadInputException(path + ": no such file");
    }
    return contents.get(path);
  }

  @Override
  public String toString() {
    return contents.keySet().iterator().next();
  }
}
