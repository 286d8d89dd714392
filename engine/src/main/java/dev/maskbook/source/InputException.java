package dev.maskbook.source;

import org.jspecify.annotations.Nullable;

/**
 * A mistake in what the user gave us. Its message is complete, and is shown without a stack trace.
 */
public final class InputException extends RuntimeException {
  private final Diagnostic diagnostic;

  public InputException(String message) {
    this(null, message);
  }

  public InputException(@Nullable Span span, String message) {
    super(null, null, false, false);
    this.diagnostic = new Diagnostic(span == null ? message : withCause(span, message), span);
  }

  /**
   * Bytes that are not UTF-8 are the cause of a mistake in the word that they are in or cut short.
   * In a longer stretch they may only be in a comment, so its own message stays.
   */
  private static String withCause(Span span, String message) {
    Source source = span.source();
    int end = Math.min(span.end() + 1, source.endOfLine(span.start()));
    if (message.contains(Source.NOT_UTF_8) || !source.span(span.start(), end).hasStrayBytes()) {
      return message;
    }
    boolean isWord = source.span(span.start(), end - 1).text().matches("\\S*");
    return isWord ? Source.NOT_UTF_8 : message + " " + Source.NOT_UTF_8;
  }

  public Diagnostic diagnostic() {
    return diagnostic;
  }

  @Override
  public String getMessage() {
    return diagnostic.toString();
  }
}
