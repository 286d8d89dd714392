package dev.maskbook.formats.eqn;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.maskbook.flow.Design;
import dev.maskbook.logic.Logic;
import dev.maskbook.source.BusBit;
import dev.maskbook.source.InputException;
import dev.maskbook.source.Source;
import dev.maskbook.testing.RandomNetwork;
import dev.maskbook.testing.Samples;
import java.nio.charset.Charset;
import java.util.List;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class EqnReaderTest {
  private static Logic read(String text) {
    return Samples.logic("eqn", text);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "INORDER = a b c;\nOUTORDER = y;\ny = a*!b + c;",
        "INORDER = a b\n c;\nOUTORDER = y; y = a*!b\n + c;",
        "INORDER = a b c\nOUTORDER = y\ny = a*!b + c",
        "y = a & ~b | c",
        "y = a && !b || c // C",
        "inputs a,\n b, c\noutput y\ny = t + c; t = a*b'",
        "y = (a' + b)' +\n c # wrapped",
        "\uFEFFy\u00A0= a·b’ + c\r\n",
        "y = a*(b ^ 1) + c + 0"
      })
  void readsTheFormsPeopleType(String text) {
    assertThat(Samples.columns(read(text))).containsExactly("01001111");
  }

  @Test
  void notBindsTightestThenAndThenXorThenOr() {
    assertThat(Samples.columns(read("y = a + b ^ c * !d")))
        .isEqualTo(Samples.columns(read("y = a + (b ^ (c * (!d)))")));
  }

  @Property(seed = "1", tries = 200)
  void agreesWithAnIndependentEvaluator(@ForAll long seed) {
    RandomNetwork network = new RandomNetwork(seed, 6, 20);
    for (Logic logic : List.of(read(network.equations()), Samples.logic("blif", network.blif()))) {
      IntStream.range(0, 1 << network.inputs())
          .forEach(
              pattern ->
                  assertThat(RandomNetwork.evaluate(logic, pattern))
                      .isEqualTo(network.evaluate(pattern)));
    }
  }

  @Test
  void keepsBusIndicesAndSpans() {
    Logic logic = read("input a[2:0]\ny[7] = a[0] ^ a[2]");
    assertThat(logic.ports().stream().map(port -> port.name().bit().orElseThrow()))
        .containsExactly(
            new BusBit("a", 2), new BusBit("a", 1), new BusBit("a", 0), new BusBit("y", 7));
    assertThat(logic.outputs().get(0).name().span()).hasToString("spec, line 2, column 1");
  }

  @Test
  void showsTheLineWithCarets() {
    assertThatThrownBy(() -> read("input a, b\ncarry = a*b\nsum = a ^ cary"))
        .isInstanceOf(InputException.class)
        .hasMessage(
            """
            spec, line 3, column 11: 'cary' is not defined. Did you mean 'carry'?
                sum = a ^ cary
                          ^^^^\
            """);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          y = a * * b         | line 1, column 9  | Expected a signal
          y = (a + b          | line 1, column 5  | never closed
          y = a + b)          | line 1, column 10 | closes nothing
          y = a b             | line 1, column 7  | operator is missing
          y = a +~z = b       | line 1, column 7  | must follow '+'
          y = a - b           | line 1, column 7  | means nothing
          y = a~y = b         | line 2, column 1  | defined twice
          input a~a = 1~y = a | line 2, column 1  | already an input
          x = y~y = a * x     | line 1, column 1  | loop: x -> y -> x
          output z~y = a      | line 1, column 8  | 'z' is not defined
          imput a             | line 1, column 1  | Did you mean 'input'?
          y = a[3:0]          | line 1, column 5  | one bit at a time
          input a[1000000000:0] | line 1, column 7 | below a billion
          `# nothing`         | line 1, column 1  | no equations
          """)
  void locatesMistakes(String text, String place, String message) {
    assertThatThrownBy(() -> read(text.replace('~', '\n')))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll(place + ":", message, "^");
  }

  @Test
  void warnsWhenAnInferredInputLooksMisspelt() {
    assertThat(Design.equations("d", "carry = a*b\nsum = a ^ cary").warnings())
        .singleElement()
        .asString()
        .contains("'cary'", "Did you mean 'carry'?");
    assertThat(Design.equations("d", "carry1 = a*carry0").warnings()).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16", "x-UTF-16LE-BOM"})
  void decodesFilesAsEditorsSaveThem(String charset) {
    assertThat(Source.decode("f", "y = a # Größe\r\n".getBytes(Charset.forName(charset))).text())
        .isEqualTo("y = a # Größe\n");
  }
}
