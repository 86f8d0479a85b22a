package org.daeti.cell.library;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.daeti.cell.CellModel;
import org.daeti.cell.cellml.CellmlReader;
import org.daeti.cell.mmt.MmtReader;
import org.daeti.cell.source.Limits;
import org.daeti.cell.source.SourceModel;
import org.daeti.input.BadInputException;
import org.daeti.input.InputFiles;
import org.daeti.input.Names;
import org.daeti.input.Text;

/** Loads cell models. Every method throws {@link BadInputException} for a fault in the model. */
public final class CellModels {
  private static final List<String> BUILT_IN =
      List.of("ohara2011", "ohara2011-tt", "tentusscher2006", "maccannell2007");
  private static final Map<String, CellModel> LOADED = new ConcurrentHashMap<>();

  private CellModels() {}

  public static List<String> builtInNames() {
    return BUILT_IN;
  }

  public static boolean isBuiltIn(String name) {
    return BUILT_IN.contains(name);
  }

  public static CellModel builtIn(String name) {
    return LOADED.computeIfAbsent(name, key -> parse(name, builtInText(name)));
  }

  /** The .mmt file of a built-in model. */
  public static String builtInText(String name) {
    if (!isBuiltIn(name)) {
      throw new BadInputException(
          "no built-in cell model '" + name + "'; " + Names.hint(name, BUILT_IN));
    }
    try (InputStream in = requireNonNull(CellModels.class.getResourceAsStream(name + ".mmt"))) {
      return Text.decode(name, in.readAllBytes());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** A built-in model, or a CellML or .mmt file, with its own stimulus removed. */
  public static CellModel load(String nameOrPath, InputFiles files, ModelHints hints) {
    return isBuiltIn(nameOrPath) && hints.equals(ModelHints.NONE)
        ? builtIn(nameOrPath)
        : Normaliser.normalise(read(nameOrPath, files), hints, StimulusCurrent::replaceOwn);
  }

  /** A model that behaves as its file says when it is given its {@link OwnStimulus#pulses}. */
  public static CellModel loadAsWritten(String nameOrPath, InputFiles files, ModelHints hints) {
    return Normaliser.normalise(read(nameOrPath, files), hints, StimulusCurrent::keepOwn);
  }

  /** Each variable's unit as its file writes it, by full name; empty where the file states none. */
  public static Map<String, String> declaredUnits(String nameOrPath, InputFiles files) {
    Map<String, String> units = new LinkedHashMap<>();
    read(nameOrPath, files)
        .variables()
        .forEach(variable -> units.put(variable.name(), variable.unit().name()));
    return units;
  }

  /** A model from .mmt text; {@code file} names it in messages. */
  public static CellModel parse(String file, String text) {
    return Normaliser.normalise(readMmt(file, text), ModelHints.NONE, StimulusCurrent::replaceOwn);
  }

  /** The contents tell the format, since files are often saved as .xml or .txt. */
  private static SourceModel read(String nameOrPath, InputFiles files) {
    if (isBuiltIn(nameOrPath) || (nameOrPath.matches("[\\w-]*") && !files.exists(nameOrPath))) {
      return readMmt(nameOrPath, builtInText(nameOrPath));
    }
    String text = Limits.readText(nameOrPath, files);
    return text.stripLeading().startsWith("<")
        ? CellmlReader.read(nameOrPath, text, files)
        : readMmt(nameOrPath, text);
  }

  private static SourceModel readMmt(String file, String text) {
    SourceModel model = MmtReader.read(file, text);
    String base = model.base();
    if (base != null && !isBuiltIn(base)) {
      throw new BadInputException(
          file + ": daeti:base must name a built-in model; " + Names.hint(base, BUILT_IN));
    }
    return base == null ? model : model.over(readMmt(base, builtInText(base)));
  }
}
