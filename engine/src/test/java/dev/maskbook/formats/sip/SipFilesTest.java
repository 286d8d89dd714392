package dev.maskbook.formats.sip;

import static dev.maskbook.testing.Bombs.MANY;
import static dev.maskbook.testing.Bombs.bomb;
import static dev.maskbook.testing.Bombs.nested;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.maskbook.formats.UserFiles;
import dev.maskbook.run.Monitor;
import dev.maskbook.source.InputException;
import dev.maskbook.source.Source;
import dev.maskbook.sticks.Sticks;
import dev.maskbook.testing.ReaderContract;
import dev.maskbook.testing.Samples;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class SipFilesTest extends ReaderContract {
  private static final String WIRE = "cell(w). wire(m1, pt(0, 0), pt(1, 0), 3, a). ";

  @Override
  protected String suffix() {
    return "sip";
  }

  @Override
  protected String sample() {
    return """
    cell(inverter(N, P)) :- /* It's first-rate. */
      Top is 5 - 1, wire(m1, pt(0, -1), pt(4, -1), 6, gnd), assert(wire(m1, pt(0, Top), pt(4, Top), 6, vdd)),
      half(nd, -1, 1, N), half(pd, Top, 3, P), parameter(first, pt(2, 1)), modtsize(first, 4.5, 2),
      wire(p, pt(2, 1), pt(2, 3), 2), wire(p, pt(0, 2), pt(2, 2), 2, 'in'),
      wire(m1, pt(3, 1), pt(3, 3), 3), wire(m1, pt(3, 2), pt(4, 2), 3, out), !.
    half(Type, Rail, Y, Width) :-
      trans(Type, pt(1, Y), pt(2, Y), pt(3, Y), Width, 2), each([1, 3], Y),
      ( Rail \\= Y -> wire(m1, pt(1, Rail), pt(1, Y), 4) ; true ).
    each([], _).
    each([X|Rest], Y) :- cont(m1d, (X, Y), nof), each(Rest, Y).
    cell(flag).
    pin(m2, pt(0, 1), 'flag').
    :- forall(between(1, 2, Y), wire(m2, pt(0, Y), pt(1, Y), 3, _)).
    cell(top, column([rename(array(inverter(4, 8), 2, 1), [in = flip]), mirror_y(flag)], by_name)).
    """;
  }

  @Override
  protected String commented(String words) {
    return "% " + words + "\n" + sample();
  }

  @Override
  protected Object read(Path file) {
    return read(UserFiles.text(file));
  }

  private static Sticks read(Source source) {
    return SipReader.read(source, "cell", null, Samples.SCN3ME, faulty -> {}, Monitor.NONE)
        .sticks();
  }

  @Override
  protected int damagedFiles() {
    return 150;
  }

  static Stream<Arguments> bombs() {
    String doubling = "d(0, a). d(N, f(X, X)) :- N > 0, M is N - 1, d(M, X). ";
    return Stream.of(
        bomb("parentheses", ":- X is " + nested("(", "1", ")", MANY) + ".", "levels of nesting"),
        bomb("a term that doubles", doubling + ":- d(60, X), wire(X).", "hold at one time"),
        bomb("endless lists", ":- X = [a|X], Y = [a|Y], X = Y.", "steps of running"),
        bomb(
            "a cell in itself",
            "cell(c(N), c(M)) :- M is N + 1. cell(top, c(0)).",
            "levels of hierarchy"),
        bomb(
            "a cell deep in itself",
            "cell(c(N), "
                + nested("rotate(", "c(M)", ")", 200)
                + ") :- M is N + 1. cell(top, c(0)).",
            "levels of nesting"),
        bomb(
            "a cell that doubles",
            WIRE
                + "cell(c(0), w) :- !. cell(c(N), row([c(M), c(M)])) :- M is N - 1. cell(top,"
                + " c(60)).",
            "elements in a cell"),
        bomb("an array", WIRE + "cell(top, array(w, 1000000, 1000000)).", "elements in a cell"),
        bomb(
            "copies",
            WIRE
                + "cell(b, array(w, 1, 200)). cell(top, row(["
                + "rotate(b), ".repeat(5000)
                + "b])).",
            "all joins together"));
  }

  @ParameterizedTest
  @MethodSource
  void bombs(String text, String refusal) {
    assertThatThrownBy(() -> read(Source.of("spec", text)))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll("spec, line 1", refusal);
  }

  @Test
  void longListsAndLongBodiesAreNotDeep() {
    String rules =
        """
        down(0, []) :- !.
        down(N, [N|Rest]) :- M is N - 1, down(M, Rest).
        sum([], Sum, Sum).
        sum([N|Rest], Before, Sum) :- After is Before + N, sum(Rest, After, Sum).
        """;
    String goals =
        ":- down(1000, Built), member(1, Built), sum(["
            + "1, ".repeat(20_000)
            + "1], 0, X), "
            + "true, ".repeat(5000)
            + "wire(m1, pt(0, 0), pt(X, 0), 3, a).";
    assertThat(read(Source.of("spec", rules + goals)).bounds().right()).isEqualTo(20_001);
  }
}
