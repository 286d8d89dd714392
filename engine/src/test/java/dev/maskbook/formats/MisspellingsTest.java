package dev.maskbook.formats;

import static org.assertj.core.api.Assertions.assertThat;

import dev.maskbook.flow.Design;
import dev.maskbook.flow.Level;
import dev.maskbook.flow.Settings;
import dev.maskbook.testing.Samples;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class MisspellingsTest {
  @ParameterizedTest
  @CsvSource(
      textBlock =
          """
          y = select*a + !selct*b,                     selct,   select
          y = selct*a + !select*b,                     selct,   select
          s = a ^ b ^ cin; co = a*b + Cin*a + cin*b,   Cin,     cin
          y = sel*a + !sle*b; z = sel*c,               sle,     sel
          y = enable*a + enabble*b + enable*c,         enabble, enable
          y = data[0]*a + dtaa[1]*b + data[0]*c,       dtaa[1], data[0]
          Sum = a ^ b; y = sum*c,                      sum,     Sum
          carry = a*b; cary1 = c*d; y = cary + cary1,  cary,    carry
          """)
  void aSlipGetsOneNote(String spec, String typed, String meant) {
    assertThat(Design.equations("d", spec).warnings())
        .filteredOn(note -> note.message().contains("Did you mean"))
        .singleElement()
        .asString()
        .contains("'" + typed + "' ", "Did you mean '" + meant + "'?");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "y = sela*a + selb*b + data_i*data_o",
        "y = reset*resetn + nreset*in0 + in1*ain*bin*cin",
        "cout = a*out + sout",
        "input select, selct\ny = select*selct"
      })
  void aFamilyOfSignalsGetsNone(String spec) {
    assertThat(Design.equations("d", spec).warnings()).isEmpty();
  }

  @Test
  void theLastLineOfALargeSpecIsSearchedToo() {
    String many =
        IntStream.range(0, 2000)
            .mapToObj(i -> "out" + i + " = select*data" + i + "\n")
            .collect(Collectors.joining());
    assertThat(Design.equations("d", many + "y = !selct").warnings(Level.LOGIC))
        .singleElement()
        .asString()
        .contains("line 2001", "'selct'");
  }

  @Test
  void topologGetsTheNoteToo() {
    Design design = Samples.topolog("x = compl(select).\ny = compl(selct).", Settings.DEFAULT);
    design.circuit();
    assertThat(design.warnings()).singleElement().asString().contains("line 2", "'select'?");
  }
}
