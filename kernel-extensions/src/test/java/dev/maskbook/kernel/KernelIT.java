package dev.maskbook.kernel;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.maskbook.flow.Design;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Assumptions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Runs the packaged kernel under Jupyter, in the environment that {@code ./maskbook test} sets up.
 */
class KernelIT {
  private static final Path HOME = Path.of(System.getProperty("maskbook.home"));
  private static final String EQUATIONS = "sum = a ^ b ^ c\ncarry = a*b + c*(a + b)\n";
  private static final int TRANSISTORS =
      Design.equations("adder", EQUATIONS).circuit().transistors().size();
  private static final ObjectMapper JSON = new ObjectMapper();

  @TempDir Path folder;

  private static Path program(String name) {
    String environment = System.getenv("MASKBOOK_ENV");
    if (environment == null) {
      System.err.println("SKIPPED: the kernel's tests need Jupyter; run ./maskbook test.");
    }
    Assumptions.assumeTrue(
        environment != null, "The kernel's tests need Jupyter; run ./maskbook test.");
    return Path.of(environment, "bin", name);
  }

  private String run(String input, Object... command) throws Exception {
    Path errors = folder.resolve("stderr");
    Process process =
        new ProcessBuilder(Arrays.stream(command).map(String::valueOf).toList())
            .directory(folder.toFile())
            .redirectInput(Files.writeString(folder.resolve("stdin"), input).toFile())
            .redirectError(errors.toFile())
            .start();
    String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    assertThat(process.waitFor()).as(Files.readString(errors)).isZero();
    return output;
  }

  private JsonNode cells(Object... cells) throws Exception {
    List<Object> steps =
        Arrays.stream(cells)
            .map(cell -> cell instanceof String ? Map.of("code", cell) : cell)
            .toList();
    return JSON.readTree(
        run(JSON.writeValueAsString(steps), program("python"), HOME.resolve("tools/drive-kernel")));
  }

  private static String text(JsonNode cell) {
    return String.join("\n", cell.findValuesAsText("text/plain")) + cell.findValues("traceback");
  }

  @Test
  void awkwardCellsCompileAndShowMasks() throws Exception {
    JsonNode results =
        cells(
            "%%logic big\n" + "# a comment of thirty-two bytes\n".repeat(32_768) + EQUATIONS,
            "\n\n%%logic blank\n" + EQUATIONS,
            ("%%logic crlf\n" + EQUATIONS).replace("\n", "\r\n"),
            "%%logic accents\n# Größe, λ, 加法器, 🙂\n" + EQUATIONS,
            "List.of(big, blank, crlf, accents).stream().map(d ->"
                + " d.circuit().transistors().size()).toList()");
    for (int cell = 0; cell < 4; cell++) {
      assertThat(results.get(cell).findValuesAsText("image/svg+xml"))
          .as(text(results.get(cell)))
          .singleElement()
          .asString()
          .contains(">carry<", "λ");
      assertThat(results.get(cell).findValues("image/png")).hasSize(1);
    }
    assertThat(text(results.get(4))).contains(Collections.nCopies(4, TRANSISTORS).toString());
  }

  @Test
  void mistakesHaveNoStackTraceAndVariablesFollowTheirCells() throws Exception {
    JsonNode results =
        cells(
            "%%logic d\ny = !a",
            "%%logic d\ny = (a",
            "d.circuit()",
            "%%logic d\ny = !(a*b)",
            "d.circuit()",
            "Design.equations(\"e\", \"y = *\").logic()",
            "var e = Design.equations(\"e\", \"y = a ^ b\"); display(Tables.truth(e));",
            "%masks e",
            "Charts.annealing(e)");
    assertThat(results.findValuesAsText("status"))
        .containsExactly("ok", "error", "ok", "ok", "ok", "error", "ok", "ok", "ok");
    assertThat(results.get(1).findValue("traceback"))
        .map(JsonNode::asText)
        .containsExactly(
            "d, line 2, column 5: This '(' is never closed.", "    y = (a", "        ^");
    assertThat(results.get(5).findValue("traceback")).hasSize(3);
    assertThat(text(results.get(2))).contains("2 transistors");
    assertThat(text(results.get(4))).contains("4 transistors");
    assertThat(results.get(6).findValues("text/html")).hasSize(1);
    assertThat(results.findValues("image/png")).hasSize(4);
  }

  @Test
  void runningACellAgainKeepsWhatWasDerivedFromIt() throws Exception {
    JsonNode results =
        cells(
            "%%logic dev\ny = !a",
            "var before = dev;",
            "%%logic dev\ny = !(a*b)",
            "before.circuit() + \" \" + dev.circuit()",
            "1/0");
    assertThat(text(results.get(3))).containsSubsequence("2 transistors", "4 transistors");
    assertThat(results.get(4).findValuesAsText("type")).containsExactly("error");
  }

  @Test
  void anInterruptLeavesTheKernelWorking() throws Exception {
    Random random = new Random(1);
    String huge =
        IntStream.range(0, 3000)
            .mapToObj(
                i ->
                    "y"
                        + i
                        + " = "
                        + random
                            .ints(6, 0, 200)
                            .mapToObj(input -> "x" + input)
                            .collect(Collectors.joining(" ^ ")))
            .collect(Collectors.joining("\n"));
    JsonNode results =
        cells(
            "%%logic kept\n" + EQUATIONS,
            Map.of("code", "%%logic kept\n" + huge, "interrupt_after", 4),
            "kept.circuit()",
            Map.of("code", "Thread.sleep(600_000)", "interrupt_after", 3),
            "%%logic next\ny = !a");
    assertThat(results.findValuesAsText("status"))
        .containsExactly("ok", "error", "ok", "error", "ok");
    assertThat(text(results.get(1))).contains("Interrupted.");
    assertThat(results.get(1).get("updates").asInt())
        .as("updates of the progress bar")
        .isGreaterThan(1);
    assertThat(text(results.get(2))).contains(TRANSISTORS + " transistors");
  }

  @Test
  void withoutAnInstallerTheLauncherSaysWhatToInstall() throws Exception {
    Path copy = Files.copy(HOME.resolve("maskbook"), folder.resolve("maskbook"));
    String output =
        run(
            "",
            "bash",
            "-c",
            "mkdir bin; ln -s \"$(command -v dirname)\" \"$(command -v cmp)\" bin; MASKBOOK_ENV="
                + " PATH=$PWD/bin \"$BASH\" \"$0\" lab 2>&1; echo status $?",
            copy);
    assertThat(output)
        .contains("needs micromamba, mamba or conda", "Install micromamba", "status 2");
  }
}
