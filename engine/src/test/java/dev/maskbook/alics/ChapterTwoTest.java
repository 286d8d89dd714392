package dev.maskbook.alics;

import static org.assertj.core.api.Assertions.assertThat;

import dev.maskbook.logic.Logic;
import java.util.List;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The examples of the thesis's chapter 2 and appendix A, by section. */
class ChapterTwoTest {
  private static final String CUBE = "[4,-3:5,2:-4]BITS a = SKIP; ";

  @ParameterizedTest
  @ValueSource(strings = {"42", "2r101010", "4r222", "8r52", "13r33", "16r2a", "16r2A"})
  void everyRadixSpellsOneNumber(String number) {
    assertThat(Chip.constant(number)).isEqualTo("42");
  }

  @Test
  void residuesAreDenotedInBinaryOrOneOfN() {
    assertThat(
            new Chip(
                    "MODE MODULUS = STRUCT ([1]BIT two; [2]BIT three; [4]BIT five, seven); MODULUS"
                        + " (1, 2, 1, 6)")
                .of())
        .isEqualTo(0b1_10_0001_0110);
    assertThat(
            new Chip(
                    """
                    MODE MOD_OON = STRUCT ([2]BIT two; [3]BIT three; [5]BIT five; [7]BIT seven);
                    FUNC hot = (INT n, modulus) []BIT : PAR i FROM 0 TO modulus - 1 DO i = n MOD modulus OD;
                    MOD_OON (hot(41, 2), hot(41, 3), hot(41, 5), hot(41, 7))\
                    """)
                .of())
        .isEqualTo(0b01_001_01000_0000001);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          LEB a | [1:3](1, -3, 2)
          (1 LEB a, 2 LEB a, 3 LEB a) | [1:3](1, -3, 2)
          RIB a | [1:3](4, 5, -4)
          (1 RIB a, 2 RIB a, 3 RIB a) | [1:3](4, 5, -4)
          LWB a | [1:3](1, -3, -4)
          (1 LWB a, 2 LWB a, 3 LWB a) | [1:3](1, -3, -4)
          UPB a | [1:3](4, 5, 2)
          (1 UPB a, 2 UPB a, 3 UPB a) | [1:3](4, 5, 2)
          (1 ELEMS a) * (2 ELEMS a) * (3 ELEMS a) | 252
          LEB (a @ (0, SKIP, 0)) APPEND RIB (a @ (0, SKIP, 0)) | [1:6](0, -3, 6, 3, 5, 0)
          LEB REV a APPEND RIB REV a | [1:6](4, 5, -4, 1, -3, 2)
          LEB (1 REV a) | [1:3](4, -3, 2)
          LEB (2 REV a) | [1:3](1, 5, 2)
          LEB (3 REV a) | [1:3](1, -3, -4)
          LEB a[2, , 0:-1] | [1:2](-3, 0)
          """)
  void boundsOfARowWithThreeDimensions(String formula, String expected) {
    assertThat(Chip.constant(CUBE + formula)).isEqualTo(expected);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          INT a = 1, b = 2; [,]INT c = ((b, 4+3, 8), (3, 5, -7), (-4, 17, -2), (7, 0, a+1)); (c[1,1], c[4,1], c[4,3]) | [1:3](2, 7, 2)
          (1,0,2,3) APPEND (0,0,4)@89 | [1:7](1, 0, 2, 3, 0, 0, 4)
          REV(1,0,2,3)@0 APPEND REV(0,0,4)@89 | [3:-3](1, 0, 2, 3, 0, 0, 4)
          (1,0,1,1)@0 APPEND (0,0,1)@100 | [0:6](1, 0, 1, 1, 0, 0, 1)
          (1,0,1,1)@0 PREPEND (0,0,1)@89 | [85:91](1, 0, 1, 1, 0, 0, 1)
          (1,0,1,1)@0 PREPEND (0,0,1)@100 | [96:102](1, 0, 1, 1, 0, 0, 1)
          REV(1,0,2,3)@0 PREPEND REV(1,3,1)@89 | [95:89](1, 0, 2, 3, 1, 3, 1)
          REV(1,0,1,1)@0 PREPEND REV(0,0,1)@100 | [106:100](1, 0, 1, 1, 0, 0, 1)
          (1,2)@0 APPEND REV(3,4,5) | [0:4](1, 2, 5, 4, 3)
          (1,2)@0 PREPEND REV(3,4,5) | [5:1](2, 1, 3, 4, 5)
          (1,2) PREPEND REV(3,4,5) | [5:1](1, 2, 3, 4, 5)
          (1,2) APPEND REV(3,4,5) APPEND REV(6,7) | [5:-1](1, 2, 3, 4, 5, 6, 7)
          5 PREPEND 6 PREPEND 7 PREPEND SKIP | [2:0](5, 6, 7)
          (2,3,5,7,11)[2:4] | [2:4](3, 5, 7)
          (2,3,5,7,11)[2:4][3] | 5
          (2,3,5,7,11)[4:2] | [4:2](7, 5, 3)
          (2,3,5,7,11)[4:] | [4:5](7, 11)
          (2,3,5,7,11)[:2 @ 8] | [8:9](2, 3)
          (0,2,0,9)@4 | [4:7](0, 2, 0, 9)
          REV(1,0,1,0,1,0)@0 | [5:0](1, 0, 1, 0, 1, 0)
          REV((1,0,1,0,1,0)@-6) | [-1:-6](1, 0, 1, 0, 1, 0)
          """)
  void rowsAreJoinedAndSliced(String formula, String expected) {
    assertThat(Chip.constant(formula)).isEqualTo(expected);
  }

