package dev.maskbook.alics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import dev.maskbook.run.Monitor;
import dev.maskbook.source.InputException;
import dev.maskbook.source.Source;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CancellationException;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MistakesTest {
  @ParameterizedTest
  @CsvSource(
      delimiterString = "=>",
      quoteCharacter = '`',
      textBlock =
          """
          FUNC f = ([7:0]BIT a) [3:0]BIT : a; f => a => must be [3:0]BIT, but this is [7:0]BIT
          MODE P = STRUCT (BIT x, y); FUNC g = (P p) BIT : x OF p; FUNC f = ([2]BIT r) BIT : g(r); f => r => must be P = STRUCT (BIT x; BIT y), but this is [1:2]BIT
          FUNC f = ([2]BIT a; BIT s) [2]BIT : IF s THEN a ELSE s FI; f => IF s THEN a ELSE s => choice of [1:2]BIT and BIT
          FUNC f = ([2]BIT a) BIT : IF a THEN 0 ELSE 1 FI; f => a => must be BIT, but this is [1:2]BIT
          FUNC f = (BIT a) [2]BIT : 4; f => 4 => must be [1:2]BIT, but this is INT 4
          FUNC f = (UNION (BIT, [2]BIT) u) BIT : u; f => u => but this is UNION (BIT, [1:2]BIT)
          FUNC f = (UNION (BIT, [2]BIT) u) BIT : CASE u IN (INT n): 0 ESAC; f => INT => not a member
          FUNC f = ([7:0]BIT a) BIT : a[8]; f => 8 => outside the bounds [7:0]
          FUNC f = ([7:0]BIT a) []BIT : a[7:-1]; f => 7:-1 => The slice [7:-1] lies outside the bounds [7:0]
          FUNC f = ([7:0]BIT a) BIT : a[7/2]; f => 7/2 => Round it with ceil or floor
          FUNC f = ([7:0]BIT a) BIT : a[1, 2]; f => 2 => Only a row can be subscripted
          FUNC f = (BIT a, carry) BIT : a OR cary; f => cary => Did you mean 'carry'?
          FUNC f = (BIT a, b) BIT : a XRO b; f => XRO => Did you mean 'XOR'?
          MODE WORD = [2]BIT; FUNC f = (WROD a) BIT : a[1]; f => WROD => Did you mean 'WORD'?
          MODE P = STRUCT (BIT sum); FUNC f = (P p) BIT : sun OF p; f => sun => Did you mean 'sum'?
          FUNC f = (BIT a) BIT : CODE "nadn2"; f => CODE "nadn2" => Did you mean 'nand2'?
          FUNC f = (BIT a) BIT : CODE "nand2"; f => CODE "nand2" => has 2 inputs
          FUNC f = (BIT a) BIT : nand3(a, a); f => nand3(a, a) => takes 3 arguments, not 2
          OP S = (BIT a, b) BIT : a; NONASSOC S; FUNC f = (BIT a) BIT : a S a S a; f => S => NONASSOC
          OP S = (BIT a) BIT : a, S = (BIT b) BIT : b; FUNC f = (BIT a) BIT : S a; f => S a => More than one S
          FUNC f = ([]BIT a) BIT : a[1]; f => []BIT => Give it bounds
          FUNC f = (INT n) BIT : n = 1; f => INT => only at compile time
          FUNC f = (BIT a) BIT : IF 1 = 2 THEN a FI; f => IF => gives no value
          FUNC f = ([2]BIT a) BIT : CASE a IN [0:2]: 1, [2]: 0 ESAC; f => 2 => used twice
          FUNC f = (BIT a) BIT : (BIT x = x OR a; x); f => x => defined by itself
          FUNC f = (BIT a) BIT : (a := 1; a); f => a => not a variable
          FUNC f = (BIT a) BIT : WHILE a DO a OD; f => a => known at compile time
          FUNC f = ([2]BIT a; [3]BIT b) BIT : PISOLE a OR PISOLE b; f => PISOLE a OR PISOLE b => Sequences of 2 and 3
          FUNC f = (BIT a) BIT : FOR v SEQ a DO INT n <- 0; n <- n + 1 OUT v OD; f => n => only at compile time
          MODE L = STRUCT (BIT a; L rest); 1 => L => contains itself
          FUNC f = (BIT a) BIT : IF a THEN a ELSE a; f => `` => 'FI' to close the 'IF' of line 1
          FUNC f = (BIT a) BIT : if a then a else a fi; f => if a then a else a fi => capitals
          FUNC f = (BIT a) BIT : a /* open => /* => never closed
          FUNC f = (BIT a) BIT : a => `` => yields nothing
          2r102 => 2r102 => not a number in radix 2
          1 MOD 0 => 1 MOD 0 => divides by zero
          FUNC f = ([1000000]BIT a) BIT : a[1]; f => 1000000 => limit of 100,000 elements
          FUNC f = ([1000,1000]BIT a) BIT : a[1,1]; f => [1000,1000]BIT => limit of 100,000 elements
          FOR i WHILE TRUE DO i OD => FOR i WHILE TRUE DO i OD => rounds of a loop
          FUNC f = (INT n) INT : f(n * n); f(3) => n * n => 4,096 bits
          """)
  void aMistakeIsExplainedAtItsPlace(String program, String place, String message) {
    assertThatThrownBy(() -> new Chip(program))
        .isInstanceOfSatisfying(
            InputException.class,
            mistake -> {
              assertThat(mistake.getMessage()).contains(message);
              assertThat(mistake.diagnostic().span().text()).isEqualTo(place);
            });
  }

  @Test
  void anUnresolvedOverloadListsTheCandidates() {
    assertThatThrownBy(
            () ->
                new Chip(
                    "OP + = ([4]BIT a, b) BIT : a[1];\n"
                        + "OP + = (BIT a) BIT : a;\n"
                        + "FUNC f = ([3]BIT a; BIT b) BIT : a + b; f"))
        .hasMessageContainingAll(
            "No + takes ([1:3]BIT, BIT)",
            "+ ([4]BIT a, b) BIT, at spec, line 1",
            "+ (BIT a) BIT, at spec, line 2",
            "+ (INT, INT) INT");
  }

  @Test
  void runawayRecursionShowsTheLimitAndTheChainOfCalls() {
    assertThatThrownBy(
            () ->
                new Chip(
                    "FUNC ping = (BIT a; INT n) BIT : pong(a, n + 1);\n"
                        + "FUNC pong = (BIT a; INT n) BIT : ping(a, n);\n"
                        + "FUNC f = (BIT a) BIT : ping(a, 0); f"))
        .hasMessageContainingAll(
            "2,000 calls",
            "in ping(BIT, 999), from spec, line 2",
            "in pong(BIT, 1), from spec, line 1",
            "1,992 more calls",
            "in f(BIT)");
  }

  @Test
  void anEnormousExpansionStops() {
    assertThatThrownBy(
            () ->
                new Chip(
                    "FUNC g = (BIT a; INT n) BIT : (n = 0 | a | g(NOT a, n - 1) XOR g(a, n - 1));"
                        + " FUNC f = (BIT a) BIT : g(a, 60); f"))
        .hasMessageContainingAll("2,000,000 steps", "in g(BIT, 60)");
    assertThatThrownBy(
            () -> new Chip("FUNC f = ([50000]BIT a, b) []BIT : PAR i TO 99 DO a = b OD; f"))
        .hasMessageContaining("200,000 gates");
    assertThatThrownBy(() -> new Chip("(".repeat(5000) + "1" + ")".repeat(5000)))
        .hasMessageContaining("levels of nesting");
  }

  @Test
  void aCancelledRunStops() {
    Alics program = Alics.parse(Source.of("spec", Chip.sample("ripple8")));
    Monitor cancelled =
        new Monitor() {
          @Override
          public void show(String task, double fraction) {}

          @Override
          public boolean isCancelled() {
            return true;
          }
        };
    assertThatThrownBy(() -> program.note(new Alics.Options(Chip.LIBRARY, null, false), cancelled))
        .isInstanceOf(CancellationException.class);
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = "=>",
      textBlock =
          """
          FUNC g = (BIT a) [2]BIT : a; FUNC f = (BIT a) BIT : a; f => does not use: The result of g must be [1:2]BIT
          FUNC f = ([2]BIT a) BIT : CASE a IN [1]: a[1], [2]: a[2] ESAC; f => yields zeros
          FUNC f = ([2]BIT a) BIT : CASE a IN [4]: a[1] OUSE a[2] ESAC; f => never is 4
          FUNC f = ([1:0]BIT a; [0:1]BIT b) []BIT : a APPEND b; f => reverse order
          FUNC f = ([1:0]BIT a) [1:0]BIT : REV a; f => moves no element
          FUNC f = (BIT a, b) BIT : CODE "and2"; f => built from other gates
          FUNC f = (BIT a, b) BIT : (a; b); f => not used
          FUNC f = ([2]BIT a) [2]BIT : SIPOLOLE PISOLE a; f => complete from cycle 2
          """)
  void whatMaySurpriseGetsANote(String program, String note) {
    assertThat(new Chip(program).warnings()).singleElement().asString().contains(note);
  }

  @Test
  void damagedProgramsNeverCrashTheCompiler() {
    Random random = new Random(1);
    int refused = 0;
    int trials = Integer.getInteger("maskbook.alics.damages", 100);
    for (String sample :
        List.of("ripple8", "equals8", "rotate", "moore-adder", "mealy-adder", "detector")) {
      List<String> words =
          Pattern.compile("(?s)/\\*.*?\\*/|\\w+|<-|\\S")
              .matcher(Chip.sample(sample))
              .results()
              .map(MatchResult::group)
              .filter(word -> !word.startsWith("/*"))
              .toList();
      for (int trial = 0; trial < trials; trial++) {
        List<String> damaged = new ArrayList<>(words);
        String other = words.get(random.nextInt(words.size()));
        damaged.set(
            random.nextInt(words.size()),
            List.of("", "SKIP", other, other + " " + words.get(random.nextInt(words.size())))
                .get(random.nextInt(4)));
        String text = String.join(" ", damaged).replace("\" xor2 \"", "\"xor2\"");
        Throwable outcome = catchThrowable(() -> new Chip(text));
        if (outcome != null) {
          assertThat(outcome)
              .as(text)
              .isInstanceOfSatisfying(
                  InputException.class,
                  mistake -> assertThat(mistake.diagnostic().span()).as(text).isNotNull());
          refused++;
        }
      }
    }
    assertThat(refused).isBetween(trials, 6 * trials - 1);
  }
}
