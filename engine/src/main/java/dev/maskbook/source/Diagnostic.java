package dev.maskbook.source;

import org.jspecify.annotations.Nullable;

/** Something to tell the user about their input, with its place when it has one. */
public record Diagnostic(String message, @Nullable Span span) {
  @Override
  public String toString() {
    return span == null ? message : span + ": " + message + "\n" + span.excerpt();
  }
}
