package org.daeti.report;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.Function;
import org.daeti.report.page.Block;
import org.daeti.report.page.Page;
import org.daeti.spark.folder.Manifest;
import org.daeti.spark.folder.StoredResults;

/** Makes the report of an output folder: one page that needs no other file and no network. */
public final class Report {
  public static final String FILE = "report.html";

  /** Each part gives the blocks that the study calls for, which may be none. */
  private record Part(String title, Function<Runs, List<Block>> blocks) {}

  private static final List<Part> PARTS =
      List.of(
          new Part("Problems", RunTables::problems),
          new Part("Statistics", Statistics::of),
          new Part("Action potentials", ActionPotentials::of),
          new Part("Maps", NodeMaps::of),
          new Part("Voltage", Snapshots::of),
          new Part("Re-entry", SpiralTips::of),
          new Part("ECG", Ecgs::of),
          new Part("Measurements", Trends::of),
          new Part("Convergence", ConvergenceFigures::of),
          new Part("Cost", Cost::of),
          new Part("Runs", RunTables::runs),
          new Part("Pipeline", Report::pipeline));

  private Report() {}

  /**
   * Writes {@link #FILE}, whole or not at all.
   *
   * @param warn hears of each section that could not be made; the page has the rest
   */
  public static void write(StoredResults results, Consumer<String> warn) {
    byte[] html = page(results, warn).html().getBytes(UTF_8);
    results.write(FILE, out -> out.write(html));
  }

  /**
   * Like {@link #write}, for the end of a study: its results are safe by then, so any fault here is
   * only a warning.
   *
   * @return whether the page was written
   */
  public static boolean tryToWrite(StoredResults results, Consumer<String> warn) {
    try {
      write(results, warn);
      return true;
    } catch (RuntimeException | OutOfMemoryError | LinkageError fault) {
      warn.accept(
          "%s was not written: %s. The tables are complete; make it later with daeti report"
              .formatted(FILE, reason(fault)));
      return false;
    }
  }

  static Page page(StoredResults results, Consumer<String> warn) {
    Runs runs = new Runs(results);
    List<Page.Section> sections = new ArrayList<>();
    for (Part part : PARTS) {
      List<Block> blocks;
      try {
        blocks = part.blocks.apply(runs);
      } catch (RuntimeException | OutOfMemoryError fault) {
        String message =
            "the report lacks its section \"%s\": %s".formatted(part.title, reason(fault));
        warn.accept(message);
        blocks = List.of(new Block.Alert("This section could not be made: " + reason(fault)));
      }
      if (!blocks.isEmpty()) {
        sections.add(new Page.Section(part.title, blocks));
      }
    }
    Manifest manifest = results.manifest();
    String description = manifest.pipeline().path("description").asText("");
    return new Page(
        manifest.name(), description, manifest.productVersion(), Headline.of(runs), sections);
  }

  private static String reason(Throwable fault) {
    return fault instanceof OutOfMemoryError
        ? "it needs more memory; raise DAETI_HEAP"
        : Objects.requireNonNullElse(fault.getMessage(), fault.toString());
  }

  private static List<Block> pipeline(Runs runs) {
    String text = runs.results().manifest().pipeline().toPrettyString();
    return List.of(new Block.Listing("The study as it ran, with its defaults filled in", text));
  }
}
