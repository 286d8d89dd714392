package dev.maskbook.flow.analog;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.maskbook.flow.Design;
import dev.maskbook.flow.Settings;
import dev.maskbook.run.Monitor;
import dev.maskbook.source.InputException;
import dev.maskbook.source.Source;
import dev.maskbook.testing.Judges;
import java.nio.file.Path;
import java.util.Set;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DeckRunTest {
  private static final Design NAND =
      Design.parse(
          Source.of("Nand", "y = compl(and(a, b))."), "topo", Settings.DEFAULT.withTech("scmos"));

  @BeforeEach
  void requireNgspice() {
    Judges.require("ngspice", "ngspice");
  }

  private static AnalogResult run(String deck) {
    return DeckRun.of(
        Source.of("deck", deck),
        Set.of("Nand"),
        name -> AnalogCircuit.extracted(NAND),
        NAND.technology(),
        Monitor.NONE);
  }

  /** A distributed line passes half a step after 0.379 RC. */
  @Test
  void aWireIsADistributedLine() {
    double ohm = 23.9 * 2000 / 4;
    double farad = 2000 * (4 * 39 + 2 * 80) * 1e-18;
    AnalogResult result =
        run(
            """
            .param half=1mm
            V1 a 0 pwl(0 0 1p 1)
            X1 a b wire layer=poly l={2*half} ; a comment
            + w=4µm
            .tran 5p 10n
            .measure tran Half when v(b)=0.5
            """);
    assertThat(result.number("half")).isCloseTo(0.379 * ohm * farad, withinPercentage(1));
    assertThat(result.notes()).isEmpty();
  }

  @Test
  void aDesignIsASubcircuitOnAnySupply() {
    AnalogResult result =
        run(
            """
            Vs s 0 pwl(0 0 0.99n 0 1.01n {supply})
            Ra s a 2k
            Rb vdd b 2k
            X1 a b y nand
            Cy y 0 100f
            Vlow low 0 3
            X2 0 0 z low 0 Nand
            .tran 10p 10n
            .op
            .measure tran fall trig at=1n targ v(y) val={supply/2} fall=1
            .measure tran never when v(y)=9
            """);
    AnalogResult alone =
        TransientRun.of(AnalogCircuit.extracted(NAND), "a=0,1 b=1", AnalogOptions.DEFAULT);
    assertThat(1e9 * result.number("fall"))
        .isCloseTo(alone.number("delay_ns"), withinPercentage(1));
    assertThat(result.curve("v(z)").last()).isCloseTo(3, withinPercentage(1));
    assertThat(result.rows()).anyMatch(row -> row.containsValue("v(y)") && row.containsValue(5.0));
    assertThat(result.notes()).singleElement().asString().contains("line 11");
  }

  @Test
  void theGivenSupplyNeverOverridesTheDecksOwn() {
    String divider = ".subckt half vdd y\nR1 vdd y 1k\nR2 y 0 1k\n.ends\n.tran 1n 2n\n";
    assertThat(run(divider + "V1 low 0 2\nX1 low y half").curve("v(y)").last())
        .isCloseTo(1, withinPercentage(0.1));
    String droop = divider + "R3 far vdd 2k\nX1 vdd y half\n";
    assertThat(run(droop + "Vsupply far 0 4").curve("v(y)").last())
        .isCloseTo(1, withinPercentage(0.1));
    assertThatThrownBy(() -> run(droop + "V1 far 0 4")).hasMessageContaining("name it Vsupply");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          .control                      | cannot run commands
          .INCLUDE other.cir            | cannot run commands
          .lib models.lib tt            | cannot run commands
          .controls                     | no card
          A1 a b source                 | starts with this letter
          .model source filesource      | no model of the type
          .model a(d filesource         | .model NAME TYPE
          .temp 0 85                    | one temperature
          .tran 1n 5n > out             | unknown parameter
          V2 c 0 pwl file=points        | read or write files
          .options rawfile=out          | no option
          R2 a 0 `date`                 | character
          X1 a b Nand                   | 'a b y'
          X1 a b wire layer=pol l=1mm   | Did you mean 'poly'
          X1 a b wire layer=poly l=100  | in metres
          .print tran v(c)              | has no 'v(c)'
          M1 a b 0 0 nope w=3u l=2u     | nope
          X1 a b nothing                | unknown subckt
          R2 a 0 {missing}              | missing
          R2 a 0 1k zork=3              | zork
          B1 c 0 v=foo(3)               | foo
          """)
  void mistakesAreShownAtTheirLine(String card, String message) {
    assertThatThrownBy(() -> run("V1 a 0 1\n* note\n\nR1 a b 1k\n" + card + "\n.tran 1n 5n\n"))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll("deck, line 5", message);
  }

  /** Ngspice itself runs a comment that begins with *#. */
  @Test
  void aCommentDoesNothing(@TempDir Path folder) {
    AnalogResult result =
        run("*# echo text > " + folder.resolve("made") + "\nV1 a 0 1\nR1 a 0 1k\n.op\n");
    assertThat(result.rows()).hasSize(1);
    assertThat(folder).isEmptyDirectory();
  }
}
