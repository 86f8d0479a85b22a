package org.daeti.pipeline;

import java.util.HexFormat;
import org.daeti.scenario.cache.Digest;

final class Sha256 {
  private Sha256() {}

  static byte[] of(byte[] bytes) {
    return Digest.sha256(bytes);
  }

  static String hex(byte[] bytes) {
    return HexFormat.of().formatHex(of(bytes));
  }
}
