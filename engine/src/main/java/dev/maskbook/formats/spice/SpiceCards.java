package dev.maskbook.formats.spice;

import dev.maskbook.run.Monitor;
import dev.maskbook.source.InputException;
import dev.maskbook.source.Limit;
import dev.maskbook.source.Source;
import dev.maskbook.source.Span;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Splits SPICE text into cards of words and parameters. */
final class SpiceCards {
  static final Limit CARDS = new Limit("SPICE", 400_000, "cards");

  private static final Pattern COMMENT = Pattern.compile("^\\s*+[*#]|;|//|(?<![^\\s,])\\$");

  /** What hides xschem's header of the top cell, and CDL's own cards, from a simulator. */
  private static final Pattern HEADER = Pattern.compile("\\*(?=\\*\\.subckt\\s)");

  private static final Pattern CDL_CARD = Pattern.compile("(?i)\\*(?=\\.(?:global|connect)\\s)");
  private static final Pattern FIRST = Pattern.compile("\\.\\w++|[^\\s,]++");
  private static final Pattern PARAMS = Pattern.compile("(?i)params:");

  /** A parameter's value as it is written, in lower case and without comments. */
  record Value(String text, Span span) {
    InputException mistake(String message) {
      return new InputException(span, message);
    }
  }

  /**
   * A card's plain words, and its parameters by their names in lower case.
   *
   * @param rest all that follows the first word
   * @param stray a word that stands after a parameter, as part of an expression with spaces does
   */
  record Card(List<Span> words, Map<String, Value> parameters, Value rest, @Nullable Span stray) {
    String word(int index) {
      return index < words.size() ? lower(words.get(index).text()) : "";
    }

    boolean is(char letter) {
      return word(0).charAt(0) == letter;
    }

    /** The model or subcircuit that a part names. */
    String kind() {
      String last = word(words.size() - 1);
      return last.startsWith("/") ? last.substring(1) : last;
    }

    /** The nodes of a part. */
    List<Span> nodes() {
      return words.subList(1, Math.max(1, words.size() - 1));
    }

    Span span() {
      return words.get(0).source().span(words.get(0).start(), words.get(words.size() - 1).end());
    }

    InputException mistake(String message) {
      return new InputException(span(), message);
    }

    void refuseStrayWord() {
      if (stray != null) {
        throw new InputException(
            stray,
            "Expected NAME=VALUE here. An expression with spaces stands between braces or quotes.");
      }
    }
  }

  private final Source source;

  /** The source with blanks in place of comments and of the signs that continue a card. */
  private final StringBuilder text;

  private int words;

  private SpiceCards(Source source) {
    this.source = source;
    text = new StringBuilder(source.text());
  }

  static String lower(String text) {
    return text.toLowerCase(Locale.ROOT);
  }

  static List<Card> of(Source written, boolean cdl, Monitor monitor) {
    SpiceCards reader = new SpiceCards(written.plain(""));
    List<Card> cards = new ArrayList<>();
    for (Span extent : reader.extents(cdl, monitor)) {
      monitor.checkpoint();
      cards.add(reader.card(extent.start(), extent.end()));
    }
    return cards;
  }

  private List<Span> extents(boolean cdl, Monitor monitor) {
    List<Span> extents = new ArrayList<>();
    boolean hidden = false;
    boolean broken = false;
    for (int line = source.start(); line < text.length(); line = source.endOfLine(line) + 1) {
      monitor.checkpoint();
      int last = source.endOfLine(line);
      boolean header = HEADER.matcher(text).region(line, last).lookingAt();
      boolean shown =
          header
              || (cdl && CDL_CARD.matcher(text).region(line, last).lookingAt())
              || (hidden && source.text().startsWith("*+", line));
      hidden = shown;
      Matcher comment = COMMENT.matcher(text).region(line + (header ? 2 : shown ? 1 : 0), last);
      int end = comment.find() ? comment.start() : last;
      blank(line, shown ? line + 1 : line);
      blank(end, last);
      int start = skipBlank(line, end);
      if (start == end) {
        continue;
      }
      boolean plus = text.charAt(start) == '+';
      if ((plus || broken) && !extents.isEmpty()) {
        blank(start, plus ? start + 1 : start);
        start = extents.remove(extents.size() - 1).start();
      }
      broken = end - 2 > Math.max(line, start) && source.text().startsWith("\\\\", end - 2);
      blank(broken ? end - 2 : end, end);
      extents.add(source.span(start, end));
      CARDS.check(extents.size(), source.span(start, start + 1));
    }
    return extents;
  }

  private Card card(int start, int end) {
    Matcher first = FIRST.matcher(text).region(start, end);
    int at = first.lookingAt() ? first.end() : start + 1;
    Value rest = value(skipBlank(at, end), end);
    List<Span> plain = new ArrayList<>(List.of(source.span(start, at)));
    boolean defines = lower(plain.get(0).text()).matches("\\.(param|func)");
    Map<String, Value> parameters = new LinkedHashMap<>();
    Span stray = null;
    while ((at = skipBlank(at, end)) < end) {
      if (PARAMS.matcher(text).region(at, end).lookingAt()) {
        at += "params:".length();
        continue;
      }
      int from = at;
      at = endOfWord(from, end, defines, true);
      Limit.WORDS.check(++words, source.span(from, at));
      int next = skipBlank(at, end);
      if (next < end && text.charAt(next) == '=') {
        String name = value(from, at).text();
        int value = skipBlank(next + 1, end);
        at = endOfWord(value, end, true, false);
        parameters.put(name, value(value, at));
        continue;
      }
      Span word = withoutBrackets(from, at);
      if (word.text().matches("/?")
          || (word.text().equalsIgnoreCase("off")
              && (plain.size() == 6 || !parameters.isEmpty())
              && plain.get(0).text().matches("[mM].*"))) {
        continue;
      }
      if (parameters.isEmpty()) {
        plain.add(word);
      } else if (stray == null) {
        stray = word;
      }
    }
    return new Card(plain, parameters, rest, stray);
  }

  /** A list of nodes may stand between parentheses, and a node's name may hold a pair of them. */
  private Span withoutBrackets(int from, int to) {
    String word = text.substring(from, to);
    int start = word.startsWith("(") ? from + 1 : from;
    boolean closes = word.endsWith(")") && word.indexOf('(', 1) < 0;
    return source.span(start, closes ? to - 1 : to);
  }

  private int endOfWord(int from, int end, boolean grouped, boolean name) {
    int depth = 0;
    boolean quoted = false;
    for (int at = from; at < end; at++) {
      char next = text.charAt(at);
      if (depth <= 0 && !quoted && (isBlank(next) || (name && next == '='))) {
        return at;
      }
      if (grouped) {
        quoted ^= next == '\'' || next == '"';
        depth += next == '(' || next == '{' ? 1 : next == ')' || next == '}' ? -1 : 0;
      }
    }
    return end;
  }

  private Value value(int from, int to) {
    return new Value(
        lower(text.substring(from, to)).strip(),
        source.span(from, Math.min(to, source.endOfLine(from))));
  }

  private int skipBlank(int from, int end) {
    int at = from;
    while (at < end && isBlank(text.charAt(at))) {
      at++;
    }
    return at;
  }

  private static boolean isBlank(char character) {
    return Character.isWhitespace(character) || character == ',';
  }

  private void blank(int from, int to) {
    for (int at = from; at < to; at++) {
      text.setCharAt(at, ' ');
    }
  }
}
