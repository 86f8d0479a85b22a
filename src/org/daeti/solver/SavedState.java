package org.daeti.solver;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.util.BitSet;

/**
 * One section of a {@link Checkpoint} on its way to or from a stream. Whoever owns some state
 * passes it through one method for both directions, so that saving and restoring cannot disagree:
 * when saving, values are written and come back unchanged; when restoring, they are replaced.
 * Values are big-endian.
 */
public final class SavedState {
  private static final int LONGEST_LIST = 1 << 27;

  interface Channel {
    /** Writes the first {@code length} bytes, or replaces them with those read. */
    void transfer(byte[] bytes, int length) throws IOException;
  }

  private final Channel channel;
  private final ByteBuffer buffer = ByteBuffer.allocate(1 << 16);

  SavedState(Channel channel) {
    this.channel = channel;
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
    values.size(length(values.size()));
    for (int i = 0; i < values.size(); i++) {
      values.set(i, value(values.getDouble(i)));
    }
  }

  public void list(IntArrayList values) {
    values.size(length(values.size()));
    for (int i = 0; i < values.size(); i++) {
      values.set(i, (int) value((long) values.getInt(i)));
    }
  }

  public void bits(BitSet set) {
    IntArrayList members = new IntArrayList(set.stream().toArray());
    list(members);
    if (members.intStream().anyMatch(member -> member < 0)) {
      throw new UncheckedIOException(new IOException("the saved state is damaged"));
    }
    set.clear();
    members.forEach(set::set);
  }

  private int length(int length) {
    long size = value((long) length);
    if (size < 0 || size > LONGEST_LIST) {
      throw new UncheckedIOException(new IOException("the saved state is damaged"));
    }
    return (int) size;
  }

  private void transfer(byte[] bytes, int length) {
    try {
      channel.transfer(bytes, length);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