  @Test
  void anElementOfADisplayMayBeSkipped() {
    new Chip("FUNC f = (BIT a, b) [4]BIT : (a, SKIP, a OR b, TRUE); f")
        .assertComputes(x -> x[0] << 3 | (x[0] | x[1]) << 1 | 1);
  }

  @Test
  void orIsAppliedInParallelOrInSeries() {
    Chip parallel =
        new Chip(
            """
            OP OR = ([]BIT a, b) []BIT : IF LWB a = LWB b AND UPB a = UPB b THEN PAR i FROM LWB a TO UPB a DO a[i] OR b[i] OD FI;
            FUNC f = ([5]BIT a, b) [5]BIT : a OR b;
            f\
            """);
    parallel.assertComputes(x -> x[0] | x[1]);
    Chip serial = new Chip("FUNC f = ([4]BIT a, b) [4]BIT : SIPOLOLE (PISOLE a OR PISOLE b); f");
    serial.assertComputes(x -> x[0] | x[1]);
    assertThat(parallel.nested.logic().instances().get(0).module().instances()).hasSize(5);
    assertThat(serial.nested.logic().instances())
        .filteredOn(use -> use.name().startsWith("OR"))
        .hasSize(1);
  }

  @Test
  void aStructureHasFieldsAndAUnionIsTakenApartByMode() {
    String modes =
        "MODE XS = [2]BIT, FRAC = [3]BIT, INTEGER = [4]BIT; MODE FLOAT = STRUCT (XS exponent; FRAC"
            + " mantissa);";
    new Chip(modes + "FUNC f = (XS ex1; FRAC frac) XS : exponent OF FLOAT (ex1, frac); f")
        .assertComputes(x -> x[0]);
    String foo =
        modes
            + """
            FUNC f1 = (FLOAT x) XS : exponent OF x, f2 = (INTEGER n) XS : n[3:4];
            FUNCTION foo = (UNION (FLOAT, INTEGER) parm) XS :
              CASE parm IN (FLOAT float_parm): f1(float_parm), (INTEGER integer_parm): f2(integer_parm) ESAC;
            """;
    Chip known = new Chip(foo + "FUNC f = (FLOAT x; INTEGER n) [2]XS : (foo(x), foo(n)); f");
    known.assertComputes(x -> x[0] >> 3 << 2 | (x[1] & 3));
    assertThat(known.flat.logic().ands()).isZero();
    new Chip(foo + "FUNC f = (FLOAT x; INTEGER n; BIT s) XS : foo(IF s THEN x ELSE n FI); f")
        .assertComputes(x -> x[2] == 1 ? x[0] >> 3 : x[1]);
    Chip tagged = new Chip(foo + "foo");
    assertThat(tagged.ports()).startsWith("parm_tag", "parm_value[4]");
    tagged.assertComputes(x -> x[0] >> 5 == 0 ? x[0] >> 3 : x[0] >> 1);
  }

  @Test
  void aFormulaIsTheSameAsItsCalls() {
    new Chip("FUNC f = (BIT a, b, c) [2]BIT : (a NAND NOT b NOR c, nor2(nand2(a, not(b)), c)); f")
        .assertComputes(x -> x[0] == 1 && x[1] == 0 && x[2] == 0 ? 3 : 0);
  }

