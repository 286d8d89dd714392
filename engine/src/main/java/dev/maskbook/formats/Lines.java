package dev.maskbook.formats;

import dev.maskbook.run.Monitor;
import dev.maskbook.source.Comments;
import dev.maskbook.source.Limit;
import dev.maskbook.source.Source;
import dev.maskbook.source.Span;
import dev.maskbook.source.TextCursor;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;

/**
 * Splits the Berkeley formats into lines of words, one line at a time: {@code #} starts a comment,
 * and a closing backslash joins the next line. Lines without a word are passed over.
 */
public final class Lines implements Iterator<List<Span>> {
  private static final Limit WORDS = new Limit("PLA, KISS2, BLIF", 1_000_000, "words on a line");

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
        Span word = text.takeWhile(character -> !Character.isWhitespace(character));
        words.add(word);
        WORDS.check(words.size(), word);
      }
      at = end + 1;
    }
    return words;
  }
}
