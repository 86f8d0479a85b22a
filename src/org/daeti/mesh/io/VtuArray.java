package org.daeti.mesh.io;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.zip.Deflater;

/** A named array of a VTU file, compressed when it is made, so it may be written many times. */
public final class VtuArray {
  private static final int BLOCK_BYTES = 1 << 18;

  private interface Values {
    void put(ByteBuffer block, int from, int count);
  }

  private final String name;
  private final String type;
  private final int components;
  private final int length;
  private final byte[] encoded;

  private VtuArray(String name, String type, int width, int components, int length, Values values) {
    this.name = name;
    this.type = type;
    this.components = components;
    this.length = length;
    this.encoded = compress(width, length, values);
  }

  /** NaN marks what was not measured; ParaView gives it a colour of its own. */
  public static VtuArray of(String name, double[] values) {
    return doubles(name, 1, values);
  }

  public static VtuArray of(String name, float[] values) {
    return new VtuArray(
        name, "Float32", 4, 1, values.length, (b, at, n) -> b.asFloatBuffer().put(values, at, n));
  }

  public static VtuArray of(String name, long[] values) {
    return new VtuArray(
        name, "Int64", 8, 1, values.length, (b, at, n) -> b.asLongBuffer().put(values, at, n));
  }

  public static VtuArray of(String name, int[] values) {
    return new VtuArray(
        name, "Int32", 4, 1, values.length, (b, at, n) -> b.asIntBuffer().put(values, at, n));
  }

  public static VtuArray of(String name, byte[] values) {
    return bytes(name, "Int8", values);
  }

  /** An array of x, y, z triples. */
  public static VtuArray vectors(String name, double[] triples) {
    return doubles(name, 3, triples);
  }

  static VtuArray bytes(String name, String type, byte[] values) {
    return new VtuArray(name, type, 1, 1, values.length, (b, at, n) -> b.put(0, values, at, n));
  }

  private static VtuArray doubles(String name, int components, double[] values) {
    Values put = (block, from, count) -> block.asDoubleBuffer().put(values, from, count);
    return new VtuArray(name, "Float64", 8, components, values.length, put);
  }

  String name() {
    return name;
  }

  boolean isScalar() {
    return components == 1;
  }

  boolean hasRows(int rows) {
    return length == (long) rows * components;
  }

  /** The block sizes and the blocks. */
  byte[] encoded() {
    return encoded;
  }

  String tag(long offset) {
    return "<DataArray type=\""
        + type
        + "\" Name=\""
        + Xml.escape(name)
        + (components > 1 ? "\" NumberOfComponents=\"" + components : "")
        + "\" format=\"appended\" offset=\""
        + offset
        + "\"/>\n";
  }

  private static byte[] compress(int width, int length, Values values) {
    int perBlock = BLOCK_BYTES / width;
    int blocks = (length + perBlock - 1) / perBlock;
    ByteBuffer header = ByteBuffer.allocate(8 * (3 + blocks)).order(ByteOrder.LITTLE_ENDIAN);
    header.putLong(blocks).putLong(BLOCK_BYTES).putLong((long) (length % perBlock) * width);
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    out.writeBytes(header.array());
    ByteBuffer block =
        ByteBuffer.allocate(Math.min(length, perBlock) * width).order(ByteOrder.LITTLE_ENDIAN);
    byte[] chunk = new byte[1 << 14];
    Deflater deflater = new Deflater(Deflater.BEST_SPEED);
    try {
      for (int from = 0; from < length; from += perBlock) {
        int count = Math.min(perBlock, length - from);
        values.put(block, from, count);
        deflater.reset();
        deflater.setInput(block.array(), 0, count * width);
        deflater.finish();
        while (!deflater.finished()) {
          out.write(chunk, 0, deflater.deflate(chunk));
        }
        header.putLong(deflater.getBytesWritten());
      }
    } finally {
      deflater.end();
    }
    return ByteBuffer.wrap(out.toByteArray()).put(header.array()).array();
  }
}
