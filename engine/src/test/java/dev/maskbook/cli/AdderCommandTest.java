package dev.maskbook.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.maskbook.flow.Adders;
import dev.maskbook.flow.Design;
import dev.maskbook.testing.Judges;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AdderCommandTest {
  @TempDir Path folder;

  private record Ran(int status, String out, String err) {
    JsonNode json() throws IOException {
      assertThat(status).as(err).isZero();
      return new ObjectMapper().readTree(out);
    }
  }

  private static Ran adder(String words, Object... more) {
    StringWriter out = new StringWriter();
    StringWriter err = new StringWriter();
    List<String> args = new ArrayList<>(List.of(("adder --json " + words).split(" ", -1)));
    Arrays.stream(more).map(String::valueOf).forEach(args::add);
    int status = Main.run(args, new PrintWriter(out, true), new PrintWriter(err, true));
    return new Ran(status, out.toString(), err.toString());
  }

  /** Addition as truth tables, a column at a time. */
  private static String reference(int width) {
    StringBuilder blif = new StringBuilder(".model reference\n.inputs");
    IntStream.range(0, width).forEach(i -> blif.append(" a[%d] b[%d]".formatted(i, i)));
    blif.append("\n.outputs");
    IntStream.rangeClosed(0, width).forEach(i -> blif.append(" out[%d]".formatted(i)));
    blif.append("\n.names c0\n");
    for (int i = 0; i < width; i++) {
      String column = ".names a[%d] b[%d] c%d ".formatted(i, i, i);
      blif.append(column + "out[" + i + "]\n100 1\n010 1\n001 1\n111 1\n");
      blif.append(column + "c" + (i + 1) + "\n11- 1\n1-1 1\n-11 1\n");
    }
    return blif + ".names c%d out[%d]\n1 1\n.end\n".formatted(width, width);
  }

  @ParameterizedTest
  @CsvSource({"search, 16, 31, 4", "carry-select, 6, 9, 4"})
  void theMasksPassTheJudges(String kind, int width, int nodes, int depth) throws IOException {
    JsonNode result = adder(kind + " --width " + width + " -o", folder).json();
    assertThat(result.get("nodes").asInt()).isEqualTo(nodes);
    assertThat(result.get("depth").asInt()).isEqualTo(depth);
    assertThat(result.get("outputs").asInt()).isEqualTo(width + 1);
    assertThat(result.get("delay_ns").asDouble()).isPositive();
    String name = result.get("name").asText();
    JsonNode verdict =
        Judges.masks(
            folder.resolve(name + ".cif"),
            "--spice",
            name + ".spice",
            "--blif",
            Judges.write(folder.resolve("reference.blif"), reference(width)));
    assertThat(verdict.get("clean").asBoolean()).as(verdict.toString()).isTrue();
  }

  @Test
  void abcAgreesThatTheGatesAdd() {
    Judges.require("berkeley-abc", "berkeley-abc");
    Path blif = Adders.of("sklansky", 64).export(folder, List.of("blif")).get(0);
    Judges.write(folder.resolve("reference.blif"), reference(64));
    assertThat(
            Judges.run(folder, "berkeley-abc", "-c", "cec reference.blif " + blif.getFileName())
                .output())
        .contains("Networks are equivalent");
  }

  @Test
  void aSearchedGraphCanBeGivenBackAsAFile() throws IOException {
    JsonNode found = adder("search --width 12 --depth 5").json();
    assertThat(found.get("nodes").asInt()).isEqualTo(17);
    Path file = Judges.write(folder.resolve("mine.prefix"), found.get("graph").asText());
    assertThat(adder("--width 12", file).json().get("graph")).isEqualTo(found.get("graph"));
    assertThat(adder("--width 13", file).err()).contains("has 12 bits, not 13");
    assertThat(Design.read(file).logic().outputs()).hasSize(13);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "sklanski --width 8 | Did you mean 'sklansky'",
        "ripple | --width N",
        "ripple --width 0 | 1 to 256",
        "ripple --width 257 | 1 to 256",
        "search --width 32 --depth 4 | The least is 5",
        "ripple --width 8 --depth 3 | has depth 7",
        "search --width 4 --arrivals 0,1 | 2 arrival times for 4 bits",
        "search --arrivals 0,-1 | from 0 to",
        "sklansky --width 8 --block 2 | have blocks",
        "ripple --width 8 --reduce 10 | needs -o"
      })
  void badInputIsExplained(String words, String message) {
    Ran ran = adder(words);
    assertThat(ran.status()).isEqualTo(2);
    assertThat(ran.out()).isEmpty();
    assertThat(ran.err()).contains(message);
  }
}
