package dev.maskbook.magics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.maskbook.flow.Design;
import dev.maskbook.formats.svg.Palette;
import dev.maskbook.output.Shown;
import dev.maskbook.source.InputException;
import dev.maskbook.viewer.Bundle;
import dev.maskbook.views.Charts;
import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.StringReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.w3c.dom.Document;
import org.xml.sax.InputSource;

class SessionTest {
  private static final String ADDER = "%%logic adder\nsum = a ^ b ^ c\ncarry = a*b + c*(a + b)";

  private static final int TRANSISTORS =
      Design.equations("adder", ADDER.split("\n", 2)[1]).circuit().transistors().size();

  private final Notebook notebook = new Notebook();

  private List<Shown> run(String cell) {
    return notebook.run(cell);
  }

  @Test
  void aSpecCellShowsASummaryAndMasksAndReplacesItsDesign() {
    List<Shown> shown = run("\n// a note\n" + ADDER);
    assertThat(shown.get(0).data().get("text/html"))
        .contains("<table", ">" + TRANSISTORS + "<", ">clean<");
    assertThat(shown.get(1).data().get("image/svg+xml"))
        .contains(">sum<", ">carry<", ">metal 2<", " λ = ");
    run("%%logic adder --seed 3\ny = !a");
    assertThat(notebook.get("adder").circuit().transistors()).hasSize(2);
    assertThat(notebook.get("adder").settings().seed()).isEqualTo(3);
    assertThat(notebook.javaRun()).isEmpty();
  }

