package dev.maskbook.source;

import static java.util.Objects.requireNonNullElse;
import static org.apache.commons.io.ByteOrderMark.UTF_16BE;
import static org.apache.commons.io.ByteOrderMark.UTF_16LE;
import static org.apache.commons.io.ByteOrderMark.UTF_32BE;
import static org.apache.commons.io.ByteOrderMark.UTF_32LE;
import static org.apache.commons.io.ByteOrderMark.UTF_8;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.text.Normalizer;
import org.apache.commons.io.IOUtils;
import org.apache.commons.io.input.BOMInputStream;

/** The text of a spec or data file, with the name that messages call it by. */
public final class Source {
  /** What stands in a text for bytes that are not UTF-8. */
  public static final char STRAY = 0xFFFD;

  public static final String NOT_UTF_8 =
      "There are bytes here that are not UTF-8. Save the file as UTF-8.";

  private final String name;
  private final String text;
  private final int start;

  private Source(String name, String text, int start) {
    this.name = name;
    this.text = text;
    this.start = start;
  }

  /**
   * Wraps text. Every kind of line end becomes {@code \n}, typographic spaces become plain ones,
   * accents are joined to their letters, and a byte-order mark and other invisible marks are
   * dropped, so that no reader has to know about them.
   */
  public static Source of(String name, String text) {
    if (isPlainAscii(text)) {
      return new Source(name, text, 0);
    }
    StringBuilder plain = new StringBuilder(text.length());
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      if (c == '\r') {
        if (!text.startsWith("\n", i + 1)) {
          plain.append('\n');
        }
      } else if (Character.getType(c) == Character.SPACE_SEPARATOR) {
        plain.append(' ');
      } else if (c != 0xFEFF
          && c != 0x200B
          && c != 0xAD
          && c != 0x2060
          && !(c == 0x1A && i == text.length() - 1)) {
        plain.append(c);
      }
    }
    return new Source(name, Normalizer.normalize(plain, Normalizer.Form.NFC), 0);
  }

  /** Large files are nearly always written by programs, and need no mending. */
  private static boolean isPlainAscii(String text) {
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      if (c >= 0x80 || c == '\r' || c == 0x1A) {
        return false;
      }
    }
    return true;
  }

  /** Decodes a file as UTF-8, or as its byte-order mark says. Other bytes become {@link #STRAY}. */
  public static Source decode(String name, byte[] bytes) {
    try (BOMInputStream in =
        BOMInputStream.builder()
            .setByteArray(bytes)
            .setByteOrderMarks(UTF_8, UTF_16LE, UTF_16BE, UTF_32LE, UTF_32BE)
            .get()) {
      return of(name, IOUtils.toString(in, requireNonNullElse(in.getBOMCharsetName(), "UTF-8")));
    } catch (IOException impossible) {
      throw new UncheckedIOException(impossible);
    }
  }

  /**
   * The same text under another name, to be read from an offset on. Line numbers still count from
   * the top.
   */
  public Source rest(String newName, int offset) {
    return new Source(newName, text, offset);
  }

  /**
   * This text as it was typed, before a PDF or a word processor gave it curly quotes, long dashes
   * and ligatures. Every dash becomes one hyphen.
   *
   * @param quotes the straight quotes that enclose text in this language; what stands between two
   *     of them on one line is left as it is, but for ligatures
   */
  public Source plain(String quotes) {
    String plain = isPlainAscii(text) ? text : Typography.plain(text, start, quotes);
    return plain.equals(text) ? this : new Source(name, plain, start);
  }

  public String name() {
    return name;
  }

  public String text() {
    return text;
  }

  /** The offset at which a reader begins: past the magic's line in a notebook cell, else 0. */
  public int start() {
    return start;
  }

  public Span span(int from, int to) {
    return new Span(this, from, to);
  }

  /** The offset of the line end at or after an offset, or the text's length on the last line. */
  public int endOfLine(int offset) {
    int end = text.indexOf('\n', offset);
    return end < 0 ? text.length() : end;
  }

  @Override
  public String toString() {
    return name;
  }
}
