package dev.maskbook.formats.yosys;

import dev.maskbook.source.InputException;
import dev.maskbook.source.Source;
import dev.maskbook.source.Span;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A word, string, directive or single mark of Verilog.
 *
 * @param gap what stands before it: nothing, a space, or a line's end
 * @param depth how many macros it came out of
 */
record VerilogToken(String text, String gap, Span span, int depth) {
  private static final Pattern TOKEN =
      Pattern.compile(
          "(?<blank>\\s++|\\\\ *+\n|//[^\n]*+|/\\*)|\"(?:[^\"\\\\\n]|\\\\(?s:.))*+\"|\\\\\\S++"
              + "|``|`\"|`?[\\w$]++|'[sS]?[bodhBODH] *+[\\w?]++|(?s:.)");
  private static final String PRAGMA =
      "(?://|/\\*)\\s*+(?:synopsys|synthesis|pragma)\\s++translate_";
  private static final Pattern OFF = Pattern.compile(PRAGMA + "off");
  private static final Pattern ON = Pattern.compile(PRAGMA + "on");

  /** The tokens of a text, without its comments and what translate_off hides from synthesis. */
  static List<VerilogToken> of(Source source) {
    String text = source.text();
    List<VerilogToken> tokens = new ArrayList<>();
    Matcher token = TOKEN.matcher(text);
    Matcher off = OFF.matcher(text);
    Matcher on = ON.matcher(text);
    String gap = "\n";
    for (int at = source.start(); token.region(at, text.length()).lookingAt(); ) {
      String found = token.group();
      if (token.group("blank") == null) {
        tokens.add(new VerilogToken(found, gap, source.span(at, token.end()), 0));
        gap = "";
        at = token.end();
      } else if (off.region(at, text.length()).lookingAt() && on.find(at)) {
        at = on.start();
      } else {
        int end = found.equals("/*") ? text.indexOf("*/", at + 2) + 2 : token.end();
        if (end < at + found.length()) {
          throw new InputException(source.span(at, at + 2), "This comment never ends.");
        }
        gap = gap.equals("\n") || (found.isBlank() && found.contains("\n")) ? "\n" : " ";
        at = end;
      }
    }
    return tokens;
  }

  boolean is(String word) {
    return text.equals(word);
  }

  /** Whether it is an identifier or a keyword. */
  boolean isName() {
    return !text.isEmpty()
        && (Character.isLetter(text.charAt(0)) || text.charAt(0) == '_' || isEscaped());
  }

  boolean isEscaped() {
    return text.length() > 1 && text.charAt(0) == '\\';
  }

  boolean isString() {
    return text.length() > 1 && text.charAt(0) == '"';
  }

  /** An identifier without its escape. */
  String name() {
    return isEscaped() ? text.substring(1) : text;
  }

  /** 1 for an opening bracket of any kind, -1 for a closing one, else 0. */
  int nesting() {
    return text.length() != 1 ? 0 : "([{".contains(text) ? 1 : ")]}".contains(text) ? -1 : 0;
  }

  VerilogToken withText(String other) {
    return new VerilogToken(other, gap, span, depth);
  }

  VerilogToken withGap(String other) {
    return new VerilogToken(text, other, span, depth);
  }
}
