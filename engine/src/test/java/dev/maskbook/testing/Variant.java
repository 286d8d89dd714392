package dev.maskbook.testing;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.Locale;
import java.util.function.UnaryOperator;

/** A way in which a clean text file reaches us after an editor, a PDF or another country had it. */
public enum Variant {
  BYTE_ORDER_MARK(text -> "\uFEFF" + text),
  UTF_16_LITTLE(text -> "\uFEFF" + text.replace("\n", "\r\n"), UTF_16LE),
  UTF_16_BIG(text -> "\uFEFF" + text, UTF_16BE),
  LATIN_1_COMMENT(text -> text, ISO_8859_1),
  UTF_8_COMMENT(text -> text),
  CRLF(text -> text.replace("\n", "\r\n")),
  CR(text -> text.replace('\n', '\r')),
  TABS(text -> text.replace(' ', '\t')),
  NO_BREAK_SPACES(text -> text.replace(' ', '\u00A0')),
  TRAILING_SPACES(text -> text.replace("\n", " \n")),
  CURLY_QUOTES(
      text ->
          text.replaceAll("\"([^\"\n]*)\"", "“$1”")
              .replaceAll("(?<![\\w)\\]])'([^'\n]*)'", "‘$1’")
              .replace('\'', '’')),
  EN_DASHES(text -> text.replace('-', '–')),
  MINUS_SIGNS(text -> text.replace('-', '−')),
  LIGATURES(text -> text.replace("fi", "ﬁ").replace("fl", "ﬂ")),
  NO_LAST_NEWLINE(String::stripTrailing),
  UPPER_CASE_SUFFIX,
  AWKWARD_PATH,
  TURKISH_LOCALE,
  GERMAN_LOCALE;

  private final UnaryOperator<String> change;
  private final Charset charset;

  Variant() {
    this(text -> text);
  }

  Variant(UnaryOperator<String> change) {
    this(change, UTF_8);
  }

  Variant(UnaryOperator<String> change, Charset charset) {
    this.change = change;
    this.charset = charset;
  }

  /** Whether a binary file can come this way too. */
  boolean leavesContent() {
    return compareTo(UPPER_CASE_SUFFIX) >= 0;
  }

  boolean addsComment() {
    return this == LATIN_1_COMMENT || this == UTF_8_COMMENT;
  }

  byte[] bytes(String text) {
    return change.apply(text).getBytes(charset);
  }

  Path file(Path folder, String suffix) {
    return switch (this) {
      case UPPER_CASE_SUFFIX -> folder.resolve("sample." + suffix.toUpperCase(Locale.ROOT));
      case AWKWARD_PATH -> folder.resolve("Übung 3 (été)").resolve("sample." + suffix);
      default -> folder.resolve("sample." + suffix);
    };
  }

  Locale locale() {
    return switch (this) {
      case TURKISH_LOCALE -> Locale.forLanguageTag("tr-TR");
      case GERMAN_LOCALE -> Locale.GERMANY;
      default -> Locale.getDefault();
    };
  }
}
