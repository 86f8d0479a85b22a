package org.daeti;

import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.file.Files;
import java.nio.file.Path;

/**
 * Public cell models and meshes, which are kept outside the repository: in the folder that {@code
 * -Ddaeti.data=DIR} names, or else in {@code ../shared} if that is there.
 */
public final class PublicData {
  private static final String NAMED = System.getProperty("daeti.data");
  private static final Path ROOT = Path.of(NAMED == null ? "../shared" : NAMED);

  private PublicData() {}

  /** A file of the public data. Without it the test is skipped, or fails if a folder was named. */
  public static Path path(String relative) {
    Path path = ROOT.resolve(relative).toAbsolutePath().normalize();
    boolean present = Files.isDirectory(path.getParent());
    String absent = "no public test data at " + path + "; name its folder with -Ddaeti.data=DIR";
    if (NAMED != null) {
      assertTrue(present, absent);
    }
    assumeTrue(present, absent);
    return path;
  }
}
