package dev.maskbook.formats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.maskbook.testing.Samples;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LinesTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '@',
      textBlock =
          """
          pla   @ .i 3;.o 1;1–0 1                                @ line 3, column 2 @ U+2013
          pla   @ .i 5;.o 1;-1— 1                                @ line 3, column 3 @ U+2014
          kiss2 @ .i 1;.o 2;1 a a 1–                             @ line 3, column 8 @ U+2013
          blif  @ .inputs a b c;.outputs y;.names a b c y;—1 1   @ line 4, column 1 @ U+2014
          """)
  void aLongDashInARowIsNamedAtItsPlace(String format, String text, String place, String dash) {
    assertThatThrownBy(() -> Samples.logic(format, text.replace(';', '\n')))
        .hasMessageContainingAll(place, dash, "Type a hyphen");
  }

  @Test
  void aLongDashInProseDoesNoHarm() {
    assertThat(Samples.columns(Samples.logic("pla", "# a – b\n.i 2\n.o 1\n1- 1\n.e\nby – me")))
        .containsExactly("0101");
  }
}
