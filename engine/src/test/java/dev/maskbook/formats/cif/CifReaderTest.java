package dev.maskbook.formats.cif;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.maskbook.geometry.Box;
import dev.maskbook.geometry.Region;
import dev.maskbook.masks.MaskCell;
import dev.maskbook.masks.MaskCheck;
import dev.maskbook.masks.Masks;
import dev.maskbook.run.Monitor;
import dev.maskbook.source.InputException;
import dev.maskbook.source.Source;
import dev.maskbook.testing.MaskReaderContract;
import dev.maskbook.testing.Samples;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CifReaderTest extends MaskReaderContract {
  private static Masks cif(String text) {
    return CifReader.read(Source.of("f.cif", text), "f", null, Samples.SCN3ME, Monitor.NONE);
  }

  @Override
  protected String suffix() {
    return "cif";
  }

  @Override
  protected String sample() {
    return """
    (a (nested) comment);
    DS 1 30 2;
    9 flop;
    L CAA; B 24 8 0 0;
    L CPG; W 4 0 -8 0 12 -20 12;
    98 0;
    W 4 8,-8 8,8;
    L CSN; P -16 -8 16 -8 16 8 0 8 0 10 -16 10;
    L CCA; B 4 4 -8 0 0 -1;
    L CWP; R 10 0 0;
    DF;
    DS 2;
    9 'first;cell';
    91 flop_0;
    C 1 T -600 0;
    C 1 MX R 0 -1 T 900 -300;
    L L49D0; B 90 600 -720 0;
    94 fin -720 0;
    95 "b[0]" 0 0 -600 180 CPG;
    DF;
    C 2;
    End
    """;
  }

  @Override
  protected String commented(String words) {
    return "(" + words + ");\n" + sample();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "L CMF; B 60 20 30 10; B 20 20 10 30; E",
        "(a (nested) comment) L CM1 (metal); P 0,0 60,0 60,20 20,20 20,40 0,40; End",
        "LCMF;W 20 50 10 10 10 10 30;E",
        "L CMF; 98 0; W 20 60 10 59 10 10 10 10 39 10 40; E",
        "Layer CMF; Box Length 60 Width 20 Center 30,10; Wire Width 20 A 10,10 B 10,30; End",
        "L CMF; P 0 0 60 0 60 20 30 20 20 20 20 40 0 40 0 0 7 9 0 0; E",
        "DS 1 2 1; L CMF; B 10 30 15 5 0 1; DF; DS 2; L CMF; B 20 20 10 10; DF; C 1; C 2 R 0 1 MX T"
            + " 0 20; E",
        "DS 2; C 1 MY; DF; DS 3; DF; DS 1; L CMF; B 60 20 30 -10; B 20 20 10 -30; DF; E"
      })
  void readsOneShapeHoweverItIsWritten(String text) {
    assertThat(cif(text).region(Samples.SCN3ME.cellMetal()))
        .isEqualTo(Region.of(List.of(new Box(0, 0, 600, 200), new Box(0, 0, 200, 400))));
  }

  @Test
  void whatCannotBeAMaskIsAViolationWithItsPlace() {
    Masks masks = cif("DS 1; L CZZ; B 60 60 30 30; L CMF; P 0 0 90 0 0 90; DF; C 1 T 300 0; E");
    assertThat(MaskCheck.of(masks, Monitor.NONE).violations())
        .extracting(violation -> violation.rule() + violation.place().left())
        .containsExactly("layer3000", "manhattan3000");
  }

  @Test
  void symbolsOfOneNameStayApart() {
    assertThat(cif("L CMF; DS 1; 9 a; B 2 2 0 0; DF; DS 2; 9 a; C 1; DF; E").cells())
        .extracting(MaskCell::name)
        .containsExactly("a", "a_2");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          ''                                                  | cut short
          L CMF; B 10 10 0                                    | cut short
          L CMF; B 10 10 0; E                                 | more numbers
          L CMF; B 10 10 0 0 / B 2 2 0 0; E                   | Expected ';'
          L CMF; B 2 2 0 0; b 10 10 0 0; E                    | capital letter
          L CMF; B 2 2 0 0; E / L CPG; B 2 2 0 0; E           | after its closing E
          B 10 10 0 0; E                                      | before any L
          DS 1; C 1; DF; C 1; E                               | contains itself
          C 7; E                                              | column 1: Cell 7 is not defined
          DS 1; DF; C 1; E                                    | is empty
          L CMF; B 10 10 99999999999 0; E                     | nm from the origin
          L CMF; DS 1; B 2 2 20000000 0; DF; C 1 T 20000000 0; E | nm from the origin
          DS 1; L CMF; B 2 2 0 0; DF; DS 2; B 2 2 0 0; DF; E  | before any L
          L CMF; DS 1; B 2 2 0 0; DF; DS 2; B 2 2 0 0; DF; E  | symbol1, symbol2. Choose one with --top
          """)
  void refusesBrokenCif(String text, String message) {
    assertThatThrownBy(() -> cif(text.replace(" / ", "\n")))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll("f.cif, line ", message);
  }
}
