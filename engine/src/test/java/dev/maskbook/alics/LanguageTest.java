package dev.maskbook.alics;

import static org.assertj.core.api.Assertions.assertThat;

import dev.maskbook.flow.Design;
import dev.maskbook.flow.Settings;
import dev.maskbook.gates.Gates;
import dev.maskbook.library.GateType;
import dev.maskbook.logic.Logic;
import dev.maskbook.source.Port;
import dev.maskbook.source.Source;
import java.util.Arrays;
import java.util.Random;
import java.util.function.IntBinaryOperator;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What the examples of the thesis leave untried. */
class LanguageTest {
  @ParameterizedTest
  @CsvSource(
      delimiterString = "=>",
      textBlock =
          """
          (ceil(7/2), floor(7/2), ceil(-7/2), floor(-7/2), 7/2 * 2, -7 MOD 3, 7 OVER 2, 2 ** 3 ** 2) => [1:8](4, 3, -3, -4, 7, 2, 3, 512)
          (1 ≠ 2, 1 != 1, 1 /= 2, 2 ≤ 1, 1 <= 1, 1 == 1, 1 NE 1, 2 × 3, 1=-1) => [1:9](1, 0, 1, 0, 1, 1, 0, 6, 0)
          PROC f (INT n) INT: (n < 2 | 1 | n * f(n - 1)); f(20) => 2432902008176640000
          FUNCTION long name (INT the n) INT: the_n + 1; long name(1) => 2
          (3 | 10, 20, 30 | 40) + (5 | 10, 20 | 40) + (FALSE | 1 |: TRUE | 2 | 3) => 72
          CASE 5 IN [1, 2]: 1, [3:6]: 2 OUT 3 ESAC => 2
          CASE 9 IN [1]: 1 OUSE 2 IN [2]: 7 OUT 3 ESAC => 7
          IF INT n = 4; n > 5 THEN n ELSF n > 3 THEN -n ELSE 0 FI => -4
          (1 = 2 ANDIF (1, 2)[3] = 0, 1 = 1 ORIF 1 / 0 = 1) => [1:2](0, 1)
          FOR i FROM 9 BY -3 TO 1 DO i OD => [1:3](9, 6, 3)
          PAR i FROM 3 DOWNTO 1 DO i OD APPEND PAR i FROM 3 UPTO 1 DO i OD => [3:1](3, 2, 1)
          INT sum := 0; FOR i TO 10 DO sum +:= i OD; sum => 55
          FOR n := 100 UNTIL n = 0 EXEC n /:= 4 DO n OD => [1:4](100, 25, 6, 1)
          MODE LONG WORD = [3:0]BIT; LONG WORD (-3) => [3:0](1, 1, 0, 1)
          []BIT (2r0010) => [3:0](0, 0, 1, 0)
          MODE ONE = STRUCT (INT n); n OF ONE (4) + ONE (1).n => 5
          INT N = 3; MODE Word = [N]BIT; UPB Word (0) // a comment => 3
          FUNC size = ([]BIT x) INT : UPB x - LWB x + 1; (size(SKIP), size(TRUE), size((0, 1))) => [1:3](0, 1, 2)
          OP K = (BIT x) INT : 1, K = ([]BIT x) INT : 2, K = ([2]BIT x) INT : 3; (K TRUE, K (1, 1, 0), K (1, 0)) => [1:3](1, 2, 3)
          MODE A = [2]BIT, B = [2]BIT; OP K = (A x) INT : 1, K = (B x) INT : 2; (K A (0), K B (0)) => [1:2](1, 2)
          OP <*> = (INT n; []INT r) INT : r[n]; COMMUTATIVE <*>; (2 <*> (5, 6)) + ((7, 8) <*> 1) => 13
          OP CHOICE (PLUS, ++) = (INT a, b) INT : a + b; 1 PLUS 2 ++ 3 => 6
          FUNC twice = (FUNC (INT) INT f; INT n) INT : f(f(n)); twice((INT n) INT : n * n, 3) => 81
          FUNC add = (INT a, b) INT : a + b; OP (INT, INT) INT ADD = add; 1 ADD 2 => 3
          FUNC pick = (INT n; [n]INT r) INT : r[n]; FUNC two = INT : 2; pick(two, (8, 9)) + two() => 11
          CASE UNION (INT, BIT) (3) IN [BIT]: 0, [INT n]: n ESAC => 3
          """)
  void compileTimeProgramsGiveTheirValues(String program, String expected) {
    assertThat(Chip.constant(program)).isEqualTo(expected);
  }

