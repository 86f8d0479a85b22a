package org.daeti.solver;

import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;

/**
 * A section of a {@link Checkpoint} as chunks, each a 4-byte length and so many bytes, and then a
 * length of 0. A section can thus be skipped, though its size is not known until it is written.
 */
final class Chunks {
  private static final int LONGEST = 1 << 16;

  private Chunks() {}

  static final class Writer implements SavedState.Channel {
    private final DataOutputStream out;
    private final ByteBuffer chunk = ByteBuffer.allocate(LONGEST);

    Writer(DataOutputStream out) {
      this.out = out;
    }

    @Override
    public void transfer(byte[] bytes, int length) throws IOException {
      int done = 0;
      while (done < length) {
        if (!chunk.hasRemaining()) {
          writeChunk();
        }
        int part = Math.min(length - done, chunk.remaining());
        chunk.put(bytes, done, part);
        done += part;
      }
    }

    void endSection() throws IOException {
      if (chunk.position() > 0) {
        writeChunk();
      }
      out.writeInt(0);
    }

    private void writeChunk() throws IOException {
      out.writeInt(chunk.position());
      out.write(chunk.array(), 0, chunk.position());
      chunk.clear();
    }
  }

  static final class Reader implements SavedState.Channel {
    private final DataInputStream in;
    private final String section;
    private int left;

    Reader(DataInputStream in, String section) {
      this.in = in;
      this.section = section;
    }

    @Override
    public void transfer(byte[] bytes, int length) throws IOException {
      int done = 0;
      while (done < length) {
        if (left == 0 && !nextChunk()) {
          throw new IOException("the saved section " + section + " is too short");
        }
        int part = Math.min(length - done, left);
        in.readFully(bytes, done, part);
        left -= part;
        done += part;
      }
    }

    void endSection() throws IOException {
      if (left > 0 || nextChunk()) {
        throw new IOException("the saved section " + section + " is too long");
      }
    }

    void skipSection() throws IOException {
      while (nextChunk()) {
        in.readFully(new byte[left]);
      }
    }

    private boolean nextChunk() throws IOException {
      left = in.readInt();
      if (left < 0 || left > LONGEST) {
        throw new IOException("the saved state is damaged");
      }
      return left > 0;
    }
  }
}
