package org.daeti.scenario.run;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Arrays;
import java.util.HexFormat;

/** A SHA-256 hash of values, the same on every machine and JDK. */
final class Digest {
  private final MessageDigest sha;
  private final ByteBuffer word = ByteBuffer.allocate(8);

  Digest() {
    try {
      sha = MessageDigest.getInstance("SHA-256");
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("every JDK has SHA-256", e);
    }
  }

  Digest add(double value) {
    sha.update(word.putDouble(0, value).array());
    return this;
  }

  Digest add(double[] values) {
    add(values.length);
    Arrays.stream(values).forEach(this::add);
    return this;
  }

  Digest add(int[] values) {
    add(values.length);
    Arrays.stream(values).forEach(this::add);
    return this;
  }

  Digest add(byte[] values) {
    add(values.length);
    sha.update(values);
    return this;
  }

  Digest add(String text) {
    return add(text.getBytes(StandardCharsets.UTF_8));
  }

  /** Ends the hash. */
  byte[] bytes() {
    return sha.digest();
  }

  String hex() {
    return HexFormat.of().formatHex(bytes());
  }
}
