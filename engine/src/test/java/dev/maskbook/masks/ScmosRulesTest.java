package dev.maskbook.masks;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import dev.maskbook.formats.cif.CifWriter;
import dev.maskbook.formats.technology.TechnologyReader;
import dev.maskbook.geometry.Box;
import dev.maskbook.geometry.Point;
import dev.maskbook.run.Monitor;
import dev.maskbook.source.InputException;
import dev.maskbook.source.Source;
import dev.maskbook.technology.Layer;
import dev.maskbook.technology.Technology;
import dev.maskbook.testing.Judges;
import dev.maskbook.testing.Nand;
import dev.maskbook.testing.Samples;
import java.nio.file.Path;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ScmosRulesTest {
  private static final Technology SCMOS = TechnologyReader.named("scmos");
  private static final int SCN3ME_LAMBDA = Samples.SCN3ME.lambdaNm();

  /** The shared NAND2 without its third metal, edited, at this process's λ. */
  private static Masks nand(String edits) {
    MaskCell.Builder cell = new MaskCell.Builder("nand2");
    for (Nand.Shape shape : Nand.edited(Nand.shapes(), "v2; y4; " + edits).values()) {
      Box box = shape.box();
      cell.add(
          (Layer) SCMOS.material(shape.layer().key()),
          new Box(
              scaled(box.left()), scaled(box.bottom()), scaled(box.right()), scaled(box.top())));
    }
    for (Label label :
        Nand.labels(
            "A 3 30 metal1; B 17 30 metal1; Y 30 30 metal2; vdd 30 56 metal1; gnd 30 2 metal1")) {
      cell.add(
          new Label(
              label.text(),
              new Point(scaled(label.at().x()), scaled(label.at().y())),
              label.layer()));
    }
    return new Masks(SCMOS, cell.build());
  }

  private static int scaled(int nm) {
    return nm * SCMOS.lambdaNm() / SCN3ME_LAMBDA;
  }

  @ParameterizedTest(name = "{0}")
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          the correct gate        | none                            | ''
          via across poly's edge  | x poly 30 8 32 22               | 8.5
          via pad beside poly     | x poly 32 8 34 22               | 8.5
          via pad 1 from poly     | x poly 33 8 35 22               | ''
          via pad at poly's corner | x poly 32 16 34 22             | 8.5
          via well inside poly    | x poly 27 11 33 17              | ''
          via barely inside poly  | x poly 28 11 33 17              | 8.5
          via across a gate's poly | x via1 5 22 7 24; y metal2 4 21 8 25; z metal1 4 21 8 25; y1 metal1 8 42 12 46 | 8.5
          via on active's edge    | x active 30 10 36 18; y nselect 28 8 38 20 | 8.5
          metal2 3 apart          | x metal2 35 12 39 32            | 9.2
          metal2 4 apart          | x metal2 36 12 40 32            | ''
          poly 2 apart            | x poly 34 20 36 30; y poly 38 20 40 30 | ''
          poly 2 from a contact   | x poly 21 22 23 36              | 5.5
          well 5 past diffusion   | well nwell -5 35 25 62          | ''
          well 4 past diffusion   | well nwell -4 35 25 62          | 2.3
          wells 8 apart           | x nwell 34 34 46 62             | 1.2
          """)
  void ourCheckerAndMagicAgree(String title, String edits, String rule, @TempDir Path folder) {
    Masks masks = nand(edits);
    assertThat(
            MaskCheck.of(masks, Monitor.NONE).violations().stream()
                .map(Violation::rule)
                .filter(id -> Character.isDigit(id.charAt(0)))
                .distinct()
                .collect(Collectors.joining(" ")))
        .isEqualTo(rule);
    JsonNode verdict =
        Judges.masks(
            Judges.write(folder.resolve("nand2.cif"), CifWriter.write(masks, Samples.PROVENANCE)),
            "--deck",
            "scmos");
    assertThat(verdict.get("drc_errors").asInt(-1) == 0)
        .as(verdict.toString())
        .isEqualTo(rule.isEmpty());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          flat: via1, over: poly | flat: metal1, over: poly | metal1
          {metal1: 1.5,          | {poly: 1.5,              | poly
          {metal1: 1.5,          | {metal1: 0,              | 0.01
          clock-mhz: 20          | clock-ghz: 20            | clock-mhz
          """)
  void mistakesInTheFileAreRefusedWithTheirLine(String right, String wrong, String hint) {
    Source source =
        Source.of("own.yaml", Samples.file("technology/scmos.yaml").replace(right, wrong));
    assertThatThrownBy(() -> TechnologyReader.read(source))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll("own.yaml, line", wrong, hint);
  }

  /** Magic's deck has neither rule. */
  @ParameterizedTest
  @CsvSource({
    "x poly 26 10 34 18; y poly-contact 29 13 31 15, 8.4",
    "x active 26 10 34 18; z nselect 24 8 36 20; y active-contact 29 13 31 15, 8.4",
    "x metal1 60 0 71 20; y metal1 74.5 0 78 20, 7.4"
  })
  void stackedViasAndWideMetal(String edits, String rule) {
    assertThat(MaskCheck.of(nand(edits), Monitor.NONE).violations())
        .extracting(Violation::rule)
        .containsOnly(rule);
  }

  @Test
  void supplyWidthsAreThoseOfKelemsTable31() {
    assertThat(
            DoubleStream.of(10.7, 6.7, 4.6, 3.3, 7.4, 6.1, 4.0, 4.5)
                .mapToObj(ma -> SCMOS.number(SCMOS.widthFor(SCMOS.cellMetal(), ma))))
        .containsExactly("8", "5", "4", "3", "5", "5", "3", "3");
  }
}
