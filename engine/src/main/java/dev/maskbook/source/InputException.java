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
    this.diagnostic = new Diagnostic(message, span);
  }

  public Diagnostic diagnostic() {
    return diagnostic;
  }

  @Override
  public String getMessage() {
    return diagnostic.toString();
  }
}
