package dev.maskbook.formats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.maskbook.formats.blif.BlifWriter;
import dev.maskbook.logic.Logic;
import dev.maskbook.source.InputException;
import dev.maskbook.testing.Samples;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LongDashesTest {
  private static String meaning(String format, String text) {
    Logic logic = Samples.logic(format, text.replace(';', '\n'));
    return BlifWriter.write(logic, Samples.PROVENANCE);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '@',
      textBlock =
          """
          pla   @ .i 4;.o 2;1--0 10;0-1- 01;1--- 01;--11 -1
          pla   @ .i 4;.o 1;1--01;0--11
          pla   @ .i 4;.o 2;1--0;10;---1;01
          kiss2 @ .i 3;.o 2;1-- a b 10;0-- a a --;--- b a 01
          blif  @ .inputs a b c d;.outputs y;.names a b c d y;1--0 1;---1 1;.exdc;.names a b c y;0-- 1
          """)
  void theWidthOfTheRowsTellsWhatADashStandsFor(String format, String typed) {
    for (String set :
        List.of(
            typed.replace("-", "–"),
            typed.replace("-", "—"),
            typed.replace("--", "–"),
            typed.replace("--", "—"),
            typed.replace("---", "—").replace("--", "–"))) {
      assertThat(meaning(format, set)).as(set).isEqualTo(meaning(format, typed));
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '@',
      textBlock =
          """
          pla   @ .i 4;.o 1;1–0 1;1–00 1                         @ line 4
          pla   @ .i 5;.o 1;–1— 1                                @ line 3
          pla   @ .i 4;.o 1;1–0;1;11–1;1                         @ line 6
          kiss2 @ .i 3;.o 1;1– a a 1;0–1 a a 0                   @ line 4
          blif  @ .inputs a b c;.outputs y;.names a b c y;–– 1   @ line 4
          """)
  void whatTheWidthsLeaveOpenIsRefusedByItsCause(String format, String text, String line) {
    assertThatThrownBy(() -> meaning(format, text))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll(line, "word processor");
  }

  @Test
  void halvedLongRowsAreNeverJoined() {
    String row = "–".repeat(62) + ";";
    assertThatThrownBy(() -> meaning("pla", ".i 123;.o 1;" + row + row))
        .hasMessageContaining("more than one way");
  }
}
