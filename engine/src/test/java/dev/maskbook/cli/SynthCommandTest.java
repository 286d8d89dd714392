package dev.maskbook.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.maskbook.flow.Design;
import dev.maskbook.flow.Settings;
import dev.maskbook.testing.Judges;
import dev.maskbook.testing.Samples;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SynthCommandTest {
  private static final String MULTIPLEXER =
      "INPUT(s)\n"
          + "INPUT(a)\n"
          + "INPUT(b)\n"
          + "OUTPUT(y)\n"
          + "n = NOT(s)\n"
          + "p = AND(s, a)\n"
          + "q = AND(n, b)\n"
          + "y = OR(p, q)\n";

  private final StringWriter out = new StringWriter();
  private final StringWriter err = new StringWriter();

  @TempDir Path folder;

  private int run(Object... words) {
    return Main.run(
        Arrays.stream(words).map(String::valueOf).toList(),
        new PrintWriter(out, true),
        new PrintWriter(err, true));
  }

  @Test
  void writesGatesThatCanBeReadAgain() throws IOException {
    Path spec = Judges.write(folder.resolve("mux.bench"), MULTIPLEXER);
    Path mapped = folder.resolve("mux.blif");
    assertThat(run("synth", spec, "--lib", "pairs", "--goal", "area", "-o", mapped, "--json"))
        .as(err.toString())
        .isZero();
    JsonNode figures = new ObjectMapper().readTree(out.toString());
    assertThat(figures.get("area").asDouble()).isBetween(5.0, 6.0);
    assertThat(figures.get("delay").asDouble()).isPositive();
    assertThat(
            Samples.columns(Design.read(mapped, "mux", Settings.DEFAULT.withLib("pairs")).logic()))
        .containsExactly("00011011");
  }

  @Test
  void compileDecidesDontCaresAndChecksWhatItDecided() throws IOException {
    Path spec = Judges.write(folder.resolve("t.pla"), ".i 3\n.o 1\n110 1\n111 -\n");
    assertThat(run("compile", spec, "-o", folder.resolve("out"), "--json"))
        .as(err.toString())
        .isZero();
    assertThat(new ObjectMapper().readTree(out.toString()).get("transistors").asInt()).isEqualTo(6);
  }

  @Test
  void refusesWhatCannotBeDone() {
    Path spec = Judges.write(folder.resolve("mux.bench"), MULTIPLEXER);
    assertThat(run("synth", spec, "-o", spec)).isEqualTo(2);
    assertThat(run("synth", spec, "--effort", "hihg")).isEqualTo(2);
    assertThat(run("compile", spec, "--lib", "pairs", "-o", folder.resolve("out"))).isEqualTo(2);
    assertThat(err.toString())
        .contains("would replace a file that was read", "no effort 'hihg'", "have no transistors");
    assertThat(spec).hasContent(MULTIPLEXER);
  }
}
