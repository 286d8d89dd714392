package dev.maskbook.alics;

import static org.assertj.core.api.Assertions.assertThat;

import dev.maskbook.flow.Design;
import dev.maskbook.logic.Logic;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The designs of the thesis's chapter 5, mended, at every size of its tables. */
class ChapterFiveTest {
  private static final String CELLS =
      """
      OP NOR = (BIT p, q) BIT : CODE "nor2", NAND = (BIT p, q) BIT : CODE "nand2", XOR = (BIT p, q) BIT : CODE "xor2";
      LEFTASSOCIATIVE NOR, NAND, XOR;
      PRIO NOR, XOR = 2, NAND = 3;
      """;

  private static List<String> gates(Logic logic) {
    return Design.of(logic).gates().gates().stream().map(gate -> gate.type().name()).toList();
  }

  @Test
  void aSwitchingExpressionIsItsCells() {
    Chip chip =
        new Chip(
            "BEGIN "
                + CELLS
                + "FUNC switch = (BIT c, d, e) BIT : c XOR e NOR d NAND e; switch END");
    chip.assertComputes(x -> ~((x[0] ^ x[2]) | ~(x[1] & x[2])));
    assertThat(gates(chip.flat.logic())).containsExactlyInAnyOrder("xor2", "nand2", "nor2");
  }

  @Test
  void aConditionalChoosesAmongCells() {
    Chip chip =
        new Chip(
            CELLS
                + "FUNC chip = (BIT a, b, c, d, e, f, g, h, i, j) BIT : IF a NOR b THEN c NAND d"
                + " ELIF g NOR h THEN i NAND j ELSE e XOR f FI; chip");
    chip.assertComputes(
        x ->
            (x[0] | x[1]) == 0
                ? ~(x[2] & x[3])
                : (x[6] | x[7]) == 0 ? ~(x[8] & x[9]) : x[4] ^ x[5]);
    assertThat(chip.flat.logic().instances())
        .extracting(use -> use.module().name())
        .containsExactlyInAnyOrder("nor2", "nor2", "nand2", "nand2", "xor2");
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 4, 5, 6, 7, 8, 12, 16, 27})
  void bothEqualityOperatorsCompare(int bits) {
    for (String sample : List.of("equal-by-halves", "equal-by-quarters")) {
      Chip chip =
          new Chip(
              Chip.sample(sample)
                  + "FUNC same = (["
                  + (bits + 2)
                  + ":3]BIT a, b) BIT : a = b; same");
      chip.assertComputes(x -> x[0] == x[1] ? 1 : 0);
      long word = new Random(bits).nextLong(1L << bits);
      assertThat(chip.of(word, word)).isOne();
      IntStream.range(0, bits)
          .forEach(bit -> assertThat(chip.of(word, word ^ (1L << bit))).isZero());
    }
  }

  @Test
  void quartersTakeWiderGates() {
    String top = "FUNC same = ([7:0]BIT a, b) BIT : a = b; same";
    assertThat(gates(new Chip(Chip.sample("equal-by-halves") + top).nested.logic()))
        .filteredOn(gate -> gate.startsWith("nand"))
        .hasSize(7)
        .containsOnly("nand2");
    assertThat(gates(new Chip(Chip.sample("equal-by-quarters") + top).nested.logic()))
        .filteredOn(gate -> gate.startsWith("nand"))
        .containsExactlyInAnyOrder("nand4", "nand4", "nand2");
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 4, 5, 6, 7, 8, 16})
  void theRippleAdderAdds(int bits) {
    new Chip(
            Chip.sample("ripple")
                + "MODE WORD ["
                + (bits - 1)
                + ":0]BIT; OP += (WORD a, b) WORD : sum OF ripple_carry(a, b, 0); +")
        .assertComputes(x -> x[0] + x[1]);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 4, 5, 6, 7, 8})
  void theRedundantAdderAddsSignedDigits(int digits) {
    Chip chip =
        new Chip(
            Chip.sample("redundant")
                + "FUNC add = (["
                + (digits - 1)
                + ":0]DIGIT a, b) []DIGIT : a + b; add");
    assertThat(chip.ports()).contains("a_sign[0]", "out_digit[" + digits + "]");
    int numbers = (int) Math.pow(3, digits);
    Random random = new Random(digits);
    for (int trial = 0; trial < Math.min(729, numbers * numbers); trial++) {
      long a = encoded(digits <= 3 ? trial % numbers : random.nextInt(numbers));
      long b = encoded(digits <= 3 ? trial / numbers : random.nextInt(numbers));
      assertThat(value(chip.of(a, b))).isEqualTo(value(a) + value(b));
    }
  }

  /** Ternary digits as pairs of bits: 00 for 0, 01 for 1 and 11 for -1. */
  private static long encoded(int number) {
    return number == 0 ? 0 : encoded(number / 3) << 2 | (number % 3 == 2 ? 3 : number % 3);
  }

  private static long value(long pairs) {
    assertThat(pairs & 3).as("the unused code").isNotEqualTo(2);
    return pairs == 0 ? 0 : 2 * value(pairs >> 2) + ((pairs & 3) == 3 ? -1 : pairs & 3);
  }
}
