package dev.maskbook.formats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.maskbook.flow.Design;
import dev.maskbook.flow.Settings;
import dev.maskbook.logic.Logic;
import dev.maskbook.source.InputException;
import dev.maskbook.source.Source;
import dev.maskbook.testing.Samples;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TableReadersTest {
  private static final String TWO_HALF_ADDERS =
      """
      .model adder
      .inputs a[0] a[1] c
      .outputs sum carry
      .subckt half x=s y=c s=sum c=c2
      .cname second
      .subckt half x=a[0] y=a[1] s=s c=c1
      .cname first
      .names c1 c2 carry
      00 0
      .end
      .model half
      .inputs x y
      .outputs s c
      .names x y s
      01 1
      10 1
      .names x y c
      11 1
      .end
      """;

  @ParameterizedTest
  @ValueSource(
      strings = {
        ".i 2\n.o 2\n01 10\n10 1~\n11 -1\n.e",
        ".i 2\n.o 2\n.type fr\n01|10\n10|10\n11|01\n00|00",
        ".i 2\n.o 2\n01\n10\n1 0 4 0\n1101 # wrapped",
        ".i 2\n.o 2\n.type r\n00 00\n11 01\n0- 10\n-0 10"
      })
  void readsPla(String text) {
    List<String> columns = Samples.columns(Samples.logic("pla", text));
    assertThat(columns.get(0)).matches(text.contains("11 -1") ? "011[01]" : "0110");
    assertThat(columns.subList(1, columns.size())).containsExactly("0001");
  }

  @Test
  void readsBlifWithOffSetsConstantsAndDontCares() {
    Logic logic =
        Samples.logic(
            "blif",
            ".inputs a \\\n"
                + " b\n"
                + ".outputs y zero one a\n"
                + ".names a b y\n"
                + "11 0\n"
                + ".names zero\n"
                + ".names one\n"
                + "1\n"
                + ".exdc\n"
                + ".inputs a b\n"
                + ".outputs y\n"
                + ".names a y\n"
                + "1 1\n"
                + ".end");
    assertThat(String.join(" ", Samples.columns(logic))).matches("1[01]1[01] 0000 1111 0101");
  }

  @Test
  void subcircuitsStayMarkedDownToTheCircuit() {
    Design design = Design.parse(Source.of("adder", TWO_HALF_ADDERS), "blif", Settings.DEFAULT);
    assertThat(Samples.columns(design.logic())).containsExactly("01101001", "00010111");
    assertThat(design.logic().instances())
        .extracting(Logic.Instance::name)
        .containsExactly("first", "second");
    assertThat(design.logic().flatten().instances()).isEmpty();
    assertThat(design.circuit().instances())
        .extracting(instance -> instance.path().name())
        .containsExactly("first", "second");
    assertThat(
            design.circuit().instances().get(0).nets().stream()
                .map(net -> design.circuit().nets().get(net).text()))
        .containsExactly("a[0]", "a[1]", "s", "c1");
    assertThat(design.circuit().transistors())
        .anyMatch(device -> device.name().startsWith("second/"));
    assertThat(design.check().isClean()).isTrue();
    assertThat(design.with(Settings.DEFAULT.withTop("half")).logic().inputs()).hasSize(2);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          pla  | .i 2~.o 1~0x 1                               | line 3, column 2 | cannot stand
          pla  | .i 2~.o 1~0 1~11 1                           | line 3, column 1 | 2 inputs and 1 output that
          pla  | 01 1                                         | line 1, column 1 | gives .i
          pla  | .i 2000000000~.o 1                           | line 1, column 1 | limit
          pla  | .i 2~.o 1~.ilb a                             | line 3, column 1 | lists 1 name,
          pla  | .i 2~.o 1~.ibl a b                           | line 3, column 1 | Did you mean '.ilb'?
          blif | .inputs a~.outputs y~.names a b y~11 1       | line 3, column 10 | 'b' is not defined
          blif | .inputs a~.outputs y~.names a y~11 1         | line 4, column 1 | A row of this table
          blif | .inputs a~.outputs y~.names a y~1 1~0 0      | line 5, column 3 | never both
          blif | .outputs y~.names y y~1 1                    | line 2, column 10 | loop
          blif | .outputs y~.names y~.names y                 | line 3, column 8 | defined twice
          blif | .model m~.outputs y~.subckt m y=y            | line 3, column 9 | contains itself
          """)
  void locatesMistakes(String format, String text, String place, String message) {
    assertThatThrownBy(() -> Samples.logic(format, text.replace('~', '\n')))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll(place + ":", message);
  }
}
