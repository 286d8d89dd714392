package dev.maskbook.alics;

import dev.maskbook.source.InputException;
import dev.maskbook.source.Name;
import dev.maskbook.source.Nesting;
import dev.maskbook.source.Spelling;
import dev.maskbook.source.TokenCursor;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A position in a program's tokens, which can look past brackets and declarers. */
final class Tokens extends TokenCursor<AlicsToken> {
  private final List<AlicsToken> tokens;
  private final DeclaredWords vocabulary;
  private final Nesting nesting = new Nesting();
  private final int[] closers;
  private final int[] declarerEnds;

  Tokens(List<AlicsToken> tokens, DeclaredWords vocabulary) {
    super(tokens.iterator()::next);
    this.tokens = tokens;
    this.vocabulary = vocabulary;
    closers = new int[tokens.size()];
    Arrays.fill(closers, tokens.size() - 1);
    Deque<Integer> open = new ArrayDeque<>();
    for (int i = 0; i < tokens.size(); i++) {
      AlicsToken token = tokens.get(i);
      if (token.is("(") || token.is("[")) {
        open.push(i);
      } else if ((token.is(")") || token.is("]")) && !open.isEmpty()) {
        closers[open.pop()] = i;
      }
    }
    // From the back, so that a long chain of subscripts is not searched again at every link.
    declarerEnds = new int[tokens.size()];
    for (int i = tokens.size() - 1; i >= 0; i--) {
      declarerEnds[i] = findDeclarerEnd(i);
    }
  }

  /** The token at a position; the end for any beyond it. */
  AlicsToken get(int position) {
    return tokens.get(Math.max(0, Math.min(position, tokens.size() - 1)));
  }

  /** The token after the next. */
  AlicsToken second() {
    return get(position() + 1);
  }

  boolean acceptOperator(String symbol) {
    return acceptIf(peek().isOperator(symbol));
  }

  Name identifier() {
    return expect(peek().kind() == AlicsToken.Kind.IDENTIFIER, "an identifier").name();
  }

  /** The position after the bracket that closes the one at a position. */
  int pastBracket(int position) {
    return closers[Math.min(position, closers.length - 1)] + 1;
  }

  /** The position after the declarer that starts at a position, or -1 if none does. */
  int pastDeclarer(int position) {
    return position < declarerEnds.length ? declarerEnds[position] : -1;
  }

  private int findDeclarerEnd(int position) {
    AlicsToken token = get(position);
    AlicsToken next = get(position + 1);
    if (token.is("[")) {
      return pastDeclarer(pastBracket(position));
    }
    if (token.is("SEQ")) {
      return pastDeclarer(position + (next.is("OF") ? 2 : 1));
    }
    if (token.is("FUNC")) {
      return pastDeclarer(next.is("(") ? pastBracket(position + 1) : position + 1);
    }
    if ((token.is("STRUCT") || token.is("UNION")) && next.is("(")) {
      return pastBracket(position + 1);
    }
    if (token.kind() != AlicsToken.Kind.MODE) {
      return -1;
    }
    boolean boundsFollow =
        next.is("[") && get(pastBracket(position + 1)).kind() == AlicsToken.Kind.IDENTIFIER;
    return boundsFollow ? pastBracket(position + 1) : position + 1;
  }

  /** Whether the tokens from a position up to the present one hold these texts in a row. */
  boolean passed(int start, String... texts) {
    return IntStream.range(start, position())
        .anyMatch(
            i ->
                IntStream.range(0, texts.length).allMatch(j -> get(i + j).text().equals(texts[j])));
  }

  <T> T nested(Supplier<T> parse) {
    return nesting.within(peek().span(), parse);
  }

  @Override
  protected String hint(AlicsToken found) {
    return Spellings.capitals(found.text());
  }

  /** The error for a word that stands where only a mode, an operator or a keyword can. */
  InputException undeclared(AlicsToken word, String what) {
    Set<String> known = new TreeSet<>(vocabulary.modes());
    if (what.contains("operator")) {
      Stream.of(vocabulary.operators(), Spellings.KEYWORDS, Spellings.OPERATORS)
          .forEach(known::addAll);
    }
    return new InputException(
        word.span(),
        "'%s' is not declared as %s.%s"
            .formatted(word.span().text(), what, Spelling.suggestion(word.text(), known)));
  }
}
