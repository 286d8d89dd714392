package dev.maskbook.source;

import org.jspecify.annotations.Nullable;

/** Something to tell the user about their input, with its place when it has one. */
public record Diagnostic(String message, @Nullable Span span) {
  public Diagnostic(String message) {
    this(message, null);
  }

  @Override
  public String toString() {
    // A message may quote the input: a word of any length, or controls that a terminal would obey.
    String shown =
        message
            .replaceAll("(?<!\\S)(\\S{300})\\S{100,}(\\S{20})", "$1...$2")
            .replaceAll("[\\p{Cc}&&[^\\n\\t]]", "?");
    return span == null ? shown : span + ": " + shown + "\n" + span.excerpt();
  }
}
