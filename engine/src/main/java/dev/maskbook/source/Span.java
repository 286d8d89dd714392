package dev.maskbook.source;

/** A stretch of source text, from {@code start} up to but not including {@code end}. */
public record Span(Source source, int start, int end) {
  private static final int CONTEXT = 60;

  public String text() {
    return source.text().substring(start, end);
  }

  /** The line of the first character, from 1. */
  public int line() {
    return 1 + (int) source.text().chars().limit(start).filter(c -> c == '\n').count();
  }

  /** The column of the first character, from 1. */
  public int column() {
    return 1 + source.text().codePointCount(startOfLine(), start);
  }

  /** This span, unless it holds bytes that could not be decoded. */
  public Span requireUtf8() {
    if (hasStrayBytes()) {
      throw new InputException(this, Source.NOT_UTF_8);
    }
    return this;
  }

  boolean hasStrayBytes() {
    for (int at = start; at < Math.min(end, source.text().length()); at++) {
      if (source.text().charAt(at) == Source.STRAY) {
        return true;
      }
    }
    return false;
  }

  /** The source line, shortened if it is long, over a line of carets. */
  String excerpt() {
    String text = source.text();
    int lineEnd = source.endOfLine(start);
    int from = Math.max(startOfLine(), start - CONTEXT);
    int marked = Math.min(Math.min(end, lineEnd), start + CONTEXT);
    int to = Math.min(lineEnd, marked + CONTEXT);
    String before = (from > startOfLine() ? "..." : "") + text.substring(from, start);
    String shown = before + text.substring(start, to) + (to < lineEnd ? "..." : "");
    return "    "
        + shown.replaceAll("\\p{Cc}", " ")
        + "\n    "
        + " ".repeat(before.codePointCount(0, before.length()))
        + "^".repeat(Math.max(1, text.codePointCount(start, marked)));
  }

  private int startOfLine() {
    return source.text().lastIndexOf('\n', start - 1) + 1;
  }

  @Override
  public String toString() {
    return source.name() + ", line " + line() + ", column " + column();
  }
}
