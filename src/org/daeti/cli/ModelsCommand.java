package org.daeti.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.daeti.cell.CellModel;
import org.daeti.cell.library.CellModels;
import org.daeti.input.BadInputException;
import org.daeti.input.InputFiles;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "models",
    description = "List the built-in cell models, or the variables of one model.",
    footer = {
      "Examples:",
      "  daeti models",
      "  daeti models ohara2011-tt",
      "  daeti models my_model.cellml --format csv",
      "  daeti models tentusscher2006 --source > my_model.mmt"
    })
final class ModelsCommand extends Subcommand {
  @Parameters(
      arity = "0..1",
      paramLabel = "NAME",
      description = "A built-in model, or a CellML or .mmt file.")
  private @Nullable String name;

  @Option(names = "--source", description = "Print the equations of a built-in model, as .mmt.")
  private boolean source;

  @Mixin private ModelHintOptions hints = new ModelHintOptions();

  @Option(names = "--format", paramLabel = "FORMAT", description = "table (default), csv or json.")
  private Format format = Format.TABLE;

  @Override
  public Integer call() {
    if (name == null && source) {
      throw new BadInputException("--source needs a model, as in: daeti models ohara2011 --source");
    } else if (name == null) {
      list();
    } else if (source) {
      out().print(CellModels.builtInText(name));
    } else {
      describe(
          CellModels.load(name, InputFiles.local(), hints.hints()),
          CellModels.declaredUnits(name, InputFiles.local()));
    }
    return DONE;
  }

  private void list() {
    format.print(
        List.of("name", "states", "cell_types", "description"),
        CellModels.builtInNames().stream()
            .map(CellModels::builtIn)
            .map(
                model ->
                    List.<Object>of(
                        model.name(),
                        model.states().size(),
                        String.join(" ", model.cellTypes().keySet()),
                        model.description().lines().findFirst().orElse("")))
            .toList(),
        out());
  }

  private void describe(CellModel model, Map<String, String> units) {
    if (format == Format.TABLE) {
      (model.name() + "\n" + model.description())
          .strip()
          .lines()
          .map(Format::shown)
          .forEach(out()::println);
      out().println();
    }
    List<List<@Nullable Object>> rows = new ArrayList<>();
    for (CellModel.State state : model.states()) {
      boolean first = rows.isEmpty();
      rows.add(
          row(
              model,
              state.name(),
              first ? "potential" : "state",
              first ? "mV" : units.getOrDefault(state.name(), ""),
              state.initial()));
    }
    model
        .parameters()
        .forEach(p -> rows.add(row(model, p.name(), "parameter", p.unit(), p.value())));
    model
        .definitions()
        .forEach(
            d ->
                rows.add(row(model, d.name(), "computed", units.getOrDefault(d.name(), ""), null)));
    List<String> columns = new ArrayList<>(List.of("variable", "kind", "unit"));
    columns.addAll(model.cellTypes().isEmpty() ? List.of("value") : model.cellTypes().keySet());
    format.print(columns, rows, out());
  }

  private static List<@Nullable Object> row(
      CellModel model, String variable, String kind, String unit, @Nullable Double value) {
    List<@Nullable Object> row = new ArrayList<>(List.of(variable, kind, unit));
    if (model.cellTypes().isEmpty()) {
      row.add(value);
    }
    for (Map<String, Double> type : model.cellTypes().values()) {
      row.add(type.getOrDefault(variable, value));
    }
    return row;
  }
}
