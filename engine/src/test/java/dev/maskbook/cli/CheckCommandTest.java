package dev.maskbook.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.maskbook.formats.cif.CifWriter;
import dev.maskbook.formats.spice.SpiceWriter;
import dev.maskbook.testing.Judges;
import dev.maskbook.testing.Nand;
import dev.maskbook.testing.Samples;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CheckCommandTest {
  @TempDir private Path folder;

  private JsonNode check(int status, String edits, Path reference) throws IOException {
    Path cif =
        Judges.write(
            folder.resolve("nand.cif"),
            CifWriter.write(
                Nand.masks(Nand.edited(Nand.shapes(), edits), Nand.labels(), List.of(0)),
                Samples.PROVENANCE));
    StringWriter out = new StringWriter();
    assertThat(
            Main.run(
                List.of("check", cif.toString(), "--against", reference.toString(), "--json"),
                new PrintWriter(out, true),
                new PrintWriter(new StringWriter())))
        .isEqualTo(status);
    return new ObjectMapper().readTree(out.toString());
  }

  @Test
  void namesOpensAndShortsAgainstANetlist() throws IOException {
    Path netlist =
        Judges.write(
            folder.resolve("nand.spice"),
            SpiceWriter.write(Nand.circuit(2), Samples.SCN3ME, Samples.PROVENANCE));
    assertThat(check(0, "none", netlist).get("matches").asBoolean()).isTrue();

    JsonNode open = check(1, "v1", netlist);
    assertThat(open.get("opens")).hasToString("[\"y\"]");
    assertThat(open.get("shorts")).isEmpty();
    assertThat(open.get("clean").asBoolean()).isFalse();

    JsonNode shorted = check(1, "extra metal1 3 28 10 32", netlist);
    assertThat(shorted.get("shorts")).hasToString("[[\"a\",\"y\"]]");
    assertThat(shorted.get("violations").findValuesAsText("rule")).containsOnlyOnce("short");
    assertThat(List.of(open, shorted))
        .allMatch(result -> result.get("function").asText().equals("different"));
  }

  @Test
  void theFunctionIsJudgedApartFromTheTransistors() throws IOException {
    String wide = "y = compl(and(a, b)). size(y, 20, 20).";
    JsonNode resized = check(1, "none", Judges.write(folder.resolve("wide.topo"), wide));
    assertThat(resized.get("matches").asBoolean()).isFalse();
    assertThat(resized.get("function").asText()).isEqualTo("equivalent");

    JsonNode other = check(1, "none", Judges.write(folder.resolve("nor.eqn"), "y = !(a + b)"));
    assertThat(other.get("function").asText()).isEqualTo("different");
    assertThat(other.get("function_message").asText()).contains("y is 1 instead of 0 when a=1 b=0");
  }
}
