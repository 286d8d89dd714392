package dev.maskbook.prolog;

import static java.util.Objects.requireNonNull;

import dev.maskbook.run.Monitor;
import dev.maskbook.source.InputException;
import dev.maskbook.source.Name;
import dev.maskbook.source.Source;
import dev.maskbook.source.Span;
import java.util.ArrayList;
import java.util.List;

/**
 * Reads the part of Prolog's syntax that facts need: atoms, compound terms, {@code =} between two
 * terms, and comments.
 */
public final class TermReader {
  private static final int DEEPEST = 200;

  private final Source source;
  private final String text;
  private int at;
  private int lastEnd;

  private TermReader(Source source) {
    this.source = source;
    text = source.text();
    at = source.start();
    lastEnd = at;
  }

  /** The clauses, each of which ends in a full stop. */
  public static List<Term> clauses(Source source, Monitor monitor) {
    TermReader reader = new TermReader(source);
    List<Term> clauses = new ArrayList<>();
    for (reader.skipBlank(); reader.at < reader.text.length(); reader.skipBlank()) {
      monitor.checkpoint();
      Term left = reader.term(0);
      if (reader.take('=')) {
        Name equals = Name.at(source.span(reader.lastEnd - 1, reader.lastEnd));
        Term right = reader.term(0);
        left =
            new Term(
                equals, List.of(left, right), source.span(left.span().start(), right.span().end()));
      }
      reader.expect('.', "a full stop to end the clause");
      clauses.add(left);
    }
    return clauses;
  }

  private Term term(int depth) {
    Name functor = atom();
    Span start = requireNonNull(functor.span());
    if (depth > DEEPEST) {
      throw new InputException(
          start, "Terms are nested more than " + DEEPEST + " deep, which is the limit.");
    }
    List<Term> arguments = new ArrayList<>();
    if (take('(')) {
      do {
        arguments.add(term(depth + 1));
      } while (take(','));
      expect(')', "',' or ')'");
    }
    return new Term(functor, arguments, source.span(start.start(), lastEnd));
  }

  private Name atom() {
    skipBlank();
    int start = at;
    if (take('\'')) {
      int close = text.indexOf('\'', at);
      if (close <= at || close > source.endOfLine(at)) {
        throw new InputException(
            source.span(start, at),
            "A quoted name needs at least one character and a closing quote on its line.");
      }
      at = close + 1;
      lastEnd = at;
      return new Name(text.substring(start + 1, close), source.span(start, at));
    }
    while (at < text.length()
        && (Character.isLetterOrDigit(text.charAt(at)) || text.charAt(at) == '_')) {
      at++;
    }
    if (at == start) {
      throw new InputException(
          at < text.length() ? source.span(at, at + 1) : source.span(lastEnd, lastEnd),
          "Expected a name here.");
    }
    lastEnd = at;
    return Name.at(source.span(start, at));
  }

  private boolean take(char symbol) {
    skipBlank();
    boolean found = at < text.length() && text.charAt(at) == symbol;
    if (found) {
      lastEnd = ++at;
    }
    return found;
  }

  private void expect(char symbol, String description) {
    if (!take(symbol)) {
      throw new InputException(source.span(lastEnd, lastEnd), "Expected " + description + " here.");
    }
  }

  private void skipBlank() {
    while (at < text.length()) {
      if (text.charAt(at) == '%') {
        at = source.endOfLine(at);
      } else if (text.startsWith("/*", at)) {
        if (text.indexOf("*/", at + 2) < 0) {
          throw new InputException(source.span(at, at + 2), "This comment is never closed.");
        }
        at = text.indexOf("*/", at + 2) + 2;
      } else if (Character.isWhitespace(text.charAt(at))) {
        at++;
      } else {
        return;
      }
    }
  }
}