  @Test
  void operatorsHavePrioritiesAssociativityAndOverloads() {
    String minus = "OP LESS = (INT a, b) INT : BEGIN a - b END; ";
    assertThat(Chip.constant(minus + "LEFTASSOC LESS; 9 LESS 4 LESS 2")).isEqualTo("3");
    assertThat(Chip.constant(minus + "RIGHTASSOC LESS; 9 LESS 4 LESS 2")).isEqualTo("7");
    assertThat(Chip.constant(minus + "PRIO LESS = 8; 9 LESS 4 * 2")).isEqualTo("10");
    assertThat(Chip.constant(minus + "PRIO LESS = 1; 9 LESS 4 * 2")).isEqualTo("1");
    new Chip(
            """
            OP + = (BIT a, b) BIT : (a OR b), * = (BIT a, b) BIT : (a AND b);
            FUNCTION g (BIT a, b, c, d, e) BIT : BEGIN a * b + (c*d +e) END;
            FUNC f = ([0:4]BIT x) BIT : g(x[0], x[0 + 1], x[1 * 2], x[3], x[4]);
            f\
            """)
        .assertComputes(x -> x[0] >> 3 == 3 || (x[0] & 6) == 6 || (x[0] & 1) == 1 ? 1 : 0);
  }

  @Test
  void conditionalsAreMultiplexers() {
    new Chip("FUNC f = (BIT a, c; [2]BIT b, d, e) [2]BIT : IF a THEN b ELIF c THEN d ELSE e FI; f")
        .assertComputes(x -> x[0] == 1 ? x[2] : x[1] == 1 ? x[3] : x[4]);
    new Chip(
            "FUNC f = ([3:0]BIT sel; BIT a, b, c, d, e) BIT : CASE sel IN [1]: a, [2]: b, [4]: c,"
                + " [8]: d OUSE e ESAC; f")
        .assertComputes(
            x -> Long.bitCount(x[0]) == 1 ? x[1 + Long.numberOfTrailingZeros(x[0])] : x[5]);
  }

  @Test
  void parallelIterationKeepsItsBoundsAndCanPermute() {
    assertThat(Chip.constant("PAR i FROM 2 TO 4 BY +1 DO i * i OD")).isEqualTo("[2:4](4, 9, 16)");
    assertThat(Chip.constant("PAR i FROM 4 TO 2 BY -1 DO i * i OD")).isEqualTo("[4:2](16, 9, 4)");
    String permute = "FUNC p = ([0:4]BIT x) []BIT : PAR i FROM LWB x TO UPB x DO x[f(i)] OD; p";
    Logic routed = new Chip("FUNC f = (INT i) INT : (3 * i) MOD 5; " + permute).nested.logic();
    assertThat(routed.ands() + routed.instances().size()).isZero();
    assertThat(routed.simulate(10, 11, 12, 13, 14)).containsExactly(10, 13, 11, 14, 12);
    new Chip("FUNC p = ([0:4]BIT x; [2][2:0]BIT f) []BIT : PAR i TO 2 DO x[f[i]] OD; p")
        .assertComputes(
            x -> (x[0] << 3 >> (7 - (x[1] >> 3)) & 1) << 1 | (x[0] << 3 >> (7 - (x[1] & 7)) & 1));
  }

  @Test
  void mooreAndMealyMachinesAddBitByBit() {
    Chip moore = new Chip(Chip.sample("moore-adder"));
    Chip mealy = new Chip(Chip.sample("mealy-adder"));
    moore.assertComputes(x -> x[0] + x[1]);
    mealy.assertComputes(x -> x[0] + x[1]);
    assertThat(List.of(mealy.out().firstCycle(), moore.out().firstCycle())).containsExactly(8, 9);
  }

  @Test
  void aMachineShowsItsStateAFunctionOfItOrOfItAndTheInput() {
    List<long[]> inputs = LongStream.of(1, 0, 1, 1, 0).mapToObj(bit -> new long[] {bit}).toList();
    String parity =
        "FUNC f = (SEQ BIT x) SEQ BIT : FOR v SEQ x DO BIT s <- 0; s <- s XOR v OUT %s OD; f";
    assertThat(new Chip(parity.replace("%s", "s")).run(inputs)).containsExactly(0L, 1L, 1L, 0L, 1L);
    assertThat(new Chip(parity.replace("%s", "NOT s")).run(inputs))
        .containsExactly(1L, 0L, 0L, 1L, 0L);
    assertThat(new Chip(parity.replace("%s", "s AND v")).run(inputs))
        .containsExactly(0L, 0L, 1L, 0L, 0L);
  }
}
