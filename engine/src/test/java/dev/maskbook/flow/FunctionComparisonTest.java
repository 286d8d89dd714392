package dev.maskbook.flow;

import static org.assertj.core.api.Assertions.assertThat;

import dev.maskbook.logic.Verdict;
import dev.maskbook.source.Source;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class FunctionComparisonTest {
  private static Design design(String format, String text) {
    return Design.parse(Source.of("d", text), format, Settings.DEFAULT);
  }

  private static Verdict verdict(Design drawn, Design meant) {
    return new FunctionComparison(drawn).against(meant).verdict();
  }

  @Test
  void passGatesComputeOneOfAllTheFunctionsOfTheirInputs() {
    Design xor =
        design(
            "topo",
            "na = compl(a). nb = compl(b). y = transmit(b, na, a). y = transmit(nb, a, na).");
    for (int table = 0; table < 16; table++) {
      StringBuilder rows = new StringBuilder(".i 2\n.o 1\n.ilb a b\n.ob y\n.type fr\n");
      for (int row = 0; row < 4; row++) {
        rows.append(row / 2).append(row % 2).append(' ').append(table >> row & 1).append('\n');
      }
      assertThat(verdict(xor, design("pla", rows.toString())))
          .isEqualTo(table == 0b0110 ? Verdict.EQUIVALENT : Verdict.DIFFERENT);
    }
    assertThat(verdict(design("eqn", "y = a*b"), xor)).isEqualTo(Verdict.UNDECIDED);
  }

  @Test
  void theMasksAreFreeWhereTheSpecDoesNotCare() {
    Design spec = design("pla", ".i 2\n.o 1\n.ilb a b\n.ob y\n.type fr\n00 0\n01 1\n10 1\n");
    assertThat(verdict(design("eqn", "y = a ^ b"), spec)).isEqualTo(Verdict.EQUIVALENT);
    assertThat(verdict(design("eqn", "y = a + b"), spec)).isEqualTo(Verdict.EQUIVALENT);
    assertThat(verdict(design("eqn", "y = a*!b"), spec)).isEqualTo(Verdict.DIFFERENT);
  }

  @Test
  void oneWrongCaseInAMillionIsFound() {
    String all = IntStream.range(0, 20).mapToObj(i -> "x" + i).collect(Collectors.joining("*"));
    Design drawn = design("eqn", "y = " + all + " + z");
    assertThat(verdict(drawn, design("eqn", "y = z + " + all))).isEqualTo(Verdict.EQUIVALENT);
    assertThat(verdict(drawn, design("eqn", "y = z + " + all.replace("x7", "!x7"))))
        .isEqualTo(Verdict.DIFFERENT);
  }

  @Test
  void whatStoresIsUndecided() {
    Design buffer = design("eqn", "y = !(!a + b*!b)");
    assertThat(verdict(buffer, design("bench", "INPUT(a)\nOUTPUT(y)\ny = DFF(a)")))
        .isEqualTo(Verdict.UNDECIDED);
    Design latch = design("topo", "y = compl(or(a, q)). q = compl(or(b, y)). right(y).");
    assertThat(verdict(design("eqn", "y = !a*b"), latch)).isEqualTo(Verdict.UNDECIDED);
  }
}
