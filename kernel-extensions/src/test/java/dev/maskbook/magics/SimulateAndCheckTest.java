package dev.maskbook.magics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.maskbook.flow.CrossCheck;
import dev.maskbook.flow.Design;
import dev.maskbook.flow.Settings;
import dev.maskbook.output.Shown;
import dev.maskbook.source.Source;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import tech.tablesaw.api.Table;

class SimulateAndCheckTest {
  private static final Design ADDER =
      Design.equations("adder", "sum = a ^ b ^ c\ncarry = a*b + c*(a + b)");

  private final Notebook notebook = new Notebook().with("adder", ADDER);

  @TempDir private Path folder;

  private List<Shown> run(String... words) {
    return notebook.run(String.join(" ", words));
  }

  private static String media(List<Shown> outputs, String type) {
    return outputs.stream()
        .map(shown -> shown.data().getOrDefault(type, ""))
        .collect(Collectors.joining("\n"));
  }

  @Test
  void aTruthTableIsKeptAsNumbers() {
    run("%simulate adder a=1 --level masks --as t");
    Table table = notebook.get("t", Table.class);
    assertThat(table.columnNames()).containsExactly("a", "b", "c", "sum", "carry");
    assertThat(table.intColumn("carry").asIntArray()).containsExactly(0, 1, 1, 1);
  }

  @Test
  void aRunShowsWaveformsAndWritesThem() {
    Path file = folder.resolve("run.vcd");
    List<Shown> outputs =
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
    assertThat(notebook.get("t", Table.class).stringColumn("sum").asList())
        .containsExactly("1", "0", "X");
    assertThat(media(outputs, "image/svg+xml")).contains(">carry<", ">X<");
    assertThat(file).content().contains("$var wire 1", "#30");
    assertThatThrownBy(() -> run("%simulate adder", "--level", "mask"))
        .hasMessageContaining("Did you mean 'masks'?");
    assertThatThrownBy(() -> run("%simulate adder", "a=0,1", "--from", "2"))
        .hasMessageContaining("from 0 to 1");
  }

  @Test
  void namesStayText() {
    notebook.bind(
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
    List<Shown> outputs =
        run("%simulate", "odd", "<b>=0,1", "Step=1", "step=1", "--vcd", file.toString());
    assertThat(media(outputs, "image/svg+xml") + media(outputs, "text/html"))
        .contains("&lt;b&gt;")
        .doesNotContain("<b>");
    assertThat(file).content().doesNotContain("$end $end");
  }

  @Test
  void anotherCircuitGetsTheVerdictOnItsFunctionInPlaceOfItsDifferences() {
    notebook.bind(
        "other",
        Design.parse(
            Source.of("other", "use(standard). fullAdder(a, b, c, sum, carry)."),
            "topo",
            Settings.DEFAULT));
    List<Shown> outputs = run("%check other --against adder");
    assertThat(outputs).hasSize(2);
    assertThat(media(outputs, Shown.TEXT))
        .startsWith("The masks compute the function of adder, but their transistors differ.");
    assertThat(media(run("%check other --against adder --all"), Shown.TEXT))
        .contains("Violations in other");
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
    notebook.bind("drawn", Design.read(cif));

    assertThat(media(run("%check", "drawn"), "image/svg+xml"))
        .contains(">#1 7.1<", "7.1: metal1 must be at least 3 λ wide");
    String open = CrossCheck.of(notebook.get("drawn"), ADDER).opens().get(0);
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
