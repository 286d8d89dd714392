package dev.maskbook.source;

import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Tells a text's encoding from its bytes. */
final class Encodings {
  private static final Charset WINDOWS = Charset.forName("windows-1252");

  /**
   * The UTF-8 of Latin and Greek letters, punctuation, operators, ligatures and the byte-order
   * mark. Other sequences, such as ß before a no-break space, are likelier to be Windows-1252.
   */
  private static final Pattern SURELY_UTF_8 =
      Pattern.compile(
          "(?:[\\xC2\\xC3\\xCB\\xCC\\xCE]|\\xE2[\\x80\\x81\\x88]|\\xEF[\\xAC\\xBB])[\\x80-\\xBF]");

  private Encodings() {}

  /**
   * UTF-32 or UTF-16 if the bytes begin like it, else UTF-8 as far as it goes, else Windows-1252.
   */
  static String decode(byte[] bytes) {
    int head = bytes.length >= 4 ? ByteBuffer.wrap(bytes).getInt() : 0;
    if (head == 0xFFFE0000 || head == 0xFEFF) {
      return new String(bytes, Charset.forName("UTF-32"));
    }
    if (bytes.length >= 2) {
      int mark = ByteBuffer.wrap(bytes).getChar();
      if (mark == 0xFFFE || (bytes[0] != 0 && bytes[1] == 0)) {
        return new String(bytes, StandardCharsets.UTF_16LE);
      }
      if (mark == 0xFEFF || (bytes[0] == 0 && bytes[1] != 0)) {
        return new String(bytes, StandardCharsets.UTF_16BE);
      }
    }
    try {
      return StandardCharsets.UTF_8.newDecoder().decode(ByteBuffer.wrap(bytes)).toString();
    } catch (CharacterCodingException notUtf8) {
      return mixed(bytes);
    }
  }

  /** A file that went through two editors may have a Latin-1 comment above lines in UTF-8. */
  private static String mixed(byte[] bytes) {
    StringBuilder text = new StringBuilder();
    Matcher sure = SURELY_UTF_8.matcher(new String(bytes, StandardCharsets.ISO_8859_1));
    int at = 0;
    while (sure.find()) {
      text.append(new String(bytes, at, sure.start() - at, WINDOWS));
      text.append(
          new String(bytes, sure.start(), sure.end() - sure.start(), StandardCharsets.UTF_8));
      at = sure.end();
    }
    String rest = new String(bytes, at, bytes.length - at, WINDOWS);
    return at == 0 ? rest : text.append(rest).toString();
  }
}
