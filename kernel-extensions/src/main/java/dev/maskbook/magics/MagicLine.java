package dev.maskbook.magics;

import dev.maskbook.source.InputException;
import dev.maskbook.source.Name;
import dev.maskbook.source.Source;
import dev.maskbook.source.Span;
import java.io.File;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;

/** Splits a magic's line into words, whether it was typed or pasted from a PDF. */
final class MagicLine {
  private static final Pattern COMMENT = Pattern.compile("#|//(?!\\S*\\.)");
  private static final String SINGLE_QUOTES = "'‘’‚";
  private static final String DOUBLE_QUOTES = "\"“”„";
  private static final String SOFT_HYPHEN = "\u00AD";

  private final Source source;
  private final String text;
  private final int end;
  private int at;

  private MagicLine(Span line) {
    source = line.source();
    text = source.text();
    at = line.start();
    end = line.end();
  }

  /** The magic's name and arguments, without their quotes or a closing comment. */
  static List<Name> words(Span line) {
    MagicLine reader = new MagicLine(line);
    List<Name> words = new ArrayList<>();
    while (reader.skipToWord()) {
      Name word = reader.word();
      int last = words.size() - 1;
      // Typesetters put a space before a percent sign.
      if (word.text().equals("%") && last > 0 && words.get(last).text().matches(".*\\d")) {
        words.set(last, new Name(words.get(last).text() + "%", words.get(last).span()));
      } else {
        words.add(word);
      }
    }
    return words;
  }

  /** Java's habit would otherwise end up in a design's or a folder's name. */
  static void refuseSemicolon(List<Name> words) {
    // After a magic's bare name it can do no harm.
    for (Name word : words.size() == 1 ? List.<Name>of() : words) {
      Span place = word.span();
      if (place != null && place.text().endsWith(";")) {
        throw new InputException(
            place.source().span(place.end() - 1, place.end()),
            "A magic is not Java, and ends with its line. Remove this semicolon.");
      }
    }
  }

  private boolean skipToWord() {
    while (at < end && Character.isWhitespace(text.charAt(at))) {
      at++;
    }
    return at < end && !COMMENT.matcher(text).region(at, end).lookingAt();
  }

  private Name word() {
    int start = at;
    StringBuilder word = new StringBuilder();
    boolean quoted = false;
    while (at < end && !Character.isWhitespace(text.charAt(at))) {
      char c = text.charAt(at);
      // Within a word, as in 8'hFF or a file's name, an apostrophe is a letter like any other.
      boolean opens = at == start || "=,".indexOf(text.charAt(at - 1)) >= 0;
      if (c == '"' || (opens && (SINGLE_QUOTES + DOUBLE_QUOTES).indexOf(c) >= 0)) {
        int close = closingQuote();
        word.append(text, at + 1, close);
        at = close + 1;
        quoted = true;
      } else {
        word.append(c);
        at++;
      }
    }
    String written = word.toString();
    return new Name(inHome(quoted ? written : typed(written)), source.span(start, at));
  }

  /**
   * A straight quote ends at its twin. Failing that, any quote of the kind that ends a word will
   * do.
   */
  private int closingQuote() {
    char open = text.charAt(at);
    int twin = open == '"' || open == '\'' ? text.indexOf(open, at + 1) : -1;
    if (twin >= 0 && twin < end) {
      return twin;
    }
    String kind = SINGLE_QUOTES.indexOf(open) >= 0 ? SINGLE_QUOTES : DOUBLE_QUOTES;
    for (int close = at + 1; close < end; close++) {
      if (kind.indexOf(text.charAt(close)) >= 0
          && (close + 1 == end || !Character.isLetterOrDigit(text.charAt(close + 1)))) {
        return close;
      }
    }
    throw new InputException(source.span(at, at + 1), "This quote is never closed.");
  }

  /** Undoes long dashes and ligatures, except in a path that does not need it. */
  private static String typed(String word) {
    String plain = Source.of("", word).plain("").text().replace(SOFT_HYPHEN, "");
    if (plain.equals(word)) {
      return word;
    }
    if (plain.matches("-[a-z][a-z-]+(=.*)?")) {
      return "-" + plain;
    }
    boolean isPath = word.matches(".*(/.*|\\.\\p{L}\\w*)") && !plain.startsWith("-");
    return isPath && (new File(word).exists() || !new File(plain).exists()) ? word : plain;
  }

  private static String inHome(String word) {
    return word.startsWith("~/") ? System.getProperty("user.home") + word.substring(1) : word;
  }
}
