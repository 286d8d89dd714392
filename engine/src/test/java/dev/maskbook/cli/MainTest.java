package dev.maskbook.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.maskbook.testing.Judges;
import dev.maskbook.testing.Samples;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.Writer;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class MainTest {
  @TempDir Path folder;
  private final StringWriter out = new StringWriter();
  private final StringWriter err = new StringWriter();

  private int run(Object... args) {
    out.getBuffer().setLength(0);
    return Main.run(
        Arrays.stream(args).map(String::valueOf).toList(),
        new PrintWriter(out, true),
        new PrintWriter(err, true));
  }

  private JsonNode json() throws IOException {
    return new ObjectMapper().readTree(out.toString());
  }

  @Test
  void compileWritesEveryFormatAndCheckAcceptsThem() throws IOException {
    assertThat(
            run(
                "compile",
                Judges.write(folder.resolve("my adder.EQN"), Samples.FULL_ADDER),
                "-o",
                folder.resolve("out"),
                "--json",
                "--seed",
                5))
        .isZero();
    assertThat(json().fieldNames())
        .toIterable()
        .contains("area_lambda2", "transistors", "delay_ns", "seconds", "version", "technology");
    assertThat(json().get("seed").asInt()).isEqualTo(5);
    assertThat(folder.resolve("out").toFile().list())
        .containsExactlyInAnyOrder(
            Stream.of("cif", "gds", "lyp", "svg", "spice", "cir", "sip", "blif", "v")
                .map(suffix -> "my adder." + suffix)
                .toArray(String[]::new));
    for (String suffix : List.of("cif", "gds")) {
      assertThat(run("check", folder.resolve("out/my adder." + suffix), "--json")).isZero();
      assertThat(json().get("violations")).isEmpty();
      assertThat(json().get("transistors").asInt()).isEqualTo(30);
    }
  }

  @Test
  void optionsMayBeginWithTheDashesOfAPdf() throws IOException {
    Path spec = Judges.write(folder.resolve("–tech.eqn"), "y = !a");
    assertThat(
            run(
                "compile",
                spec,
                "–o",
                folder,
                "—tech=scmos",
                "−−seed",
                4,
                "–no–screening",
                "–-json"))
        .isZero();
    assertThat(json().get("technology").asText()).isEqualTo("scmos");
    assertThat(json().get("seed").asInt()).isEqualTo(4);
    assertThat(json().get("name").asText()).isEqualTo("–tech");
  }

  @Test
  void aResultThatCannotBePrintedIsNoSuccess() throws IOException {
    Writer full = Writer.nullWriter();
    full.close();
    assertThat(
            Main.run(
                List.of("adder", "ripple", "--width", "2"),
                new PrintWriter(full),
                new PrintWriter(err, true)))
        .isEqualTo(2);
    assertThat(err.toString()).contains("standard output");
  }

  @Test
  void sizeAndCompileReportWhetherTheGoalIsMet() throws IOException {
    Path spec = Judges.write(folder.resolve("adder.topo"), Samples.MIRROR_ADDER);
    assertThat(run("size", spec, "--reduce", "50%", "--load", 500, "--algorithm", "cp", "--json"))
        .isZero();
    assertThat(json().fieldNames())
        .toIterable()
        .contains(
            "initial_delay", "delay", "initial_size", "size", "lower_bound", "met", "analyses");
    assertThat(run("size", spec, "--delay", 0.01, "--json")).isOne();
    assertThat(json().get("least_delay").asDouble())
        .isBetween(0.01, json().get("delay").asDouble());
    assertThat(
            run(
                "compile",
                spec,
                "--reduce",
                40,
                "--load",
                "s=500",
                "-o",
                folder.resolve("out"),
                "--json"))
        .isZero();
    assertThat(json().get("delay_ns").asDouble())
        .isLessThanOrEqualTo(0.6 * json().get("initial_delay_ns").asDouble());
    assertThat(run("size", spec, "--reduce", "10%", "--load", -5)).isEqualTo(2);
    assertThat(err.toString()).contains("A load cannot be -5");
  }

  @Test
  void checkListsViolationsWithRuleAndPlace() throws IOException {
    assertThat(
            run(
                "check",
                Judges.write(folder.resolve("thin.cif"), "L CMF; B 60 300 30 150; E"),
                "--json"))
        .isOne();
    assertThat(json().get("violations"))
        .hasToString(
            "[{\"rule\":\"7.1\",\"message\":\"metal1 must be at least 3 λ"
                + " wide\",\"box_lambda\":[0,0,2,10]}]");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          compiel x.eqn                       | Did you mean 'compile'?
          compile x.eqn -o out --sede 1       | Did you mean '--seed'?
          compile x.eqn -o out --seed many    | 'many' is not a whole number
          compile x.eqn -o out --style rose   | Did you mean 'rows'?
          compile x.eqn                       | Missing required option
          compile absent.eqn -o out           | Cannot read absent.eqn: there is no such file.
          compile x.xyz -o out                | must end in .eqn
          """)
  void badInputExitsWithTwoAndNoStackTrace(String line, String message) {
    assertThat(run((Object[]) line.split(" "))).isEqualTo(2);
    assertThat(err.toString()).contains(message).doesNotContain("\tat ");
    assertThat(out.toString()).isEmpty();
  }

  @Test
  void aFailureLeavesEarlierFilesAlone() throws IOException {
    Path spec = Judges.write(folder.resolve("d.blif"), ".inputs a\n.outputs y\n.names a y\n0 1\n");
    Path earlier = Judges.write(folder.resolve("d.cif"), "earlier");
    assertThat(run("compile", spec, "-o", folder)).isEqualTo(2);
    assertThat(run("compile", spec, "-o", earlier)).isEqualTo(2);
    assertThat(err.toString()).contains("would replace a file that", "is not a folder");
    assertThat(earlier).hasContent("earlier");
    assertThat(folder.toFile().list()).hasSize(2);
  }

  @ParameterizedTest
  @ValueSource(strings = {"compile", "check", "size", "fit", "bench", "lab", "test"})
  void everyCommandHasHelp(String command) {
    assertThat(run(command, "--help")).isZero();
    assertThat(out.toString()).startsWith("Usage: maskbook " + command);
  }
}
