package org.daeti.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import picocli.CommandLine.Command;

class MainTest {
  static Stream<String> commands() {
    return Arrays.stream(Main.class.getAnnotation(Command.class).subcommands())
        .map(command -> command.getAnnotation(Command.class).name())
        .filter(name -> !name.equals("help"));
  }

  @ParameterizedTest
  @MethodSource("commands")
  void everyCommandHasHelpWithAnExampleAndIsCompleted(String name) {
    Invocation help = Invocation.of(name, "--help");
    assertThat(help.exitCode()).isZero();
    assertThat(help.out())
        .startsWith("Usage: daeti " + name)
        .containsPattern("\\n +.*daeti " + name)
        .doesNotContain("A first study");
    assertThat(Invocation.of("completion").out()).contains("_picocli_daeti_" + name);
  }

  @Test
  void bashCompletesTablesAndKeepsItsOwnCompletionOfPaths(@TempDir Path folder) throws Exception {
    String press =
        """
        compopt() { echo "compopt $*"; }
        tab() {
          COMP_WORDS=("$@") COMP_CWORD=$(($# - 1)) COMP_LINE="$*" COMPREPLY=()
          _complete_daeti
          echo "[${COMPREPLY[*]}]"
        }
        tab daeti show res
        tab daeti show results pro
        complete -p daeti
        """;
    Path script =
        Files.writeString(folder.resolve("t.sh"), Invocation.of("completion").out() + press);
    Process bash = new ProcessBuilder("bash", script.toString()).redirectErrorStream(true).start();

    // With no word on offer and `-o default` left on, bash completes paths.
    assertThat(bash.inputReader().lines())
        .containsExactly("[]", "[probes]", "complete -o default -F _complete_daeti daeti");
  }

  @Test
  void misuseIsBadInputWithAHint() {
    assertThat(Invocation.of().exitCode()).isEqualTo(2);
    Invocation typo = Invocation.of("chekc");
    assertThat(typo.exitCode()).isEqualTo(2);
    assertThat(typo.out()).isEmpty();
    assertThat(typo.err()).contains("there is no command 'chekc'", "daeti check");
    assertThat(Invocation.of("check", "s.yaml", "--set", "mesh.spacing=200", "um").err())
        .contains("'um' is one argument too many; put quotes");
    assertThat(Invocation.of("check", "s.yaml", "--sett").err()).contains("Unknown option");
    assertThat(Invocation.of("check").err()).contains("PIPELINE", "daeti check --help");
  }

  @Test
  void aStarterIsCheckedAndNeverOverwritten(@TempDir Path folder) throws IOException {
    Path file = folder.resolve("new folder/my study.yaml");
    assertThat(Invocation.of("init", file).out()).contains("daeti run '" + file + "'");
    JsonNode runs =
        new ObjectMapper().readTree(Invocation.of("check", file, "--format", "json").out());
    assertThat(runs.findValuesAsText("tissue_scale_gna")).containsExactly("0.5", "0.75", "1.0");
    assertThat(runs.get(0).get("nodes").asInt()).isEqualTo(41);
    assertThat(Invocation.of("check", file).out()).contains("my study: no errors; 3 runs");

    Files.writeString(file, "mine");
    assertThat(Invocation.of("init", file).exitCode()).isEqualTo(2);
    assertThat(file).hasContent("mine");
  }

  @Test
  void faultsThatNeedTheMeshComeTogetherWithTheirLinesAndNoStackTrace(@TempDir Path folder)
      throws IOException {
    Path file =
        Files.writeString(
            folder.resolve("s.yaml"),
            """
            scenario:
              mesh: {type: box, size: [1 cm], spacing: 100 um}
              tissue: {model: tentusscher2006, diffusion: 0.002 cm^2/ms}
              stimuli:
                s1: {where: {x: [2 cm, 3 cm]}, amplitude: 50 pA/pF}
              duration: 1 ms
              record:
                probes:
                  far: [5 cm]
            """);
    Invocation check = Invocation.of("check", file);
    assertThat(check.exitCode()).isEqualTo(2);
    assertThat(check.out()).isEmpty();
    assertThat(check.err().lines())
        .satisfiesExactly(
            line -> assertThat(line).startsWith("error: " + file + ":5: stimuli.s1.where: "),
            line -> assertThat(line).startsWith("error: " + file + ":9: record.probes.far: "));
    assertThat(Invocation.of("check", file, "--set", "mesh.spacing=1e-5 um").err())
        .startsWith("error: --set mesh.spacing=1e-5 um: ")
        .contains("memory");
  }
}
