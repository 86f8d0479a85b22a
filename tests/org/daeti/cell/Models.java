package org.daeti.cell;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Map;
import java.util.stream.Collectors;
import org.daeti.input.BadInputException;
import org.daeti.input.InputFiles;

/** Helps tests to write models and to look into them. */
public final class Models {
  private Models() {}

  public static InputFiles texts(Map<String, String> texts) {
    return files(
        texts.entrySet().stream()
            .collect(Collectors.toMap(Map.Entry::getKey, e -> e.getValue().getBytes(UTF_8))));
  }

  public static InputFiles files(Map<String, byte[]> files) {
    return new InputFiles() {
      @Override
      public boolean exists(String path) {
        return files.containsKey(path);
      }

      @Override
      public byte[] read(String path) {
        if (!exists(path)) {
          throw new BadInputException(path + ": no such file");
        }
        return files.get(path);
      }
    };
  }

  /** A variable at the start, under a stimulus. */
  public static double value(CellModel model, String name, double stimulus) {
    return new Evaluator(model, model.initialState(), 0, stimulus)
        .value(new Expr.Ref(model.fullName(name)));
  }

  /** A state's derivative at the start, under a stimulus. */
  public static double rate(CellModel model, String state, double stimulus) {
    return new Evaluator(model, model.initialState(), 0, stimulus)
        .value(model.states().get(index(model, state)).derivative());
  }

  public static int index(CellModel model, String state) {
    return model.states().stream()
        .map(CellModel.State::name)
        .toList()
        .indexOf(model.fullName(state));
  }
}
