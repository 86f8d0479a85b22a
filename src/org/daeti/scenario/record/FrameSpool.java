package org.daeti.scenario.record;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.StandardOpenOption;

/**
 * Keeps a run's snapshots in a temporary file. A saved state must carry them, since the run that
 * goes on from it has a series of its own to write, and they may not fit in memory.
 */
final class FrameSpool implements AutoCloseable {
  private final FileChannel file;

  FrameSpool() {
    try {
      file =
          FileChannel.open(
              Files.createTempFile("daeti-frames", null),
              StandardOpenOption.READ,
              StandardOpenOption.WRITE,
              StandardOpenOption.DELETE_ON_CLOSE);
    } catch (IOException e) {
      throw failure(e);
    }
  }

  void append(float[] frame) {
    ByteBuffer bytes = ByteBuffer.allocate(Float.BYTES * frame.length);
    bytes.asFloatBuffer().put(frame);
    try {
      while (bytes.hasRemaining()) {
        file.write(bytes);
      }
    } catch (IOException e) {
      throw failure(e);
    }
  }

  /** Fills an array with the bytes of a frame, counted from 0. */
  void read(int frame, byte[] into) {
    ByteBuffer bytes = ByteBuffer.wrap(into);
    try {
      while (bytes.hasRemaining()) {
        if (file.read(bytes, (long) frame * into.length + bytes.position()) < 0) {
          throw new IOException("it is cut short");
        }
      }
    } catch (IOException e) {
      throw failure(e);
    }
  }

  @Override
  public void close() {
    try {
      file.close();
    } catch (IOException e) {
      throw failure(e);
    }
  }

  private static UncheckedIOException failure(IOException cause) {
    return new UncheckedIOException(
        "a temporary file in "
            + System.getProperty("java.io.tmpdir")
            + " failed ("
            + cause.getMessage()
            + "); make room there",
        cause);
  }
}
