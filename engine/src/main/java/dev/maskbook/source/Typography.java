package dev.maskbook.source;

/** Undoes what typesetting and word processors do to a listing. */
final class Typography {
  private Typography() {}

  /** See {@link Source#plain}. Text before the start stays, so that the offset still holds. */
  static String plain(String text, int start, String quotes) {
    StringBuilder plain = new StringBuilder(text.length()).append(text, 0, start);
    for (int at = start; at < text.length(); at++) {
      char c = text.charAt(at);
      int close = quotes.indexOf(c) < 0 ? -1 : closingQuote(text, at);
      if (close >= 0) {
        // Two names that differ only by a ligature would look alike.
        text.substring(at, close + 1)
            .chars()
            .forEach(inner -> plain.append(isLigature(inner) ? typed((char) inner) : (char) inner));
        at = close;
      } else if (c < 0x80) {
        plain.append(c);
      } else {
        plain.append(typed(c));
      }
    }
    return plain.toString();
  }

  private static boolean isLigature(int c) {
    return c >= 'ﬀ' && c <= 'ﬄ';
  }

  private static int closingQuote(String text, int open) {
    for (int at = open + 1; at < text.length() && text.charAt(at) != '\n'; at++) {
      if (text.charAt(at) == text.charAt(open)) {
        return at;
      }
    }
    return -1;
  }

  /** What the author had typed. */
  private static String typed(char c) {
    return switch (c) {
      case '‘', '’', '‚', '‛', '′', '´', 'ʼ' -> "'";
      case '“', '”', '„', '‟', '″' -> "\"";
      case '‐', '‑', '‒', '–', '—', '―', '−' -> "-";
      case '˜', '∼' -> "~";
      case 'ˆ' -> "^";
      case '∗' -> "*";
      case '∣' -> "|";
      case '…' -> "...";
      case 'ﬀ' -> "ff";
      case 'ﬁ' -> "fi";
      case 'ﬂ' -> "fl";
      case 'ﬃ' -> "ffi";
      case 'ﬄ' -> "ffl";
      default -> String.valueOf(c);
    };
  }
}
