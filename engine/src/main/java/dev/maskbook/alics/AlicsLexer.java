package dev.maskbook.alics;

import dev.maskbook.source.Comments;
import dev.maskbook.source.Lexeme;
import dev.maskbook.source.Limit;
import dev.maskbook.source.Source;
import dev.maskbook.source.Span;
import dev.maskbook.source.TextCursor;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Cuts text into words, numbers, strings, punctuation and runs of symbols. Only the {@link
 * DeclaredWords} can tell what the words are, and where a run of symbols divides.
 */
final class AlicsLexer {
  static final Limit TOKENS = new Limit("ALICS", 1_000_000, "words and symbols in a program");

  private static final Comments COMMENTS = Comments.lines("//").andBlocks();
  private static final String SYMBOLS = "+-*/<>%&!~?=:|^@\\≠≤≥←×÷¬∧∨⊕";
  private static final String PUNCTUATION = "()[],;.";
  private static final Pattern HASH_COMMENT = Pattern.compile("#(?:[^#\n]++#|[^\n]*+)");
  private static final Pattern WORD_COMMENT_END = Pattern.compile("(?s).*?\\bCOMMENT\\b");
  private static final Pattern WORD = Pattern.compile("[\\p{L}_][\\p{L}\\p{M}\\p{N}_]*+");
  private static final Pattern NUMBER = Pattern.compile("[0-9]\\w*+");
  private static final Pattern STRING = Pattern.compile("\"[^\"\n]*+\"|'[^'\n]*+'");

  private final TextCursor text;
  private final List<AlicsToken> tokens = new ArrayList<>();
  private boolean startsLine = true;

  private AlicsLexer(Source source) {
    // A string only names a cell, so it too is read as it was typed.
    text = new TextCursor(source.plain(""), COMMENTS);
  }

  static List<AlicsToken> tokens(Source source) {
    return new AlicsLexer(source).all();
  }

  private List<AlicsToken> all() {
    for (text.skipBlank(); !text.atEnd(); startsLine |= text.skipBlank()) {
      scan();
    }
    int end = tokens.isEmpty() ? text.position() : tokens.get(tokens.size() - 1).span().end();
    tokens.add(new AlicsToken(AlicsToken.Kind.END, "", text.span(end, end), true));
    return tokens;
  }

  private void scan() {
    int start = text.position();
    if (text.sees("#")) {
      text.match(HASH_COMMENT);
    } else if (text.seesOneOf(PUNCTUATION)) {
      text.next();
      add(AlicsToken.Kind.KEYWORD, start);
    } else if (text.seesOneOf(SYMBOLS)) {
      text.takeWhile(symbol -> SYMBOLS.indexOf(symbol) >= 0 && !text.seesComment());
      add(AlicsToken.Kind.OPERATOR, start);
    } else if (text.match(WORD) != null) {
      if (text.since(start).text().equals("COMMENT")) {
        skipComment(text.since(start));
      } else {
        add(AlicsToken.Kind.IDENTIFIER, start);
      }
    } else if (text.match(NUMBER) != null) {
      add(AlicsToken.Kind.NUMBER, start);
    } else if (text.match(STRING) != null) {
      add(AlicsToken.Kind.STRING, start);
    } else {
      throw text.error(
          text.sees("\"")
              ? "This string is not closed on its line."
              : TextCursor.shown(text.peek()) + " has no meaning in ALICS.");
    }
  }

  private void skipComment(Span opener) {
    Matcher comment = text.match(WORD_COMMENT_END);
    if (comment == null) {
      throw TextCursor.unclosed(opener, "comment");
    }
    startsLine |= comment.group().contains("\n");
  }

  private void add(AlicsToken.Kind kind, int start) {
    Span span = text.since(start);
    TOKENS.check(tokens.size() + 1, span);
    if (kind != AlicsToken.Kind.NUMBER) {
      Lexeme.LENGTH.check(span.end() - start, span);
    }
    tokens.add(new AlicsToken(kind, span.text(), span, startsLine));
    startsLine = false;
  }
}