  @Test
  void portsAreNamedAfterParametersFieldsAndSubscripts() {
    Chip chip =
        new Chip(
            "MODE P = STRUCT (BIT c; [1:0]BIT s); FUNC f = (BIT a; [3:4]BIT b; [1:0,1]BIT m) P :"
                + " (a, (b[3], m[0, 1])); f");
    assertThat(chip.ports())
        .containsExactly(
            "a", "b[3]", "b[4]", "m[1][1]", "m[0][1]", "out_c", "out_s[1]", "out_s[0]");
    assertThat(chip.flat.logic().inputs().get(1).name().span().text()).isEqualTo("b");
  }

  @Test
  void declaredNamesReachTheNets() {
    Design design =
        Design.parse(
            Source.of(
                "spec",
                "FUNC f = (BIT a, b, c) [2]BIT : (BIT both = a NAND b; (both NOR c, both NAND c));"
                    + " f"),
            "alics",
            Settings.DEFAULT);
    assertThat(design.gates().nets())
        .filteredOn(net -> net.text().equals("both"))
        .singleElement()
        .satisfies(net -> assertThat(net.span().column()).isEqualTo(38));
  }

  @Test
  void aValueMeetsDeclaredBoundsFromLeftToRight() {
    new Chip("FUNC low = ([0:3]BIT x) BIT : x[0]; FUNC f = ([3:0]BIT x) BIT : low(x); f")
        .assertComputes(x -> x[0] >> 3);
    new Chip("FUNC low = ([]BIT x) BIT : x[0]; FUNC f = ([3:0]BIT x) BIT : low(x); f")
        .assertComputes(x -> x[0]);
    new Chip("FUNC f = ([3:0]BIT x) [3:0]BIT : x[0:3]; f")
        .assertComputes(x -> Long.reverse(x[0]) >>> 60);
    new Chip("FUNC f = ([0:2]BIT n) [2:0]BIT : CASE n IN [1]: 4, [2:4]: 1, [6]: 7 OUSE n ESAC; f")
        .assertComputes(x -> x[0] == 1 ? 4 : x[0] >= 2 && x[0] <= 4 ? 1 : x[0] == 6 ? 7 : x[0]);
  }

  @Test
  void equalityIsBuiltInForEveryMode() {
    new Chip(
            "MODE P = STRUCT (BIT a; [2]BIT b); FUNC f = (P x, y) [3]BIT : (x = y, x /= (1, 2), b"
                + " OF x = 3); f")
        .assertComputes(
            x -> (x[0] == x[1] ? 4 : 0) + (x[0] != 6 ? 2 : 0) + ((x[0] & 3) == 3 ? 1 : 0));
  }

  @Test
  void assignmentsUnderARunTimeConditionAreMultiplexers() {
    new Chip(
            "FUNC f = ([7:0]BIT x) [2:0]BIT : ([2:0]BIT top := 0; FOR i FROM 0 TO 7 DO IF x[i] THEN"
                + " top := i FI OD; top); f")
        .assertComputes(x -> 63 - Long.numberOfLeadingZeros(x[0] | 1));
  }

  @Test
  void everyCellOfTheLibraryEndsAsItself() {
    for (GateType type :
        Chip.LIBRARY.gates().stream().filter(gate -> !gate.inputs().isEmpty()).toList()) {
      String text =
          "FUNC cell = (["
              + type.inputs().size()
              + "]BIT x) BIT : CODE \""
              + type.name()
              + "\"; cell";
      assertThat(Design.parse(Source.of("spec", text), "alics", Settings.DEFAULT).gates().gates())
          .extracting(Gates.Gate::type)
          .containsExactly(type);
    }
    Chip twice =
        new Chip(
            "OP NOT = (BIT a) BIT : BEGIN CODE \"not\" END; FUNC f = (BIT a) BIT : IF NOT FALSE"
                + " THEN NOT NOT a FI; f");
    assertThat(twice.flat.logic().instances())
        .extracting(use -> use.module().name())
        .containsExactly("inv", "inv");
  }

