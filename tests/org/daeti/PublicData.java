package org.daeti;

import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.file.Files;
import java.nio.file.Path;

/** Public cell models, meshes and studies, which are kept outside the repository. */
public final class PublicData {
  private static final Path ROOT = Path.of(System.getProperty("daeti.data", "../shared"));

  private PublicData() {}

  /** A file or folder of the public data. Skips the test without it, except in CI. */
  public static Path path(String relative) {
    String absent = "no public test data at " + ROOT + "; name its folder with -Ddaeti.data=DIR";
    if (Boolean.getBoolean("daeti.data.required")) {
      assertTrue(Files.isDirectory(ROOT), absent);
    }
    assumeTrue(Files.isDirectory(ROOT), absent);
    return ROOT.resolve(relative).toAbsolutePath().normalize();
  }
}
