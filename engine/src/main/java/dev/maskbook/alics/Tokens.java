package dev.maskbook.alics;

import dev.maskbook.source.InputException;
import dev.maskbook.source.Name;
import dev.maskbook.source.Span;
import dev.maskbook.source.Spelling;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A position in a program's tokens, which can look past brackets and declarers. */
final class Tokens {
  private static final int MOST_NESTING = 500;

  private final List<Token> tokens;
  private final Vocabulary vocabulary;
  private final int[] closers;
  private int at;
  private int nesting;

  Tokens(List<Token> tokens, Vocabulary vocabulary) {
    this.tokens = tokens;
    this.vocabulary = vocabulary;
    closers = new int[tokens.size()];
    Arrays.fill(closers, tokens.size() - 1);
    Deque<Integer> open = new ArrayDeque<>();
    for (int i = 0; i < tokens.size(); i++) {
      Token token = tokens.get(i);
      if (token.is("(") || token.is("[")) {
        open.push(i);
      } else if ((token.is(")") || token.is("]")) && !open.isEmpty()) {
        closers[open.pop()] = i;
      }
    }
  }

  int position() {
    return at;
  }

  /** The token at a position; the end for any beyond it. */
  Token get(int position) {
    return tokens.get(Math.max(0, Math.min(position, tokens.size() - 1)));
  }

  Token peek() {
    return get(at);
  }

  Token next() {
    return get(at++);
  }

  boolean sees(String... keywords) {
    return Arrays.stream(keywords).anyMatch(peek()::is);
  }

  boolean accept(String keyword) {
    return skipIf(peek().is(keyword));
  }

  boolean acceptEquals() {
    return skipIf(peek().isOperator("="));
  }

  void expect(String keyword) {
    if (!accept(keyword)) {
      throw expected("'" + keyword + "'");
    }
  }

  /** Takes the keyword that closes a clause. */
  void close(String keyword, Token opener) {
    if (!accept(keyword)) {
      throw expected(
          "'"
              + keyword
              + "' to close the '"
              + opener.span().text()
              + "' of line "
              + opener.span().line());
    }
  }

  Name identifier() {
    if (peek().kind() != Token.Kind.IDENTIFIER) {
      throw expected("an identifier");
    }
    return next().name();
  }

  /** From the start of a token to the end of the last one taken. */
  Span since(Token first) {
    return first
        .span()
        .source()
        .span(first.span().start(), Math.max(first.span().start(), get(at - 1).span().end()));
  }

  /** The position after the bracket that closes the one at a position. */
  int pastBracket(int position) {
    return closers[Math.min(position, closers.length - 1)] + 1;
  }

  /** The position after the declarer that starts at a position, or -1 if none does. */
  int pastDeclarer(int start) {
    int position = start;
    while (true) {
      Token token = get(position);
      boolean opens = get(position + 1).is("(");
      if (token.is("[")) {
        position = pastBracket(position);
      } else if (token.is("SEQ")) {
        position += get(position + 1).is("OF") ? 2 : 1;
      } else if (token.is("FUNC")) {
        position = opens ? pastBracket(position + 1) : position + 1;
      } else if ((token.is("STRUCT") || token.is("UNION")) && opens) {
        return pastBracket(position + 1);
      } else if (token.kind() != Token.Kind.MODE) {
        return -1;
      } else {
        return get(position + 1).is("[")
                && get(pastBracket(position + 1)).kind() == Token.Kind.IDENTIFIER
            ? pastBracket(position + 1)
            : position + 1;
      }
    }
  }

  /** Whether the tokens from a position up to the present one hold these texts in a row. */
  boolean passed(int start, String... texts) {
    return IntStream.range(start, at)
        .anyMatch(
            i ->
                IntStream.range(0, texts.length).allMatch(j -> get(i + j).text().equals(texts[j])));
  }

  <T> T nested(Supplier<T> parse) {
    if (++nesting > MOST_NESTING) {
      throw new InputException(
          peek().span(), "This is nested more than " + MOST_NESTING + " deep, which is the limit.");
    }
    T parsed = parse.get();
    nesting--;
    return parsed;
  }

  /** One or more of something, between commas. */
  <T> List<T> list(Supplier<T> item) {
    List<T> items = new ArrayList<>();
    do {
      items.add(item.get());
    } while (accept(","));
    return List.copyOf(items);
  }

  InputException expected(String what) {
    Token found = peek();
    return new InputException(
        found.span(),
        "Expected "
            + what
            + ", but "
            + (found.kind() == Token.Kind.END
                ? "the text ends here."
                : "found '" + found.span().text() + "'." + Spellings.capitals(found.text())));
  }

  /** The error for a word that stands where only a mode, an operator or a keyword can. */
  InputException undeclared(Token word, String what) {
    Set<String> known = new TreeSet<>(vocabulary.modes());
    if (what.contains("operator")) {
      Stream.of(vocabulary.operators(), Spellings.KEYWORDS, Spellings.OPERATORS)
          .forEach(known::addAll);
    }
    return new InputException(
        word.span(),
        "'"
            + word.span().text()
            + "' is not declared as "
            + what
            + "."
            + Spelling.suggestion(word.text(), known));
  }

  private boolean skipIf(boolean condition) {
    at += condition ? 1 : 0;
    return condition;
  }
}
