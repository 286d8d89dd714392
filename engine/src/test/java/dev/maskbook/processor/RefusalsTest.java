package dev.maskbook.processor;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.maskbook.flow.Design;
import dev.maskbook.flow.Settings;
import dev.maskbook.source.InputException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class RefusalsTest {
  private static final String FRAME =
      "width(8). main :- mem(0, X), f(X, Y), Y > 0, assert(mem(1, Y)).\n";

  private static Design design(String clauses) {
    return Oracles.design(FRAME + clauses.replace('~', '\n'), Settings.DEFAULT);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      quoteCharacter = '`',
      textBlock =
          """
          f(X, X).~f(_, 1).                                   # line 2, column 1  # second solution in 'f(_, 1)' on line 3
          f(X, 1) :- X >= 0.~f(X, 2) :- X =< 0.               # line 2, column 1  # second solution
          f(X, Y) :- ( Y = X ; Y = 2 ).                       # line 2, column 14 # second solution
          f(0, 1).~f(X, Y) :- Z is X - 1, f(Z, Y).            # line 2, column 1  # second solution
          f(X, Y) :- X > 0, Z is X - 1, f(Z, Y).~f(X, X).     # line 2, column 1  # second solution
          f(X, X).~f(X, _) :- assert(mem(X, 1)), fail.        # line 2, column 1  # second solution
          f(0, 1) :- !.~f(X, Y) :- f(X, Z), Y is Z + 1.       # line 3, column 12 # not in tail position
          f(X, Y) :- g(X, Y).~g(X, Y) :- \\+ f(X, Y).         # line 3, column 15 # not in tail position
          f(X, [X]).                                          # line 1, column 39 # a structure or a list
          f(_, Y) :- Y = f(Y).                                # line 2, column 12 # or hold itself
          f(X, Y) :- f(s(X), Y).                              # line 2, column 1  # cannot grow without end
          f(X, 1) :- mem(X, go, _), mem(1, go, _, _).         # line 2, column 27 # same number of operands
          f(X, 1) :- mem(X, go, _, _).~operand_widths(4, 4).  # line 3, column 1  # too few for the operands
          f(X, 1) :- mem(X, go, _, _).~operand_widths(4).     # line 3, column 1  # for each operand
          f(X, Y) :- Y = X + 1.                               # line 2, column 16 # with 'is'
          f(_, Y) :- Y is Z + 1.                              # line 2, column 17 # 'Z' is unbound
          f(_, Y) :- mem(_, Y).                               # line 2, column 16 # '_' is unbound
          f(0, _) :- !.~f(X, X).                              # line 1, column 39 # only some of the alternatives
          f(0, none) :- !.~f(X, X).                           # line 1, column 39 # is an atom after some
          f(X, Y) :- Y is X + one.                            # line 2, column 21 # not a number
          f(X, Y) :- doble(X, Y).~double(X, X).               # line 2, column 12 # Did you mean 'double/2'?
          f(X, X) :- write(X).                                # line 2, column 12 # write/1 is not defined
          f(X, X) :- assert(r(X, X, X)).                      # line 2, column 19 # an index and one word
          f(X, X) :- assert(X).                               # line 2, column 19 # written out
          f(X, X) :- assert(r(X)).~r(1).~r(2).                # line 4, column 1  # already has a word
          f(X, X) :- assert(r(X)).~r(1) :- true.              # line 3, column 1  # only facts
          f(X, X) :- assert(r(X)).~r(idle).                   # line 2, column 21 # holds atoms
          f(X, X) :- assert(r(0, X)).~r(a, 1).                # line 2, column 21 # all numbers or all atoms
          f(X, Y) :- assert(r(X, X)), r(X, Y).                # line 2, column 19 # words of a register file
          f(X, Y) :- Y is X + 128.                            # line 2, column 21 # too wide
          f(X, 1) :- mem(X, go, N), g(N).~g(100).~g(0).~g(1) :- mem(1, up, _).# line 3, column 3 # operand field
          f(X, Y) :- Y is X / 3.                              # line 2, column 19 # no hardware for '/' with 2
          f(X, Y) :- Y is X mod 0.                            # line 2, column 23 # divides by zero
          f(X, Y) :- Y is X * 0.5.                            # line 2, column 21 # whole number
          f(X, X).~width(9).                                  # line 3, column 1  # given twice
          f(X, X).~:- include(more).                          # line 3, column 1  # not run here
          """)
  void whatHardwareCannotDoIsRefusedWhereItStands(String clauses, String place, String reason) {
    assertThatThrownBy(() -> design(clauses).processor())
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll(place + ":", reason);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "f(X, 1) :- X > 3.~f(X, 2) :- X < 3.~f(3, 4).",
        "f(X, 1) :- X /\\ 1 =:= 1.~f(X, 4) :- X mod 2 =:= 0.~f(X, 2) :- X - X > 0.",
        "f(X, 1) :- size(X, S), S == big.~f(X, 4) :- size(X, S), S \\== big.~size(X, big) :- X > 9,"
            + " !.~size(_, small).",
        "f(X, Y) :- g(X, Y), !.~g(_, 4).~g(_, 2).",
        "f(X, 1) :- X * X > 20.~f(X, 4) :- X * X =< 20.",
        "f(_, 4).~unused([H|_]) :- write(H)."
      })
  void guardsThatExcludeEachOtherNeedNoCut(String clauses) {
    Design design = design(clauses);
    long expected = clauses.contains("f(3, 4)") ? 1 : 4;
    assertThat(design.run("mem(0, 4).", "transfers").word(1)).isEqualTo(expected);
  }

  @Test
  void guardsOnAWordThatChangesNeedACutOnlyIfTheLoopCanFail(@TempDir Path folder) {
    String spec =
        """
        step(At, V) :- mem(At, W), W > 0, V = 0.
        step(At, V) :- mem(At, W), W =< 0, V = 5.
        main :- pass(0).
        pass(At) :- At < 2, step(At, V), retractall(mem(At, _)), assert(mem(At, V)), To is At + 1, pass(To).
        """;
    assertThatThrownBy(() -> Oracles.design(spec, Settings.DEFAULT).processor())
        .hasMessageContainingAll("line 1, column 1", "the memory has changed");
    String caught = spec + "pass(_).";
    String program = "mem(0, 3). mem(1, 4).";
    assertThat(Oracles.design(caught, Settings.DEFAULT).run(program, "transfers").memory())
        .isEqualTo(Oracles.prolog(caught, program, folder))
        .isNotEqualTo(Oracles.prolog(spec, program, folder));
  }

  @Test
  void aLoopThatCouldFailBackIntoAnEarlierPassIsRefused() {
    String spec =
        "main :- f(0).\nf(N) :- N < 5, M is N + 1, f(M).\nf(N) :- N < 3, assert(mem(0, N)).";
    assertThatThrownBy(() -> Oracles.design(spec, Settings.DEFAULT).processor())
        .hasMessageContainingAll("line 2", "second solution");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      quoteCharacter = '`',
      textBlock =
          """
          mem(0, lod, 1).           # column 8  # Did you mean 'load'?
          mem(0, load, 8192).       # column 14 # 0 to 8191
          mem(0, load, -1).         # column 14 # unsigned
          mem(0, load, x).          # column 14 # whole number
          mem(0, 32768).            # column 8  # too wide
          mem(70000, 1).            # column 5  # too wide
          mem(0, 1). mem(0, 2).     # column 12 # already has a word
          mem(0, 1) :- true.        # column 1  # only facts
          """)
  void mistakesInAProgramAreLocated(String program, String place, String reason) {
    assertThatThrownBy(
            () -> Oracles.design(Machines.ACCUMULATOR, Settings.DEFAULT).run(program, "spec"))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll("program, line 1, " + place + ":", reason);
  }
}
