package dev.maskbook.alics;

import static dev.maskbook.testing.Bombs.MANY;
import static dev.maskbook.testing.Bombs.bomb;
import static dev.maskbook.testing.Bombs.nested;
import static dev.maskbook.testing.Bombs.numbered;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.maskbook.flow.Design;
import dev.maskbook.flow.Settings;
import dev.maskbook.formats.UserFiles;
import dev.maskbook.formats.blif.BlifWriter;
import dev.maskbook.run.Monitor;
import dev.maskbook.source.InputException;
import dev.maskbook.testing.ReaderContract;
import dev.maskbook.testing.Samples;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class AlicsFilesTest extends ReaderContract {
  private static final String CHIP = "FUNC f = (BIT a) BIT : %s; f";

  @Override
  protected String suffix() {
    return "alics";
  }

  @Override
  protected String sample() {
    return """
    BEGIN /* It's a first-rate sample. */
      MODE WORD = [1:-1]BIT, PAIR = STRUCT (BIT flag; WORD rest), EITHER = UNION (BIT, PAIR);
      OP SAME = (BIT a, b) BIT : NOT (a XOR b); PRIO SAME = 4; COMMUTATIVE SAME;
      FUNC fill = (BIT a, b) BIT : CODE "nand2";
      FUNC first bit = (EITHER e) BIT : CASE e IN (BIT b): b, (PAIR p): flag OF p ESAC; # a "hash" comment #
      FUNC odd = ([]BIT x) BIT :
        IF LWB x = UPB x THEN x[LWB x] ELSE x[UPB x] XOR odd(x[UPB x - 1 : LWB x]) FI;
      FUNC serial = (WORD w) WORD :
        SIPOLORI FOR p SEQ PISOLO w DO BIT seen <- 0; seen <- seen OR p OUT p XOR seen OD;
      FUNC chip = (WORD w; EITHER e; [2]BIT s) []BIT : // the design
        CASE s IN [0]: serial(w), [1:2]: PAR i FROM 1 TO -1 DO w[-i] SAME first bit(e) OD OUSE 2r101 ESAC
        APPEND (odd(w) | fill(w[0], s[ceil(3 / 2)]) | (w @ 0)[s]);
      chip
    END
    """;
  }

  @Override
  protected Object read(Path file) {
    Design design = Design.read(file, "chip", Settings.DEFAULT.withStyle("tree"));
    return BlifWriter.write(design.logic(), Samples.PROVENANCE);
  }

  @Override
  protected void use(Path file) {
    Alics.parse(UserFiles.text(file))
        .compile("chip", new Alics.Options(Chip.LIBRARY, null, true), Monitor.NONE);
  }

  @Override
  protected int damagedFiles() {
    return 150;
  }

  static Stream<Arguments> bombs() {
    return Stream.of(
        bomb("parentheses", CHIP.formatted(nested("(", "a", ")", MANY)), "levels of nesting"),
        bomb("operators", CHIP.formatted("a XOR ".repeat(MANY) + "a"), "within one another"),
        bomb("subscripts", CHIP.formatted("a" + "[1]".repeat(MANY)), "within one another"),
        bomb("a name with spaces", CHIP.formatted("a ".repeat(MANY)), "characters in a word"),
        bomb("digits", CHIP.formatted("9".repeat(MANY)), "bits in a number"),
        bomb("powers", CHIP.formatted("2**2**2**2**2**2"), "bits in a number"),
        bomb("bounds", "[2147483647:-2147483648]BIT x = SKIP; 1", "lies within"),
        bomb("dimensions", "[" + "1,".repeat(1000) + "1]BIT x = SKIP; 1", "levels of nesting"),
        bomb(
            "a mode that doubles",
            "MODE M0 = BIT;" + numbered(60, "MODE M$$ = UNION ([1]M$, [2]M$);") + "1",
            "parts of a mode"),
        bomb(
            "a list that doubles",
            "INT n := 0; FOR x := 0 WHILE n < 90 EXEC (n +:= 1; x := (x, x)) DO 1 OD",
            "steps of elaboration"),
        bomb(
            "a deep body that calls itself",
            "FUNC g = ([1]BIT a) BIT : "
                + nested("a[", "g(a)", "]", 200)
                + ";"
                + CHIP.formatted("g(a)"),
            "within one another"));
  }

  @ParameterizedTest
  @MethodSource
  void bombs(String text, String refusal) {
    assertThatThrownBy(() -> new Chip(text))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll("spec, line 1", refusal);
  }

  @Test
  void aLongChainOfElifsIsATable() {
    String arms = numbered(1023, "ELIF n = $$ THEN $$ * 7 ");
    assertThat(Chip.constant("INT n = 1001; IF n = 0 THEN 0 " + arms + "FI")).isEqualTo("7007");
  }
}
