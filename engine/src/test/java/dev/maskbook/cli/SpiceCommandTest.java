package dev.maskbook.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.maskbook.testing.Judges;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SpiceCommandTest {
  private static final String RING = "a = compl(and(en, y)). b = compl(a). y = compl(b). right(y).";

  @TempDir private Path folder;
  private final StringWriter out = new StringWriter();
  private final StringWriter err = new StringWriter();

  @BeforeEach
  void requireNgspice() {
    Judges.require("ngspice", "ngspice");
  }

  private int run(String file, String text, String... words) {
    out.getBuffer().setLength(0);
    String spec = Judges.write(folder.resolve(file), text).toString();
    return Main.run(
        Stream.concat(Stream.of("spice", spec, "--json"), Stream.of(words)).toList(),
        new PrintWriter(out, true),
        new PrintWriter(err, true));
  }

  private JsonNode json(String file, String text, String... words) throws IOException {
    assertThat(run(file, text, words)).as(err.toString()).isZero();
    return new ObjectMapper().readTree(out.toString());
  }

  @Test
  void eachAnalysisPrintsItsKeys() throws IOException {
    assertThat(json("g.eqn", "y = a*b", "--sweep", "a").fieldNames())
        .toIterable()
        .contains("switching_threshold_v", "noise_margin_low_v", "noise_margin_high_v");
    assertThat(json("g.eqn", "y = a*b", "a=0,1", "b=1").fieldNames())
        .toIterable()
        .contains("delay_ns", "energy_pj")
        .doesNotContain("period_ns");
    assertThat(json("r.topo", RING, "en=1").get("period_ns").asDouble())
        .isGreaterThan(json("r.topo", RING, "en=1", "--drawn").get("period_ns").asDouble());
    assertThat(json("r.topo", RING, "en=0").has("period_ns")).isFalse();
  }

  @Test
  void whatAnAnalysisWouldPassOverIsRefused() {
    assertThat(run("g.eqn", "y = a*b", "--sweep", "a", "--cycles", "3")).isNotZero();
    assertThat(out + err.toString()).contains("Leave out --cycles");
  }

  @Test
  void aDesignOfTheFoundrysCellsRunsOnThePdksModels() throws IOException {
    Judges.sky130A();
    JsonNode result =
        json("g.eqn", "y = a*b", "a=0,1", "b=1", "--tech", "sky130", "--lib", "sky130_fd_sc_hd");
    assertThat(result.get("details").get(0).get("final_v").asDouble()).isBetween(1.75, 1.85);
  }
}
