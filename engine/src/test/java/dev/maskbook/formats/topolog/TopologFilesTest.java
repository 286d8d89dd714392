package dev.maskbook.formats.topolog;

import static dev.maskbook.testing.Bombs.MANY;
import static dev.maskbook.testing.Bombs.bomb;
import static dev.maskbook.testing.Bombs.nested;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.maskbook.formats.UserFiles;
import dev.maskbook.run.Monitor;
import dev.maskbook.source.InputException;
import dev.maskbook.source.Source;
import dev.maskbook.testing.ReaderContract;
import dev.maskbook.testing.Samples;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class TopologFilesTest extends ReaderContract {
  @Override
  protected String suffix() {
    return "topo";
  }

  @Override
  protected String sample() {
    return """
    use(standard). /* It's first-rate. */
    chain(0, A, Y) :- Y = compl(A).
    chain(N, A, Y) :- N > 0, M is N - 1, Next = compl(A), ( M mod 2 =:= 0 -> chain(M, Next, Y) ; inv(Next, Y) ).
    all([], _).
    all([A|Rest], Y) :- Y = transmit(A, first), all(Rest, Y).
    chain(3, 'flag', flip).
    all([flag, 'a-b'], shared).
    forall(between(1, 2, I), xor(a(I - 1), bit(b, 2 ** I), s(I))).
    y = aoi(or(and([flip, b(2)]), c)). order(y, [flip, b(2), c]). size(y, 4.5, 2 * 4).
    z = domino(and(y, c), clock). k = pass(gnd, c).
    leftEdge([c, clock]). feed(through). pairedSignals(first, z). rows(2). mirror.
    """;
  }

  @Override
  protected String commented(String words) {
    return "% " + words + "\n" + sample();
  }

  @Override
  protected Object read(Path file) {
    TopologReader.Result result = read(UserFiles.text(file));
    return List.of(
        result.circuit().transistors(), result.circuit().nets().toString(), result.requests());
  }

  private static TopologReader.Result read(Source source) {
    return TopologReader.read(source, "cell", Samples.SCN3ME, false, Monitor.NONE);
  }

  static Stream<Arguments> bombs() {
    return Stream.of(
        bomb("parentheses", "y = compl(" + nested("(", "a", ")", MANY) + ").", "levels of nesting"),
        bomb("a list", "y = compl(and([" + "a,".repeat(MANY) + "a])).", "signals in a formula"),
        bomb("an index", "y = compl(a(99999999999999999999)).", "too large"),
        bomb(
            "loops",
            "forall(between(1, 1000, I), forall(between(1, 200000, J), true)).",
            "turns of all loops"),
        bomb(
            "calls that double",
            "m(0, A) :- _ = compl(A). m(N, A) :- M is N - 1, m(M, A), m(M, A). m(60, a).",
            "equations and facts"));
  }

  @ParameterizedTest
  @MethodSource
  void bombs(String text, String refusal) {
    assertThatThrownBy(() -> read(Source.of("spec", text)))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll("spec, line 1", refusal);
  }

  @Test
  void aDeepFormulaAtTheEndOfALongRecursionFitsTheStack() {
    String text =
        "c(0, A, Y) :- Y = compl("
            + nested("and(", "A", ")", 250)
            + "). c(N, A, Y) :- M is N - 1, c(M, A, Y). c(2000, a, y).";
    assertThat(read(Source.of("spec", text)).circuit().transistors()).hasSize(2);
  }
}
