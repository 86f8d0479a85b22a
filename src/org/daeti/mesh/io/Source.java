package org.daeti.mesh.io;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.zip.GZIPInputStream;
import org.daeti.input.BadInputException;
import org.daeti.input.InputFiles;
import org.daeti.input.Text;
import org.jspecify.annotations.Nullable;

/** A file's bytes, unzipped, and the way to the files beside it. */
record Source(InputFiles files, String path, byte[] bytes) {
  private static final int MAX_BYTES = 2_000_000_000;
  private static final byte[] UTF8_MARK = {(byte) 0xEF, (byte) 0xBB, (byte) 0xBF};

  static Source open(InputFiles files, String path) {
    byte[] bytes = files.read(path);
    boolean zipped = bytes.length > 2 && bytes[0] == 0x1F && bytes[1] == (byte) 0x8B;
    return new Source(files, path, zipped ? unzip(path, bytes) : bytes);
  }

  /** A path's ending in lower case, without its dot and any {@code .gz}; it may be empty. */
  static String extension(String path) {
    String plain = withoutGz(path);
    int dot = plain.lastIndexOf('.');
    return dot > Math.max(plain.lastIndexOf('/'), plain.lastIndexOf('\\'))
        ? plain.substring(dot + 1).toLowerCase(Locale.ROOT)
        : "";
  }

  /** A path without its ending and any {@code .gz}. */
  static String stem(String path) {
    String plain = withoutGz(path);
    return extension(path).isEmpty() ? plain : plain.substring(0, plain.lastIndexOf('.'));
  }

  /** The file with this stem and ending, in either letter case, zipped or not. */
  static @Nullable String find(InputFiles files, String stem, String extension) {
    for (String ending : List.of(extension, extension.toUpperCase(Locale.ROOT))) {
      for (String zipped : List.of("", ".gz", ".GZ")) {
        if (files.exists(stem + "." + ending + zipped)) {
          return stem + "." + ending + zipped;
        }
      }
    }
    return null;
  }

  /** The file beside this one that differs only in its ending, if there is one. */
  @Nullable Source companion(String extension) {
    if (extension(path).equals(extension)) {
      return this;
    }
    String found = find(files, stem(path), extension);
    return found == null ? null : open(files, found);
  }

  Source requiredCompanion(String extension) {
    Source companion = companion(extension);
    if (companion == null) {
      throw fault("needs " + stem(path) + "." + extension + " beside it, which is missing");
    }
    return companion;
  }

  /** A file that this one names; {@code place} says where. */
  Source sibling(String relative, Function<String, BadInputException> place) {
    String named = InputFiles.sibling(path, relative.replace('\\', '/'));
    if (!files.exists(named)) {
      throw place.apply("there is no file " + named + "; put it there, or correct the name");
    }
    return open(files, named);
  }

  /** This file with its text in UTF-8, without a byte-order mark. Binary parts are left alone. */
  Source narrowed() {
    if (Text.wideCharset(bytes).isPresent()) {
      return new Source(files, path, Text.decodeLeniently(bytes).getBytes(UTF_8));
    }
    return bytes.length >= 3 && Arrays.equals(bytes, 0, 3, UTF8_MARK, 0, 3)
        ? new Source(files, path, Arrays.copyOfRange(bytes, 3, bytes.length))
        : this;
  }

  Cursor cursor() {
    return new Cursor(path, narrowed().bytes, 1);
  }

  /** The first bytes, a character each. */
  String head() {
    return new String(bytes, 0, Math.min(bytes.length, 1024), ISO_8859_1);
  }

  BadInputException fault(String problem) {
    return new BadInputException(path + ": " + problem);
  }

  private static String withoutGz(String path) {
    int end = path.length() - 3;
    return path.regionMatches(true, end, ".gz", 0, 3) ? path.substring(0, end) : path;
  }

  private static byte[] unzip(String path, byte[] zipped) {
    // Measuring first refuses a damaged or oversized file before it takes any memory.
    try (InputStream measured = new GZIPInputStream(new ByteArrayInputStream(zipped), 1 << 16);
        InputStream in = new GZIPInputStream(new ByteArrayInputStream(zipped), 1 << 16)) {
      long limit = Math.min(MAX_BYTES, Runtime.getRuntime().maxMemory() / 2);
      long size = measured.skip(limit + 1);
      if (size > limit) {
        throw new BadInputException(
            path
                + ": unzips to more than "
                + limit / 1_000_000
                + " MB; the limit is half of Java's memory, and 2 GB at most");
      }
      byte[] bytes = new byte[(int) size];
      in.readNBytes(bytes, 0, bytes.length);
      return bytes;
    } catch (IOException e) {
      throw new BadInputException(
          path + ": the gzip data is cut short or damaged; copy or compress the file again");
    }
  }
}
