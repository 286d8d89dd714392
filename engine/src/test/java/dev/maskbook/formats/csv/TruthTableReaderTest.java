package dev.maskbook.formats.csv;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.maskbook.flow.Design;
import dev.maskbook.flow.Settings;
import dev.maskbook.formats.pla.PlaReader;
import dev.maskbook.logic.twolevel.Specification;
import dev.maskbook.run.Monitor;
import dev.maskbook.source.Source;
import dev.maskbook.testing.Samples;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TruthTableReaderTest {
  private static PlaReader.Result read(String text) {
    return TruthTableReader.read(Source.of("t", text.replace('/', '\n')), "t", Monitor.NONE);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "# Truth table/a b | y z/~~~~~~~~~/0 0 | 0 1/0 1 | 1 x/1 - | 1 0",
        "My table/a b|y z/---|---/0 0|0 1/0 1|1 -/1 x|1 0 # last",
        "a;b;;y;z/0,0;0,0;;0,00E+00;1.0/0;1;;1;X/1;X;;1;0",
        "a,b,,y,z/0,0,,0,1/0,1,,1,X/1,X,,1,0",
        "\"a\",\"b\",\"|\",\"y\",\"z\"/0,0,\"|\",0,1/0,1,\"|\",1,-/1,-,\"|\",1,0",
        "Lab 2;;;;/;;;;/a;b;|;y;z/0;0;;0;1/0;1;;1;–/1;x;;1;0",
        "a\tb\t\ty\tz/FALSE\tFALSE\t\tFALSE\tTRUE/0\t1\t\t1\t-/1\t-\t\t1\t0",
        ",Inputs,,Outputs,/#,a,b,y,z/0,0,0,0,1/1,0,1,1,x/2,1,x,1,0"
      })
  void everyFormIsTheSameTable(String text) {
    PlaReader.Result result = read(text);
    Specification function = result.table().function();
    assertThat(result.table().inputs()).hasToString("[a, b]");
    assertThat(result.table().outputs()).hasToString("[y, z]");
    assertThat(function.on().cubes()).hasToString("[00 01, 01 10, 1- 10]");
    assertThat(function.dontCare().cubes()).hasToString("[01 01]");
    assertThat(result.warnings()).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "n[3..0] | y/~~~/0001 | 1/0010 | 1/1100 | 1",
        "n[3..0] | y/~~~/1 | 1/0010 | 1/C | 1",
        "n[3..0],,,,|,y/0,0,0,1,|,1/0,0,1,0,|,1/1,1,0,0,|,1",
        "n:3,n:2,n:1,n:0,|,y/0,0,0,1,|,1/0,0,1,0,|,1/1,1,0,0,|,1",
        "n[3:0],,y/1,,1/10,,1/1100,,1",
        "n[3:0],,y/1,,1/2,,1/12,,1",
        "n[3:0],,y/0x1,,1/0x2,,1/0xC,,1",
        "n[3:0],,y/0b1,,1/0b10,,1/0b1100,,1"
      })
  void aBusMayBeInAnyNotationThatLeavesNoDoubt(String text) {
    PlaReader.Result result = read(text);
    assertThat(result.table().inputs()).hasToString("[n[3], n[2], n[1], n[0]]");
    assertThat(result.table().function().on().cubes()).hasToString("[0001 1, 0010 1, 1100 1]");
    assertThat(result.warnings()).singleElement().asString().contains("no row lists");
  }

  @Test
  void theMinimiserUsesTheDontCares() {
    String table = "a b | y\n0 0 | 0\n0 1 | x\n1 0 | 0\n1 1 | 1\n";
    Design design = Design.parse(Source.of("t", table), "txt", Settings.DEFAULT);
    assertThat(design.minimize().cover().cubes()).hasToString("[-1 1]");
  }

  @Test
  void logicFridaysRowsAreTermsAndItsMissingRowsAreZero() {
    assertThat(Samples.columns(Samples.logic("csv", "P,Q,R,,F,G\n0,X,1,,1,0\n1,1,X,,0,1\n")))
        .containsExactly("00001010", "00010001");
    assertThat(Samples.columns(Samples.logic("csv", "A,B,,F,G\n1,X,,1,0\nX,1,,0,1\n")))
        .containsExactly("0101", "0011");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '@',
      textBlock =
          """
          a,b,y/0,0,1                       @ line 1 @ Put a column headed |
          a,,b,,y/0,,0,,1                   @ line 1 @ Put a column headed |
          a b y/0 0 1                       @ line 2 @ Put a column headed |
          0,0,,1/0,1,,0                     @ line 1 @ names its inputs
          a,|,y                             @ line 1 @ no rows
          a,|,a/0,|,1                       @ line 1 @ Two columns
          a,,y,z/0,,1,0/1,,,1               @ line 3 @ every cell
          a b | y/0 | 1                     @ line 2 @ 1 value for 2 inputs
          a | y/2 | 1                       @ line 2 @ not '2'
          a,,y,z/0,,1,0/0,,0,1              @ line 3 @ line 2 makes it 1
          a b | y z/1 - | 1 0/- 1 | 0 1     @ line 3 @ line 2 makes it 1
          a,b,,y/1,X,,1/X,1,,0              @ line 3 @ line 2 makes it 1
          n[3:0],,y/1,,1/10,,1              @ line 3 @ could be 0010 or 1010
          n[1:0],,y/1,,1/4,,1               @ line 3 @ '4' is no value
          """)
  void whatIsUnclearIsRefusedAtItsLine(String text, String line, String cause) {
    assertThatThrownBy(() -> read(text)).hasMessageContainingAll(line, cause);
  }
}
