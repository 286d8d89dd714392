package dev.maskbook.formats;

import java.util.List;

/** Fits words and comments into the lines of a file. */
public final class Wrapping {
  private static final int WIDTH = 100;

  private Wrapping() {}

  /** Any text as one line of plain characters, which is safe inside a comment of any format. */
  public static String comment(String text) {
    return text.replaceAll("[^\\w ,.-]", "_");
  }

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