  @Test
  void aVerilogCellUsesTheModulesOfAnother() {
    run("%%verilog leaf\nmodule flip(input a, output y); assign y = !a; endmodule");
    run(
        "%%verilog both -DB=b --allow undriven\n"
            + "module two(input a, b, output y, z); flip u(`B, y); endmodule");
    assertThat(notebook.get("both").logic().simulate(0, 1)).containsExactly(~1L, 0);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "%masks",
        "%masks adder --layers poly,active",
        "%masks adder --cell inv",
        "%masks adder --sticks",
        "%masks adder --annealing",
        "%schematic adder",
        "%schematic adder --level logic",
        "%schematic --level circuit adder  # a comment"
      })
  void everyFigureHasSvgAndAPngThatIsNotBlank(String line) throws Exception {
    run(ADDER);
    Map<String, String> data = run(line).get(0).data();
    BufferedImage image =
        ImageIO.read(new ByteArrayInputStream(Base64.getDecoder().decode(data.get("image/png"))));
    assertThat(
            Arrays.stream(
                    image.getRGB(
                        0, 0, image.getWidth(), image.getHeight(), null, 0, image.getWidth()))
                .filter(rgb -> rgb != -1)
                .count())
        .isGreaterThan(2000);
    assertThat(data.get("image/svg+xml")).startsWith("<svg");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          %%logic adder~y = a +* b     | adder, line 2, column 8: Expected a signal
          ~~%%logic adder~y = y        | adder, line 4, column 1: 'y' depends on itself
          %%logic adder                | adder, line 1, column 14: There are no equations
          %%logci adder~y = a          | line 1, column 1: There is no magic '%%logci'. Did you mean '%%logic'?
          %logic adder                 | Did you mean '%%logic'?
          %jar x                       | Did you mean '%jars'?
          %%logic adder --sede 2~y = a | line 1, column 15: %%logic has no option '--sede'. Did you mean '--seed'?
          %%logic full-adder~y = a     | try full_adder
          %%logic adder --tech scn3~y=a | Did you mean 'scn3me'?
          %masks addr                  | line 1, column 8: There is no design called 'addr'. Did you mean 'adder'?
          %masks adder --layers metall | Did you mean 'metal1'?
          %masks adder --cell inw      | Did you mean 'inv'?
          %read "absent.pla            | line 1, column 7: This quote is never closed
          %read absent.pla             | there is no such file
          %help maks                   | Did you mean '%masks'?
          """)
  void mistakesAreLocatedAndEarlierDesignsSurvive(String cell, String message) throws Exception {
    run(ADDER);
    Design before = notebook.get("adder");
    assertThatThrownBy(() -> run(cell.replace('~', '\n')))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll(message, "^");
    assertThat(notebook.get("adder")).isSameAs(before);
  }

  @Test
  void timingShowsTheSlacksAndTheClockTreeOfRegisters() {
    run(
        """
        %%verilog halved
        module halved(input clk, d, output reg q);
          reg half, slow;
          always @(posedge clk) {half, q} <= {d, slow};
          always @(posedge half) slow <= q;
        endmodule
        """);
    assertThat(run("%timing halved --period 5").toString())
        .contains(
            "Timing checks of halved",
            "Slacks of halved",
            "The worst set-up path",
            "The worst hold path",
            "The clock tree of halved");
  }

  @Test
  void timingLightsThePathAndSizingComparesAlgorithms() {
    run("%%topolog mux --load 400\nm = transmit(a, s). m = pass(b, t). y = compl(m).");
    assertThat(run("%timing mux --exclusive s,t"))
        .hasSize(4)
        .filteredOn(
            shown -> shown.data().getOrDefault("image/svg+xml", "").contains(Palette.LIT.colour()))
        .hasSize(2);
    assertThat(run("%timing mux --equation --nodes --effort --estimated").toString())
        .contains("delay = ", "slack (ns)", "logical effort", "ns per λ");
    List<Shown> shown = run("%size mux --reduce 40% --algorithm anneal,optimal --as fast");
    assertThat(shown.get(1).data().get("image/svg+xml"))
        .contains("anneal", "optimal", "least possible");
    assertThat(shown.get(2).data().get("image/svg+xml"))
        .contains("cost", "temperature", "accepted");
    assertThat(shown.get(shown.size() - 1).scene()).containsEntry("design", "fast");
    assertThat(run("%masks fast").get(0).scene()).containsEntry("design", "fast");
    assertThat(notebook.get("fast").timing().delayNs())
        .isLessThanOrEqualTo(0.6 * notebook.get("mux").timing().delayNs());
  }

  @Test
  void magicsAndJavaShareACell() {
    run(ADDER);
    assertThat(run("int x = 7\n  % 2;\n%check adder\n%jars a.jar\nx")).hasSize(1);
    run("/*\n%masks\n*/ int r = 7\n %x;");
    run("String s = \"\"\"\n%masks\n\"\"\";");
    assertThat(notebook.javaRun())
        .containsExactly(
            "int x = 7\n  % 2;",
            "%jars a.jar",
            "x",
            "/*\n%masks\n*/ int r = 7\n %x;",
            "String s = \"\"\"\n%masks\n\"\"\";");
  }

  @Test
  void exportedMasksReadBackAndFaultsAreListed(@TempDir Path folder) throws Exception {
    run(ADDER);
    run("%export adder -o '" + folder + "/a b' --formats gds,cif");
    run("%read again '" + folder + "/a b/adder.gds'");
    assertThat(notebook.get("again").circuit().transistors()).hasSize(TRANSISTORS);
    assertThat(run("%schematic again")).hasSize(1);
    Files.writeString(folder.resolve("thin.cif"), "L CMF; B 60 300 30 150; E");
    run("%read " + folder.resolve("thin.cif"));
    assertThat(run("%check thin").get(1).toString())
        .contains("7.1", "metal1 must be at least 3 λ wide");
  }

  @Test
  void usersTextStaysTextInEveryView() throws Exception {
    String name = "</script><q>$&";
    List<Shown> shown =
        new ArrayList<>(run("%%logic d\n\"" + name + "y\" = \"" + name + "a\" ^ \"]]><!--\""));
    Stream.of(
            "%schematic",
            "%schematic --level logic",
            "%schematic --level circuit",
            "%euler",
            "%timing",
            "%timing --nodes --effort",
            "%minimize",
            "%simulate",
            "%simulate --cycles 2",
            "%synth --engine socrates --effort low --delay 9")
        .forEach(line -> shown.addAll(run(line)));
    shown.add(Shown.chart(Charts.annealing(Design.equations(name, "y = a ^ b ^ c"))));

    for (Shown output : shown) {
      Map<String, String> sent = Bundle.interactive(output);
      assertThat(sent.getOrDefault(Shown.HTML, ""))
          .doesNotContain("<q>", "<!--")
          .doesNotContainPattern("(?s)</script.*</script");
      if (output.picture() != null) {
        Document picture =
            DocumentBuilderFactory.newInstance()
                .newDocumentBuilder()
                .parse(new InputSource(new StringReader(output.picture().markup())));
        assertThat(picture.getElementsByTagName("q").getLength()).isZero();
      }
    }
    assertThat(shown)
        .filteredOn(
            output ->
                output.data().getOrDefault(Shown.SVG, "").contains("&lt;/script&gt;&lt;q&gt;"))
        .hasSizeGreaterThan(9);
  }

  @Test
  void helpListsEveryMagicAndExplainsEach() {
    assertThat(run("%help").get(0).toString()).contains(Magics.names()).doesNotContain("%%synth");
    for (String name : Magics.names()) {
      assertThat(run("%help " + name))
          .map(Object::toString)
          .anySatisfy(
              help ->
                  assertThat(help)
                      .containsSubsequence("Example", "\nUsage: " + name + " ")
                      .containsPattern("Examples?:\n  " + name + "\\s"));
    }
  }

  @Test
  void javaBesideAMagicKeepsEveryCharacter() {
    String java = "var s = \"5\u00A0V\u200B e\u0301\";";
    Notebook mixed = new Notebook();
    mixed.run(java + "\r\n\u00A0%help\r\n" + java + "\n%help\n%%bash\necho\u00A0a");
    assertThat(mixed.javaRun()).containsExactly(java, java, "%%bash\necho\u00A0a");
  }
}
