package dev.maskbook.magics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.maskbook.flow.CrossCheck;
import dev.maskbook.flow.Design;
import dev.maskbook.flow.Settings;
import dev.maskbook.run.Monitor;
import dev.maskbook.source.Source;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import picocli.CommandLine;
import tech.tablesaw.api.Table;

class SimulateAndCheckTest {
  private static final Design ADDER =
      Design.equations("adder", "sum = a ^ b ^ c\ncarry = a*b + c*(a + b)");

  private final Map<String, Design> designs = new HashMap<>(Map.of("adder", ADDER));

  @TempDir private Path folder;

  private Magic.Outcome run(String... words) {
    CommandLine parser = Magics.parser(words[0]);
    parser.parseArgs(Arrays.copyOfRange(words, 1, words.length));
    return parser
        .<Magic>getCommand()
        .run(
            new Magic.Context(
                name -> designs.get(name == null ? "adder" : name),
                Source.of("cell", ""),
                Monitor.NONE,
                Map.of()));
  }

  private static String media(Magic.Outcome outcome, String type) {
    return outcome.shown().stream()
        .map(shown -> shown.data().getOrDefault(type, ""))
        .collect(Collectors.joining("\n"));
  }

  @Test
  void aTruthTableIsKeptAsNumbers() {
    Table table = (Table) run("%simulate", "a=1", "--level", "masks", "--as", "t").made().get("t");
    assertThat(table.columnNames()).containsExactly("a", "b", "c", "sum", "carry");
    assertThat(table.intColumn("carry").asIntArray()).containsExactly(0, 1, 1, 1);
  }

  @Test
  void aRunShowsWaveformsAndWritesThem() {
    Path file = folder.resolve("run.vcd");
    Magic.Outcome outcome =
        run(
            "%simulate",
            "adder",
            "a",
            "=",
            "0,",
            "1,",
            "x",
            "b=1",
            "c=0",
            "--vcd",
            file.toString(),
            "--as",
            "t");
    assertThat(((Table) outcome.made().get("t")).stringColumn("sum").asList())
        .containsExactly("1", "0", "X");
    assertThat(media(outcome, "image/svg+xml")).contains(">carry<", ">X<");
    assertThat(file).content().contains("$var wire 1", "#30");
    assertThatThrownBy(() -> run("%simulate", "--level", "mask"))
        .hasMessageContaining("Did you mean 'masks'?");
    assertThatThrownBy(() -> run("%simulate", "a=0,1", "--from", "2"))
        .hasMessageContaining("from 0 to 1");
  }

  @Test
  void namesStayText() {
    designs.put(
        "odd",
        Design.parse(
            Source.of(
                "odd",
                ".model m\n"
                    + ".inputs <b> Step step\n"
                    + ".outputs $end\n"
                    + ".names <b> Step step $end\n"
                    + "111 1\n"
                    + ".end"),
            "blif",
            Settings.DEFAULT));
    Path file = folder.resolve("odd.vcd");
    Magic.Outcome outcome =
        run("%simulate", "odd", "<b>=0,1", "Step=1", "step=1", "--vcd", file.toString());
    assertThat(media(outcome, "image/svg+xml") + media(outcome, "text/html"))
        .contains("&lt;b&gt;")
        .doesNotContain("<b>");
    assertThat(file).content().doesNotContain("$end $end");
  }

  @Test
  void faultsAreMarkedAndNamed() throws Exception {
    Path cif = ADDER.export(folder, List.of("cif", "spice")).get(0);
    String text = Files.readString(cif);
    int via = text.indexOf("B ", text.lastIndexOf("L CVA;"));
    Files.writeString(
        cif,
        text.substring(0, via)
            + "L CMF; B 120 600 -3000 600; L CVA"
            + text.substring(text.indexOf(';', via)));
    designs.put("drawn", Design.read(cif));

    assertThat(media(run("%check", "drawn"), "image/svg+xml"))
        .contains(">#1 7.1<", "7.1: metal1 must be at least 3 λ wide");
    String open = CrossCheck.of(designs.get("drawn"), ADDER).opens().get(0);
    assertThat(media(run("%check", "drawn", "--against", "adder"), "image/svg+xml"))
        .contains(">#1 open<", ">#2 7.1<", "net " + open + " is open", open + ", piece 2");
    assertThat(
            media(
                run(
                    "%check",
                    "drawn", "--against", folder.resolve("adder.spice").toString(), "--zoom", "1"),
                "image/svg+xml"))
        .contains(">#1 open<")
        .doesNotContain("7.1");
    assertThat(media(run("%check", "adder", "--against", "adder"), "image/svg+xml")).isBlank();
    assertThatThrownBy(() -> run("%check", "drawn", "--zoom", "5"))
        .hasMessageContaining("There is no mark 5");
  }
}
