package dev.maskbook.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.maskbook.mux.Cases;
import dev.maskbook.testing.Judges;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class MuxCommandTest {
  @TempDir Path folder;

  private final StringWriter err = new StringWriter();
  private final StringWriter out = new StringWriter();

  private int mux(String table, Object... more) {
    out.getBuffer().setLength(0);
    Stream<Object> files =
        Stream.of(
            "mux",
            Judges.write(folder.resolve("bus.csv"), table),
            "--catalog",
            Judges.write(folder.resolve("parts.csv"), Cases.PARTS));
    return Main.run(
        Stream.concat(files, Arrays.stream(more)).map(String::valueOf).toList(),
        new PrintWriter(out, true),
        new PrintWriter(err, true));
  }

  private JsonNode json(int status) throws IOException {
    assertThat(status).as(err.toString()).isZero();
    return new ObjectMapper().readTree(out.toString());
  }

  /**
   * Evaluates the file's tables, which come in order, with only this input and the code's selects
   * high.
   */
  private static Set<String> high(List<String> blif, String input, int code) {
    Set<String> high = new HashSet<>(Set.of(input));
    IntStream.range(0, Integer.SIZE)
        .filter(line -> (code >> line & 1) != 0)
        .forEach(line -> high.add("sel[" + line + "]"));
    for (int line = 0; line < blif.size(); line++) {
      String[] nets = blif.get(line).split(" ", -1);
      String cube = nets[0].equals(".names") ? blif.get(line + 1) : "";
      if (!cube.isEmpty()
          && IntStream.range(1, nets.length - 1)
              .allMatch(i -> high.contains(nets[i]) == (cube.charAt(i - 1) == '1'))) {
        high.add(nets[nets.length - 1]);
      }
    }
    return high;
  }

  @ParameterizedTest
  @ValueSource(strings = {"search", "thesis"})
  void eachRowAppearsUnderItsCodeOnTimeAndCostNeverRises(String method) throws IOException {
    List<String[]> rows = Cases.TABLE.lines().skip(1).map(row -> row.split(",", -1)).toList();
    double cost = Double.POSITIVE_INFINITY;
    for (int deadline : List.of(20, 40, 60)) {
      JsonNode result =
          json(
              mux(
                  Cases.TABLE,
                  "--json",
                  "--method",
                  method,
                  "--deadline",
                  deadline,
                  "-o",
                  folder.resolve("bus.blif")));
      assertThat(result.get("delay").asDouble()).isLessThanOrEqualTo(deadline);
      assertThat(result.get("cost").asDouble()).isLessThanOrEqualTo(cost);
      assertThat(result.get("optimal").asBoolean()).isEqualTo(method.equals("search"));
      cost = result.get("cost").asDouble();
      List<String> blif = Files.readAllLines(folder.resolve("bus.blif"));
      for (int row = 0; row < rows.size(); row++) {
        for (char input = 'A'; input <= 'T'; input++) {
          Set<String> high =
              high(blif, String.valueOf(input), result.get("codes").get(row).asInt());
          for (int output = 0; output < 3 && !rows.get(row)[output].equals("-"); output++) {
            assertThat(high.contains("y" + (output + 1)))
                .isEqualTo(rows.get(row)[output].charAt(0) == input);
          }
        }
      }
    }
  }

  @Test
  void theMasksPassTheJudges() throws IOException {
    JsonNode result =
        json(
            mux(
                "x,y\nA,C\nB,A\nC,-\n",
                "--json",
                "--masks",
                folder,
                "--diagram",
                folder.resolve("trees.svg")));
    assertThat(result.get("masks").get("clean").asBoolean()).isTrue();
    assertThat(folder.resolve("trees.svg")).content().contains("U1a", "U1b");
    assertThat(
            Judges.masks(folder.resolve("bus.cif"), "--spice", "bus.spice", "--blif", "bus.blif")
                .get("clean")
                .asBoolean())
        .isTrue();
  }

  @Test
  void targetsAndTimesComeFromOptionsToo() throws IOException {
    String table = "x,y\nA,C\nB,D\ndeadline,x,99\n";
    JsonNode result =
        json(
            mux(
                table,
                "--json",
                "--arrival",
                "A=3",
                "--deadline",
                "20",
                "--target",
                "power=24,cost=64",
                "--over",
                "power=10",
                "--under",
                "cost=300"));
    assertThat(result.get("delay").asDouble()).isEqualTo(17);
    assertThat(result.get("merit").asDouble()).isEqualTo((0.5 * 300 - 0.5 * 10) / 400);
    assertThat(mux(table, "--over", "cost=1")).isEqualTo(2);
    assertThat(mux(table, "--method", "thesis")).isZero();
    assertThat(out.toString()).contains("m2-slow", "Pareto");
  }

  @Test
  void aDeadlineThatCannotBeMetWritesNothing() {
    assertThat(mux(Cases.TABLE, "--deadline", 9, "-o", folder.resolve("bus.blif"))).isEqualTo(2);
    assertThat(err.toString())
        .contains("Output y1", "least possible delay is 14 ns", "slowest path", "m4-fast (7 ns)");
    assertThat(folder.resolve("bus.blif")).doesNotExist();
  }

  @Test
  void theTableIsNeverWrittenOver() {
    assertThat(mux(Cases.TABLE, "-o", folder.resolve("bus.csv"))).isEqualTo(2);
    assertThat(folder.resolve("bus.csv")).hasContent(Cases.TABLE);
  }
}
