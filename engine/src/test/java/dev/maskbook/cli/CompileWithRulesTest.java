package dev.maskbook.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.maskbook.testing.Judges;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The options of synth, taken to masks. A word that begins with @ is in the test's folder. */
class CompileWithRulesTest {
  private final StringWriter errors = new StringWriter();
  @TempDir Path folder;

  @BeforeEach
  void countTheOnesOfFiveBits() {
    Judges.write(
        folder.resolve("count.pla"),
        IntStream.range(0, 32)
            .mapToObj(
                row ->
                    Integer.toBinaryString(32 + row).substring(1)
                        + " "
                        + Integer.toBinaryString(8 + Integer.bitCount(row)).substring(1))
            .collect(Collectors.joining("\n", ".i 5\n.o 3\n.ob four two one\n", "\n")));
  }

  private JsonNode run(String line, int status) throws IOException {
    StringWriter out = new StringWriter();
    List<String> words = List.of((line + " --json").replace("@", folder + "/").split(" "));
    assertThat(Main.run(words, new PrintWriter(out), new PrintWriter(errors)))
        .as("%s%s", out, errors)
        .isEqualTo(status);
    return new ObjectMapper().readTree(out.toString());
  }

  @ParameterizedTest
  @ValueSource(strings = {"", " --engine socrates", " --engine socrates --skip rules,match"})
  void compileLaysOutTheGatesOfSynth(String engine) throws IOException {
    String options = " @count.pla --goal area" + engine;
    assertThat(run("compile" + options + " -o @out", 0).get("gates"))
        .isEqualTo(run("synth" + options, 0).get("gates"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"--required", "--delay"})
  void aDeadlineInNanosecondsHoldsOnTheMasks(String option) throws IOException {
    String compile = "compile @count.pla --engine socrates --goal area --effort low -o @out ";
    double dueNs = 0.85 * run(compile.strip(), 0).get("delay_ns").asDouble();
    JsonNode result = run(compile + option + " " + dueNs, 0);
    assertThat(result.get("delay_ns").asDouble()).isLessThanOrEqualTo(dueNs);
    assertThat(result.get("setup_slack_ns").asDouble())
        .isCloseTo(dueNs - result.get("delay_ns").asDouble(), within(1e-9));
    JsonNode verdict =
        Judges.masks(
            folder.resolve("out/count.gds"), "--spice", "count.spice", "--blif", "count.blif");
    assertThat(verdict.get("clean").asBoolean()).as(verdict.toString()).isTrue();
  }

  @Test
  void oneOutputCanBeDueAndAMissIsAFailure() throws IOException {
    String compile = "compile @count.pla --effort low -o @out --required four=";
    JsonNode easy = run(compile + 50, 0);
    assertThat(easy.get("setup_slack_ns").asDouble())
        .isGreaterThanOrEqualTo(50 - easy.get("delay_ns").asDouble());
    assertThat(run(compile + 0.01, 1).get("met").asBoolean()).isFalse();
  }

  @Test
  void aUsersRulesAreProvedAndUsed() throws IOException {
    String compile = "compile @count.pla --engine socrates --skip match --goal area -o @out";
    Judges.write(folder.resolve("stop.rules"), "meta never: sweeps >= 0 -> stop\n");
    assertThat(run(compile + " --rules @stop.rules", 0).get("gates").asInt())
        .isGreaterThan(run(compile, 0).get("gates").asInt());
    Judges.write(folder.resolve("wrong.rules"), "rule wrong: and2(a, b) -> or2(a, b)\n");
    run(compile + " --rules @wrong.rules", 2);
    assertThat(errors.toString()).contains("wrong.rules, line 1");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "adder ripple --width 2 --buses 3",
        "size @count.pla --aspect 2",
        "fit --style pla",
        "mux-cells --top a"
      })
  void aCommandHasOnlyTheOptionsOfItsPasses(String line) throws IOException {
    run(line, 2);
    assertThat(errors.toString()).contains("has no option");
  }
}
