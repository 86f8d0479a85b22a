package org.daeti.solver;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.DataInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.util.function.Consumer;
import java.util.zip.CRC32;

/**
 * A run's state on its way to or from a stream. Whoever owns some state passes it through one
 * method for both directions, so that saving and restoring cannot disagree: when saving, values are
 * written and come back unchanged; when restoring, they are replaced.
 *
 * <p>The stream is big-endian: a magic number, the format version, the values, and their CRC-32.
 */
public final class SavedState {
  private static final long MAGIC = 0x4441_4554_4953_5400L; // "DAETIST"
  private static final long VERSION = 1;
  private static final int LONGEST_LIST = 1 << 27;

  private interface Channel {
    /** Writes the first {@code length} bytes, or replaces them with those read. */
    void transfer(byte[] bytes, int length) throws IOException;
  }

  private final Channel channel;
  private final ByteBuffer buffer = ByteBuffer.allocate(1 << 16);
  private final CRC32 checksum = new CRC32();

  private SavedState(Channel channel) {
    this.channel = channel;
  }

  static void write(OutputStream out, Consumer<SavedState> contents) throws IOException {
    OutputStream buffered = new BufferedOutputStream(out, 1 << 16);
    new SavedState((bytes, length) -> buffered.write(bytes, 0, length)).frame(contents);
    buffered.flush();
  }

  static void read(InputStream in, Consumer<SavedState> contents) throws IOException {
    DataInputStream buffered = new DataInputStream(new BufferedInputStream(in, 1 << 16));
    new SavedState((bytes, length) -> buffered.readFully(bytes, 0, length)).frame(contents);
  }

  public long value(long value) {
    buffer.putLong(0, value);
    transfer(buffer.array(), Long.BYTES);
    return buffer.getLong(0);
  }

  public double value(double value) {
    return Double.longBitsToDouble(value(Double.doubleToRawLongBits(value)));
  }

  /** A value that must be the same on both sides, such as a size. */
  public void require(long value, String what) {
    if (value(value) != value) {
      throw new UncheckedIOException(new IOException("the saved state has another " + what));
    }
  }

  public void array(byte[] values) {
    transfer(values, values.length);
  }

  public void array(int[] values) {
    for (int i = 0; i < values.length; i++) {
      values[i] = (int) value((long) values[i]);
    }
  }

  public void array(double[] values) {
    int most = buffer.capacity() / Double.BYTES;
    for (int start = 0; start < values.length; start += most) {
      int count = Math.min(most, values.length - start);
      buffer.asDoubleBuffer().put(values, start, count);
      transfer(buffer.array(), count * Double.BYTES);
      buffer.asDoubleBuffer().get(values, start, count);
    }
  }

  public void arrays(double[]... all) {
    for (double[] values : all) {
      array(values);
    }
  }

  /** A list, whose length is part of the state. */
  public void list(DoubleArrayList values) {
    long size = value((long) values.size());
    if (size < 0 || size > LONGEST_LIST) {
      throw new UncheckedIOException(new IOException("the saved state is damaged"));
    }
    values.size((int) size);
    for (int i = 0; i < size; i++) {
      values.set(i, value(values.getDouble(i)));
    }
  }

  private void frame(Consumer<SavedState> contents) throws IOException {
    try {
      require(MAGIC, "format");
      require(VERSION, "format version");
      contents.accept(this);
      require(checksum.getValue(), "checksum");
    } catch (UncheckedIOException e) {
      throw new IOException(e.getMessage(), e);
    }
  }

  private void transfer(byte[] bytes, int length) {
    try {
      channel.transfer(bytes, length);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    checksum.update(bytes, 0, length);
  }
}
