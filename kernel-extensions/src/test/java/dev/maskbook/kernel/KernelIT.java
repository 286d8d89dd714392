package dev.maskbook.kernel;

import static dev.maskbook.course.RunningKernel.text;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.maskbook.course.RunningKernel;
import dev.maskbook.course.Workplace;
import dev.maskbook.flow.Design;
import java.nio.file.Path;
import java.util.Collections;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Runs the packaged kernel under Jupyter, in the environment that {@code ./maskbook test} sets up.
 */
class KernelIT {

  private static final String EQUATIONS = "sum = a ^ b ^ c\ncarry = a*b + c*(a + b)\n";
  private static final int TRANSISTORS =
      Design.equations("adder", EQUATIONS).circuit().transistors().size();

  @TempDir Path folder;

  private JsonNode cells(Object... cells) throws Exception {
    return RunningKernel.results(new Workplace(folder, Map.of()), cells);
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
      assertThat(results.get(cell).findValuesAsText("text/html"))
          .as(text(results.get(cell)))
          .anyMatch(html -> html.contains("maskbook-figure"));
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
}
