package org.daeti.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;

/**
 * What the launcher runs to archive the classes that studies load: the starter study, shortened,
 * which needs no Spark, and then a tiny one on Spark.
 */
final class Rehearsal {
  private static final String ON_SPARK =
      """
      scenario:
        mesh: {type: box, size: [1 mm, 1 mm], spacing: 0.2 mm}
        tissue: {model: maccannell2007, diffusion: 0.001 cm2/ms}
        stimuli: {s1: {where: {x: [0 mm, 0.5 mm]}, start: 0 ms, duration: 1 ms, amplitude: 50 pA/pF}}
        duration: 2 ms
        record: {probes: {corner: [0 mm, 0 mm]}, maps: true}
      sweep: {solver.method: [daeti, ost]}
      reference: {solver.method: ost}
      """;

  private Rehearsal() {}

  /** Works in the empty folder that the one argument names. */
  public static void main(String[] args) throws IOException {
    Path work = Path.of(args[0]);
    Path starter = work.resolve("starter.yaml");
    Path tiny = Files.writeString(work.resolve("tiny.yaml"), ON_SPARK);
    daeti("init", starter);
    daeti(
        "run",
        starter,
        "--out",
        work.resolve("starter"),
        "--set=prepacing.beats=1",
        "--set=duration=30 ms");
    daeti("run", tiny, "--out", work.resolve("tiny"), "--master=local[*]");
    System.exit(Subcommand.DONE);
  }

  private static void daeti(Object... words) {
    PrintWriter unheard = new PrintWriter(Writer.nullWriter());
    int exitCode =
        Main.run(unheard, unheard, Stream.of(words).map(Object::toString).toArray(String[]::new));
    if (exitCode != Subcommand.DONE) {
      System.exit(exitCode);
    }
  }
}
