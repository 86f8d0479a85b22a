package org.daeti.mesh.io;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Base64;
import java.util.Locale;
import java.util.NavigableSet;
import java.util.TreeSet;
import java.util.zip.DataFormatException;
import java.util.zip.Inflater;
import org.daeti.input.BadInputException;

/** Decodes the arrays of a VTK XML file: text, base64 or raw, inline or appended, zlib or not. */
final class VtkXmlArrays {
  /** The most that zlib can shrink anything. */
  private static final int MAX_RATIO = 1032;

  private final VtkXml root;
  private final byte[] bytes;
  private final ByteOrder order;
  private final Numbers.Type headerType;
  private final int appendedStart;
  private final NavigableSet<Long> offsets = new TreeSet<>();

  VtkXmlArrays(Source source) {
    bytes = source.bytes();
    Cursor in = new Cursor(source.path(), bytes, 1);
    int xmlEnd = in.seek("<AppendedData") && in.seek(">") ? in.position() + 1 : bytes.length;
    root = VtkXml.parse(source, xmlEnd);
    appendedStart = in.seek("_") ? in.position() + 1 : bytes.length;
    boolean big = root.attribute("byte_order", "").equals("BigEndian");
    order = big ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN;
    boolean wide = root.attribute("header_type", "").endsWith("64");
    headerType = wide ? Numbers.Type.INT64 : Numbers.Type.UINT32;
    collectOffsets(root);
  }

  VtkXml root() {
    return root;
  }

  static boolean isNumeric(VtkXml array) {
    return Numbers.Type.named(typeName(array)) != null;
  }

  /** An array that must hold so many values. */
  Numbers read(VtkXml array, long count) {
    Numbers.Type type = Numbers.Type.named(typeName(array));
    if (type == null) {
      throw fault(array, "needs a numeric type, such as Float64 or Int32");
    }
    String format = array.attribute("format", "ascii");
    if (count == 0) {
      return Numbers.of(new double[0]);
    }
    if (format.equals("ascii")) {
      Cursor in = new Cursor(array.file(), array.textBytes(), array.line());
      Numbers values = Numbers.read(in, count, type, name(array));
      in.endRows("values of " + name(array));
      return values;
    }
    ByteBuffer stored =
        switch (format) {
          case "binary" -> base64(array, array.textBytes(), 0, array.text().length());
          case "appended" -> appended(array);
          default -> throw fault(array, "must have the format ascii, binary or appended");
        };
    return Numbers.of(unpack(array, stored, count * type.width).order(order), type);
  }

  private ByteBuffer appended(VtkXml array) {
    long offset = array.count("offset", 0);
    if (offset >= bytes.length - appendedStart) {
      throw damaged(array);
    }
    int from = appendedStart + (int) offset;
    if (root.all("AppendedData").stream()
        .anyMatch(a -> a.attribute("encoding", "").equals("raw"))) {
      return ByteBuffer.wrap(bytes, from, bytes.length - from).slice();
    }
    Long next = offsets.higher(offset);
    return base64(
        array,
        bytes,
        from,
        next == null ? bytes.length : (int) Math.min(bytes.length, appendedStart + next));
  }

  /** Writers encode the header and the data together or apart, so padding may come midway. */
  private static ByteBuffer base64(VtkXml array, byte[] text, int from, int to) {
    ByteArrayOutputStream out = new ByteArrayOutputStream((to - from) / 4 * 3);
    for (int start = from, end = from; start < to && text[start] != '<'; start = end) {
      while (end < to && text[end] != '=' && text[end] != '<') {
        end++;
      }
      try {
        ByteBuffer part = Base64.getMimeDecoder().decode(ByteBuffer.wrap(text, start, end - start));
        out.write(part.array(), 0, part.limit());
      } catch (IllegalArgumentException e) {
        throw damaged(array);
      }
      while (end < to && text[end] == '=') {
        end++;
      }
    }
    return ByteBuffer.wrap(out.toByteArray());
  }

  /** The given number of bytes from behind an array's header. */
  private ByteBuffer unpack(VtkXml array, ByteBuffer stored, long length) {
    Numbers header = Numbers.of(stored.order(order), headerType);
    String compressor = root.attribute("compressor", "");
    if (compressor.isEmpty()) {
      if (length > stored.limit() - headerType.width || header.get(0) < length) {
        throw damaged(array);
      }
      return stored.slice(headerType.width, (int) length);
    }
    if (!compressor.equals("vtkZLibDataCompressor")) {
      throw root.fault(
          Cursor.quoted(compressor) + " is not read; save the file with zlib or no compression");
    }
    if (header.size() < 4
        || header.get(0) > header.size() - 3
        || header.get(0) < 1
        || length > (long) stored.limit() * MAX_RATIO) {
      throw damaged(array);
    }
    if (length > Math.min(Integer.MAX_VALUE - 8, Runtime.getRuntime().maxMemory() / 2)) {
      throw fault(array, "is too large; the limit is half of Java's memory, and 2 GB at most");
    }
    return inflate(array, stored, header, (int) length);
  }

  /** The header counts the blocks, gives two sizes before compression and then each one's after. */
  private ByteBuffer inflate(VtkXml array, ByteBuffer stored, Numbers header, int length) {
    int blocks = (int) header.get(0);
    int at = (3 + blocks) * headerType.width;
    ByteBuffer data = ByteBuffer.allocate(length + 1);
    Inflater inflater = new Inflater();
    try {
      for (int block = 0; block < blocks; block++) {
        double size = header.get(3 + block);
        if (size < 0 || size > stored.limit() - at) {
          throw damaged(array);
        }
        inflater.reset();
        inflater.setInput(stored.slice(at, (int) size));
        inflater.inflate(data);
        if (!inflater.finished()) {
          throw damaged(array);
        }
        at += (int) size;
      }
    } catch (DataFormatException e) {
      throw damaged(array);
    } finally {
      inflater.end();
    }
    if (data.position() != length) {
      throw damaged(array);
    }
    return data.flip();
  }

  private void collectOffsets(VtkXml element) {
    offsets.add(element.count("offset", 0));
    element.children().forEach(this::collectOffsets);
  }

  private static String typeName(VtkXml array) {
    return array.attribute("type", "").toUpperCase(Locale.ROOT);
  }

  private static String name(VtkXml array) {
    return "the array " + Cursor.quoted(array.attribute("Name", "Points"));
  }

  private static BadInputException damaged(VtkXml array) {
    return fault(array, "does not hold the values that its piece counts; " + Cursor.CUT_SHORT);
  }

  private static BadInputException fault(VtkXml array, String problem) {
    return array.fault(name(array) + " " + problem);
  }
}
