package dev.maskbook.formats;

import dev.maskbook.run.Monitor;
import dev.maskbook.source.Comments;
import dev.maskbook.source.InputException;
import dev.maskbook.source.Source;
import dev.maskbook.source.Span;
import dev.maskbook.source.TextCursor;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Splits the Berkeley formats into lines of words, one line at a time: {@code #} starts a comment,
 * and a closing backslash joins the next line. Lines without a word are passed over.
 */
public final class Lines implements Iterator<List<Span>> {

  private static final Pattern LONG_DASH = Pattern.compile("[-0-4~|]*+([–—])[-0-4~|–—]*+");

  private final Source source;
  private final Monitor monitor;
  private int at;
  private List<Span> ahead;

  /** The lines from an offset on. */
  public Lines(Source source, int offset, Monitor monitor) {
    this.source = source;
    this.monitor = monitor;
    at = offset;
    ahead = scan();
  }

  /**
   * A text in plain characters. A long dash among a row's marks is refused, since word processors
   * make one of one, two or three hyphens.
   */
  public static Source plain(Source source, Monitor monitor) {
    if (source.text().contains("–") || source.text().contains("—")) {
      boolean ended = false;
      for (Lines lines = new Lines(source, source.start(), monitor); lines.hasNext(); ) {
        List<Span> line = lines.next();
        if (isKeyword(line)) {
          ended = keyword(line).matches("\\.e(nd)?");
        } else if (!ended) {
          line.forEach(Lines::requireNoLongDash);
        }
      }
    }
    return source.plain("");
  }

  private static void requireNoLongDash(Span word) {
    Matcher dash = LONG_DASH.matcher(word.source().text()).region(word.start(), word.end());
    if (dash.matches()) {
      throw new InputException(
          word.source().span(dash.start(1), dash.end(1)),
          (dash.group(1).equals("–")
                  ? "This is an en dash (U+2013)"
                  : "This is an em dash (U+2014)")
              + ", which a word processor makes of one or more hyphens. Type a hyphen for each"
              + " don't-care.");
    }
  }

  /** The next line, which is empty at the end. */
  public List<Span> peek() {
    return ahead;
  }

  @Override
  public boolean hasNext() {
    return !ahead.isEmpty();
  }

  @Override
  public List<Span> next() {
    List<Span> line = ahead;
    ahead = scan();
    return line;
  }

  /** Whether a line follows that does not start with a keyword. */
  public boolean hasRowNext() {
    return hasNext() && !isKeyword(ahead);
  }

  /** From a line's first word to its last. */
  public static Span whole(List<Span> line) {
    return line.get(0).source().span(line.get(0).start(), line.get(line.size() - 1).end());
  }

  /** Whether a line starts with a dot. */
  public static boolean isKeyword(List<Span> line) {
    return line.get(0).source().text().charAt(line.get(0).start()) == '.';
  }

  /** A line's first word in lower case. */
  public static String keyword(List<Span> line) {
    return line.get(0).text().toLowerCase(Locale.ROOT);
  }

  private List<Span> scan() {
    List<Span> words = new ArrayList<>();
    boolean goesOn = true;
    while (at < source.text().length() && (goesOn || words.isEmpty())) {
      monitor.checkpoint();
      int end = source.endOfLine(at);
      String line = source.text().substring(at, end);
      int comment = line.indexOf('#');
      line = (comment < 0 ? line : line.substring(0, comment)).stripTrailing();
      goesOn = line.endsWith("\\");
      TextCursor text =
          new TextCursor(source.span(at, at + line.length() - (goesOn ? 1 : 0)), Comments.NONE);
      for (text.skipBlank(); !text.atEnd(); text.skipBlank()) {
        // Stray bytes do no harm in a line that is ignored, so the readers refuse them in names.
        int start = text.position();
        while (!text.atEnd() && !Character.isWhitespace(text.peek())) {
          text.next();
        }
        Span word = text.since(start);
        words.add(word);
        Definitions.OPERANDS.check(words.size(), word);
      }
      at = end + 1;
    }
    return words;
  }
}
