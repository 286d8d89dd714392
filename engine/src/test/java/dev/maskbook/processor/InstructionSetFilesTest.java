package dev.maskbook.processor;

import static dev.maskbook.testing.Bombs.MANY;
import static dev.maskbook.testing.Bombs.bomb;
import static dev.maskbook.testing.Bombs.nested;
import static dev.maskbook.testing.Bombs.numbered;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import dev.maskbook.flow.Design;
import dev.maskbook.flow.Settings;
import dev.maskbook.run.Monitor;
import dev.maskbook.source.InputException;
import dev.maskbook.source.Source;
import dev.maskbook.testing.ReaderContract;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class InstructionSetFilesTest extends ReaderContract {
  private static final String MAIN = "main :- mem(0, X), %s, assert(mem(1, Y)).\n";

  @Override
  protected String suffix() {
    return "pl";
  }

  @Override
  protected String sample() {
    return """
    :- dynamic mem/2, mem/3. /* It's a first-rate machine. */
    width(8).
    main :- run(0, -1).
    run(Pc, Acc) :- mem(Pc, Op, Arg), Next is Pc + 1, do(Op, Arg, Acc, New), run(Next, New).
    do(fill, Arg, Acc, Acc) :- retractall(mem(Arg, _)), assertz(mem(Arg, Acc)).
    do('sub-flag', Arg, Acc, New) :- mem(Arg, Word), ( Word > Acc -> New is Word - Acc ; New is 0x0f /\\ Word ).
    do(flip, _, Acc, New) :- \\+ Acc =:= 0, !, New is -Acc << 1.
    do(flip, _, _, 0'a). % a "comment"
    mem(0, 'sub-flag', 9). mem(1, flip, _). mem(2, 'fill', 8). mem(3, stop, _). mem(9, 20).
    """;
  }

  @Override
  protected String commented(String words) {
    return "% " + words + "\n" + sample();
  }

  @Override
  protected Object read(Path file) {
    Processor processor = Design.read(file).processor();
    return List.of(
        processor.registerProlog(),
        processor.runSpec(processor.ownProgram(), 100, Monitor.NONE).memory(),
        processor.runTransfers(processor.ownProgram(), 100, Monitor.NONE).memory());
  }

  @Override
  protected int damagedFiles() {
    return 80;
  }

  static Stream<Arguments> bombs() {
    return Stream.of(
        bomb(
            "parentheses",
            MAIN.formatted("Y is " + nested("(", "X", ")", MANY)),
            "levels of nesting"),
        bomb("operators", MAIN.formatted("Y is X" + "+X".repeat(MANY)), "levels of nesting"),
        bomb("goals", MAIN.formatted("true,".repeat(MANY) + "Y = X"), "terms in a clause"),
        bomb("digits", MAIN.formatted("Y = " + "9".repeat(MANY)), "characters in a word"),
        bomb("width", "width(1000000000).\n" + MAIN.formatted("Y = X"), "from 2 to 64"),
        bomb("address", MAIN.formatted("Y = X") + "mem(99999999999999999999, 1).", "too wide"),
        bomb(
            "clauses",
            MAIN.formatted("t(X, Y)") + numbered(2000, "t($, $). "),
            "clauses of a predicate"),
        bomb(
            "arguments",
            MAIN.formatted("Y = X, t(" + "0,".repeat(200) + "0)") + "t(" + "_,".repeat(200) + "_).",
            "arguments of a predicate"),
        bomb(
            "calls",
            MAIN.formatted("p0(X, Y)") + numbered(500, "p$(A, B) :- p$$(A, B). ") + "p500(A, A).",
            "levels of hierarchy"),
        bomb(
            "calls that double",
            MAIN.formatted("p0(X, Y)")
                + numbered(60, "p$(A, C) :- p$$(A, B), p$$(B, C). ")
                + "p60(A, B) :- B is A + A.",
            "with calls expanded"));
  }

  @ParameterizedTest
  @MethodSource
  void bombs(String text, String refusal) {
    assertThatThrownBy(() -> Oracles.design(text, Settings.DEFAULT).processor())
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll("machine, line", refusal);
  }

  @Test
  void aLongRowOfTestsOnFieldsDoesNotMultiplyTheControllersRows() {
    String goals = numbered(12, "mem($$, V$), ") + numbered(12, "V$ /\\ 15 =\\= 5, ") + "Y = X";
    Design design = Oracles.design("width(6).\n" + MAIN.formatted(goals), Settings.DEFAULT);
    String words = "mem(0, 9). " + numbered(11, "mem($$, 4). ");
    assertThat(design.run(words + "mem(12, 6).", "gates").word(1)).isEqualTo(9);
    assertThat(design.run(words + "mem(12, 21).", "gates").word(1)).isEqualTo(4);
  }

  @Test
  void aTableLongerThanTheFactsThatAreKeptIsStillDeterminate() {
    Design design =
        Oracles.design(
            "width(9).\n" + MAIN.formatted("t(X, Y), Y > 0") + numbered(140, "t($, $$). "),
            Settings.DEFAULT);
    for (int key : List.of(0, 128, 139)) {
      assertThat(design.run("mem(0, " + key + ").", "transfers").word(1)).isEqualTo(key + 1);
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "once(X =:= 1 ; X =:= 2), Y is X + 16'1F",
        "ignore(X > 5 -> fail ; true), not(X = 3 ; X = 4), Y is 2'101 + 0b1_0000 + X"
      })
  void scriptsMeanWhatTheyDoInSwiProlog(String goals, @TempDir Path folder) {
    String spec = "width(8).\n" + MAIN.formatted(goals);
    String shebang = "#!/usr/bin/env swipl\n";
    Design design = Oracles.design(shebang + spec, Settings.DEFAULT);
    Run run = design.run(Source.of("two.pl", shebang + "mem(0, 2)."), "transfers");
    assertThat(run.memory()).hasSize(2).isEqualTo(Oracles.prolog(spec, "mem(0, 2).", folder));
    assertThat(run.program()).isEqualTo("two.pl");
    assertThat(design.program().name()).isEqualTo("machine");
  }

  /** The three languages share a reader, and none has a way out of it. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {"pl | main.", "sip | wire(m1, pt(0, 0), pt(1, 0), 3, a).", "topo | y = compl(a)."})
  void directivesDoNothing(String suffix, String spec, @TempDir Path folder) {
    Path victim = folder.resolve("victim");
    for (String goal :
        List.of("shell('touch $')", "open('$', write, S)", "tell('$')", "consult('$')", "['$']")) {
      for (String directive :
          List.of(":- G.", "?- G.", ":- initialization(G).", "main :- G.\n:- main.")) {
        String text =
            directive.replace("G", goal).replace("$", victim.toString().replace('\\', '/'))
                + "\n"
                + spec;
        Throwable outcome =
            catchThrowable(
                () -> Design.parse(Source.of("spec", text), suffix, Settings.DEFAULT).circuit());
        if (!suffix.equals("pl") || !directive.contains("initialization")) {
          assertThat(outcome)
              .as(text)
              .isInstanceOf(InputException.class)
              .hasMessageContaining("spec, line 1");
        }
        assertThat(folder).as(text).isEmptyDirectory();
      }
    }
  }
}