  @Test
  void callsShareModulesAndWiringCostsNothing() {
    Logic ripple = new Chip(Chip.sample("ripple8")).nested.logic();
    assertThat(Design.of(ripple).gates().instances())
        .filteredOn(use -> use.module().startsWith("extend"))
        .hasSize(8)
        .allSatisfy(
            use ->
                assertThat(use.ports())
                    .extracting(Port::label)
                    .containsExactly("a", "b", "low_carry", "out_carry", "out_sum[0]"))
        .extracting(Gates.Instance::module)
        .containsOnly("extend");
    Chip chip =
        new Chip(
            """
            FUNC both = (BIT a, b) [3]BIT : (a NAND b, a XOR b, a AND TRUE);
            FUNC f = (BIT a, b) BIT : ([3]BIT r = both(a, b); r[1] NOR r[3]);
            f\
            """);
    assertThat(Design.of(chip.nested.logic()).gates().gates())
        .extracting(gate -> gate.type().name())
        .containsExactly("nand2", "nor2");
  }

  @Test
  void aWideRecursionFitsTheLimits() {
    Logic wide =
        new Chip(
                Chip.sample("ripple")
                    + "FUNC f = ([255:0]BIT a, b) [255:0]BIT : sum OF ripple_carry(a, b, 1); f")
            .nested.logic();
    assertThat(
            Stream.iterate(
                wide,
                module -> !module.instances().isEmpty(),
                module -> module.instances().get(0).module()))
        .hasSize(128);
    long[] inputs = new long[512];
    Arrays.fill(inputs, 1, 256, 1);
    assertThat(wide.simulate(inputs))
        .satisfies(
            sum ->
                assertThat(LongStream.of(sum).map(bit -> bit & 1).toArray())
                    .startsWith(1)
                    .containsOnlyOnce(1));
  }

  /** A formula over the bytes x and y, and its meaning. */
  private record Sample(String text, IntBinaryOperator meaning) {}

  @Test
  void randomProgramsComputeWhatTheyMean() {
    String routines =
        Chip.sample("ripple")
            + """
            MODE N = [3:0]BIT;
            OP + = (N a, b) N : sum OF ripple_carry(a, b, 0), XOR = (N a, b) N : PAR i FROM 3 TO 0 DO a[i] XOR b[i] OD;
            FUNC turn = (N a; INT n) N : a[n - 1 : 0] APPEND a[3 : n], mirror = (N a) N : a[0:3], bit = (N a; INT n) BIT : a[n];
            """;
    for (int seed = 0; seed < 40; seed++) {
      Sample sample = sample(new Random(seed), 4);
      new Chip(routines + "FUNC f = (N x, y) N : " + sample.text() + "; f")
          .assertComputes(x -> sample.meaning().applyAsInt((int) x[0], (int) x[1]));
    }
  }

  private static Sample sample(Random random, int depth) {
    int number = random.nextInt(16);
    if (depth == 0) {
      return number % 3 == 0
          ? new Sample("N (" + number + ")", (x, y) -> number)
          : number % 3 == 1 ? new Sample("x", (x, y) -> x) : new Sample("y", (x, y) -> y);
    }
    Sample a = sample(random, depth - 1);
    Sample b = sample(random, depth - 1);
    Sample c = sample(random, 0);
    IntBinaryOperator f = a.meaning();
    IntBinaryOperator g = b.meaning();
    IntBinaryOperator h = c.meaning();
    int n = 1 + number % 3;
    return switch (random.nextInt(6)) {
      case 0 ->
          new Sample(
              "(" + a.text() + " + " + b.text() + ")",
              (x, y) -> (f.applyAsInt(x, y) + g.applyAsInt(x, y)) & 15);
      case 1 ->
          new Sample(
              "(" + a.text() + " XOR " + b.text() + ")",
              (x, y) -> f.applyAsInt(x, y) ^ g.applyAsInt(x, y));
      case 2 ->
          new Sample(
              "turn(" + a.text() + ", " + n + ")", (x, y) -> (f.applyAsInt(x, y) * 17 >> n) & 15);
      case 3 ->
          new Sample(
              "mirror(" + a.text() + ")", (x, y) -> Integer.reverse(f.applyAsInt(x, y)) >>> 28);
      case 4 ->
          new Sample(
              "IF bit(" + a.text() + ", " + n + ") THEN " + b.text() + " ELSE " + c.text() + " FI",
              (x, y) -> ((f.applyAsInt(x, y) >> n & 1) == 1 ? g : h).applyAsInt(x, y));
      default ->
          new Sample(
              "N (CASE "
                  + a.text()
                  + " IN [0:"
                  + number
                  + "]: "
                  + b.text()
                  + " OUSE "
                  + c.text()
                  + " ESAC)",
              (x, y) -> (f.applyAsInt(x, y) <= number ? g : h).applyAsInt(x, y));
    };
  }
}
