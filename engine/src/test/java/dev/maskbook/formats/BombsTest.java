package dev.maskbook.formats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.maskbook.formats.genlib.GenlibReader;
import dev.maskbook.formats.liberty.LibertyReader;
import dev.maskbook.formats.rules.RuleReader;
import dev.maskbook.gates.rules.RuleBase;
import dev.maskbook.logic.Logic;
import dev.maskbook.source.InputException;
import dev.maskbook.source.Limit;
import dev.maskbook.source.Source;
import dev.maskbook.testing.Samples;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** Small files that ask for a great deal, and large ones that must be read without recursion. */
class BombsTest {
  private static final int CHAIN = 50_000;

  private static String lines(int count, IntFunction<String> line) {
    return IntStream.range(0, count).mapToObj(line).collect(Collectors.joining("\n", "", "\n"));
  }

  /** Models that each hold two of the next. */
  private static String doubling(int levels) {
    return lines(
            levels,
            i ->
                ".model m"
                    + i
                    + "\n.inputs a b\n.outputs y\n.subckt m"
                    + (i + 1)
                    + " a=a b=b y=t\n.subckt m"
                    + (i + 1)
                    + " a=t b=a y=y\n.end")
        + ".model m"
        + levels
        + "\n.inputs a b\n.outputs y\n.names a b y\n10 1";
  }

  static Stream<Arguments> bombs() {
    return Stream.of(
        Arguments.of("pla", ".i 1000000000\n.o 1\n", "100,000 inputs"),
        Arguments.of("pla", ".i 1\n.o " + "9".repeat(400), "100,000 inputs"),
        Arguments.of("pla", ".i 3000\n.o 3000\n" + "1".repeat(6000), "marks"),
        Arguments.of("kiss2", ".i 1000000000\n.o 1\n0 a a 1", "100,000 inputs"),
        Arguments.of("aag", "aag 1000000000 1000000000 0 1 0", "100,000 inputs"),
        Arguments.of("eqn", "input a[999999999:0]\ny = a[0]", "100,000 inputs"),
        Arguments.of("eqn", "y = " + "(".repeat(100_000), "nesting"),
        Arguments.of("bench", "y = LUT 0x1 (a" + ", a".repeat(40) + ")", "inputs of a truth table"),
        Arguments.of("blif", doubling(60), "expanded"),
        Arguments.of("blif", doubling(1000), "hierarchy"),
        Arguments.of(
            "blif",
            ".inputs a\n.outputs y\n"
                + ".subckt bank a=a\n".repeat(400)
                + ".model bank\n.inputs a\n.outputs q0\n"
                + lines(400, i -> ".latch q" + (i + 1) % 400 + " q" + i),
            "flip-flops"));
  }

  @ParameterizedTest(name = "{0}: {2}")
  @MethodSource("bombs")
  void areRefusedAtTheirPlace(String format, String text, String limit) {
    assertThatThrownBy(() -> Samples.logic(format, text))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll("spec, line", "limit", limit)
        .message()
        .hasSizeLessThan(500);
  }

  @Test
  void librariesAndRulesLimitTheirNesting() {
    String open = "(".repeat(100_000);
    List<Function<String, Object>> readers =
        List.of(
            text -> GenlibReader.read(Source.of("t", "GATE g 1 y=" + text + ";"), "t"),
            text -> RuleReader.read(Source.of("t", "gate g(a, b) = " + text), RuleBase.EMPTY),
            text ->
                RuleReader.read(
                    Source.of("t", "gate g(a, b) = a*b\nrule r: " + text.replace("(", "g(")),
                    RuleBase.EMPTY),
            text ->
                LibertyReader.read(Source.of("t", "library(l){" + text.replace("(", "g(){")), "t"),
            text ->
                LibertyReader.read(
                    Source.of(
                        "t",
                        "library(l){cell(c){pin(y){direction:output;function:\"" + text + "\"}}}"),
                    "t"));
    readers.forEach(
        reader ->
            assertThatThrownBy(() -> reader.apply(open))
                .hasMessageContainingAll("t, line", "limit"));
  }

  @Test
  void theDeepestNestingThatIsAllowedIsRead() {
    int depth = Limit.NESTING.asInt();
    String formula = "a + b ^ c * !(".repeat(depth) + "a" + ")".repeat(depth);
    List<String> column = new ArrayList<>();
    for (int row = 0; row < 8; row++) {
      int value = row & 1;
      for (int level = 0; level < depth; level++) {
        value = row & 1 | (row >> 1 & 1) ^ (row >> 2) & ~value;
      }
      column.add(String.valueOf(value));
    }
    assertThat(Samples.columns(Samples.logic("eqn", "y = " + formula)))
        .containsExactly(String.join("", column));
    int levels = Limit.HIERARCHY.asInt();
    String nested =
        lines(
                levels,
                i -> ".model m" + i + "\n.inputs a\n.outputs y\n.subckt m" + (i + 1) + " a=a y=y")
            + ".model m"
            + levels
            + "\n.inputs a\n.outputs y\n.names a y\n0 1";
    assertThat(Samples.columns(Samples.logic("blif", nested).flatten())).containsExactly("10");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          eqn   | input a, END;output s0         | THIS = !(NEXT * a)
          bench | INPUT(a);INPUT(END);OUTPUT(s0) | THIS = NAND(NEXT, a)
          blif  | .inputs a END;.outputs s0      | .names NEXT a THIS;11 0
          """)
  void longChainsNeedNoStack(String format, String head, String gate) {
    String text =
        head.replace("END", "s" + CHAIN)
            + ";"
            + lines(CHAIN, i -> gate.replace("THIS", "s" + i).replace("NEXT", "s" + (i + 1)));
    Logic logic = Samples.logic(format, text.replace(';', '\n'));
    assertThat(logic.ands()).isEqualTo(CHAIN);
    assertThat(logic.simulate(0b1100, 0b1010)[0] & 0xF).isEqualTo(0b1011);
  }
}
