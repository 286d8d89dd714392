package dev.maskbook.prolog;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.maskbook.run.Monitor;
import dev.maskbook.source.InputException;
import dev.maskbook.source.Source;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TermReaderTest {
  private static String canonical(Term term) {
    return term.arguments().isEmpty()
        ? term.name()
        : term.arguments().stream()
            .map(TermReaderTest::canonical)
            .collect(Collectors.joining(" ", term.name() + "<", ">"));
  }

  private static List<Term> read(String text) {
    return TermReader.program(Source.of("t", text), Monitor.NONE);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      quoteCharacter = '`',
      textBlock =
          """
          a :- b, c ; d -> e.        # :-<a ;<,<b c> -><d e>>>
          X is 1 - 2 - 3 * -4.       # is<X -<-<1 2> *<3 -4>>>
          X is A-1 << 2 xor \\ B.    # is<X -<A xor<<<<1 2> \\<B>>>>
          f(- 1, -(1), - a, -).      # f<-<1> -<1> -<a> ->
          :- dynamic mem/2, mem/3.   # :-<dynamic<,</<mem 2> /<mem 3>>>>
          \\+ (a, b).                # \\+<,<a b>>
          f([], [1, 2|T], {a}).      # f<[] [|]<1 2 T> {}<a>>
          f(a -> b ; c, (d, e)).     # f<;<-><a b> c> ,<d e>>
          [a ; b, c :- d|T].         # [|]<;<a b> :-<c d> T>
          f(0xff, 0b11, 0'a, 1.5e3). # f<255 3 97 1.5e3>
          'it''s\\x41\\'/* c */.% d  # it'sA
          """)
  void readsOperatorsNumbersAndQuotes(String text, String expected) {
    assertThat(read(text)).map(TermReaderTest::canonical).containsExactly(expected);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      quoteCharacter = '`',
      textBlock =
          """
            a = b = c.    # column 7 # without parentheses
            Run(a).       # column 1 # small letter
            f (a).        # column 1 # No space
            a :- X <= 1.  # column 7 # '=<'
            f(a, ).       # column 6 # Expected a name
            a :- X ≤ 1.   # column 8 # as '=<'
          f('a).        # column 3 # closing quote
            a /* b        # column 3 # never closed
          """)
  void locatesMistakes(String text, String place, String message) {
    assertThatThrownBy(() -> read(text))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll(place + ":", message);
  }

  @Test
  void dataFilesMayUseAnyWordAsAName() {
    assertThat(TermReader.clauses(Source.of("t", "2x = Not (A).y = f(007)."), Monitor.NONE))
        .map(TermReaderTest::canonical)
        .containsExactly("=<2x Not<A>>", "=<y f<007>>");
  }

  @Test
  void depthIsLimitedButLengthIsNot() {
    assertThat(read("[" + "1,".repeat(50_000) + "1].").get(0).arity()).isEqualTo(50_001);
    for (String deep : List.of("(".repeat(50_000), "1+".repeat(50_000), "a;".repeat(50_000))) {
      assertThatThrownBy(() -> read(deep + "1.")).hasMessageContaining("levels of nesting");
    }
    String goals =
        IntStream.range(0, 50_000).mapToObj(i -> "g" + i).collect(Collectors.joining(", "));
    assertThat(
            read(goals + ".").get(0).operands(",").stream()
                .map(Term::name)
                .collect(Collectors.joining(", ")))
        .isEqualTo(goals);
  }
}
