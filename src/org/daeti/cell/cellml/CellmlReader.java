package org.daeti.cell.cellml;

import java.net.URI;
import java.net.URISyntaxException;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Set;
import org.daeti.cell.source.Limits;
import org.daeti.cell.source.SourceModel;
import org.daeti.input.InputFiles;

/** Reads a CellML model and the files that it imports. */
public final class CellmlReader {
  private static final int IMPORT_DEPTH = 20;
  private static final int IMPORTED_FILES = 500;

  private final InputFiles files;
  private final Map<String, CellmlFile> documents = new HashMap<>();
  private final Set<String> importing = new LinkedHashSet<>();

  private CellmlReader(InputFiles files) {
    this.files = files;
  }

  public static SourceModel read(String file, String text, InputFiles files) {
    CellmlFile document = new CellmlReader(files).document(file, text);
    Element model = document.model();
    String title =
        model.children("documentation").stream()
            .flatMap(documentation -> documentation.descendants("title").stream())
            .map(element -> element.text().replaceAll("\\s+", " "))
            .findFirst()
            .orElse("");
    return new SourceModel(
        file,
        model.optional("name", ""),
        title,
        SharedVariables.of(ComponentGraph.of(document)),
        List.of(),
        OptionalDouble.empty(),
        null,
        null);
  }

  private CellmlFile document(String file, String text) {
    importing.add(file);
    CellmlFile document =
        new CellmlFile(Element.parse(file, text), element -> imported(file, element));
    importing.remove(file);
    documents.put(file, document);
    return document;
  }

  private CellmlFile imported(String importer, Element element) {
    String path = InputFiles.sibling(importer, relativePath(element));
    CellmlFile known = documents.get(path);
    if (known != null) {
      return known;
    }
    if (importing.contains(path) || importing.size() >= IMPORT_DEPTH) {
      throw element.fault(
          "imports lead in a circle, or over " + IMPORT_DEPTH + " files deep, to " + path);
    }
    if (documents.size() >= IMPORTED_FILES) {
      throw element.fault("more than the limit of " + IMPORTED_FILES + " imported files");
    }
    if (!files.exists(path)) {
      throw element.fault("imports " + path + ", which is missing; copy that file there too");
    }
    return document(path, Limits.readText(path, files));
  }

  private static String relativePath(Element element) {
    String href = element.required("href").replace('\\', '/');
    if (href.matches("(?s)([A-Za-z][A-Za-z0-9+.-]*:|/).*")) {
      throw element.fault(
          "imports are read by relative path alone, never from a network; save "
              + href
              + " beside this file and name it so");
    }
    try {
      String decoded = new URI(href).getPath();
      // What an escape hides must not turn the path into an absolute one.
      return decoded == null || decoded.contains(":") || decoded.startsWith("/") ? href : decoded;
    } catch (URISyntaxException e) {
      return href; // A plain file name, with spaces perhaps.
    }
  }
}
