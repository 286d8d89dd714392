package dev.maskbook.formats;

import java.util.List;

/** Breaks long lists of words into lines. */
public final class Wrapping {
  private static final int WIDTH = 100;

  private Wrapping() {}

  /** Joins words with spaces, and with a format's own line break where a line is full. */
  public static String join(List<String> words, String lineBreak) {
    StringBuilder text = new StringBuilder();
    int lineStart = 0;
    for (String word : words) {
      boolean full = text.length() - lineStart + word.length() > WIDTH;
      text.append(text.isEmpty() ? "" : full ? lineBreak : " ");
      lineStart = full ? text.length() : lineStart;
      text.append(word);
    }
    return text.toString();
  }
}
