package dev.maskbook.magics;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Tells a cell's magics from the percent signs in its Java: in text, comments and remainders. */
public final class CellScanner {
  /**
   * A magic, from its percent sign to the end of its line.
   *
   * @param embedded whether it lies within a Java statement, as in {@code var jars = %jars *.jar}
   */
  public record MagicCall(int start, int end, boolean embedded) {}

  private static final Pattern MAGIC = Pattern.compile("(%%?\\p{L}[\\p{L}\\w]*+)([^\\r\\n]*+)");

  /** What cannot follow a name in a Java expression. */
  private static final Pattern ARGUMENTS =
      Pattern.compile("\\h++(?!instanceof\\b)(--\\p{L}|[\\p{L}\\d\"'~])");

  private static final Pattern TOKEN =
      Pattern.compile("\\p{javaJavaIdentifierPart}++|\"\"\"|/[/*]|.", Pattern.DOTALL);

  private CellScanner() {}

  /**
   * The magics in order. A cell magic is the last, since the rest is its body.
   *
   * @param isOnlyMagic whether a name such as {@code %size} is a magic's and no variable's, which
   *     decides for a line that could continue the expression above it
   */
  public static List<MagicCall> magics(String code, Predicate<String> isOnlyMagic) {
    List<MagicCall> calls = new ArrayList<>();
    Set<String> names = new HashSet<>();
    Matcher token = TOKEN.matcher(code);
    Matcher magic = MAGIC.matcher(code);
    String last = ";";
    boolean lineStart = true;
    int depth = 0;
    for (int at = 0; token.find(at); ) {
      String word = token.group();
      at = token.end();
      if (word.isBlank()) {
        lineStart |= word.equals("\n") || word.equals("\r");
        continue;
      }
      if (word.equals("%") && magic.region(token.start(), code.length()).lookingAt()) {
        String name = magic.group(1);
        boolean takesRest = lineStart && name.startsWith("%%");
        boolean noRemainder =
            ";{".contains(last)
                || ARGUMENTS.matcher(magic.group(2)).lookingAt()
                || (depth == 0 && !names.contains(name.substring(1)) && isOnlyMagic.test(name));
        if (takesRest || last.equals("=") || (lineStart && noRemainder)) {
          calls.add(
              new MagicCall(
                  magic.start(), magic.end(), !takesRest && (depth > 0 || last.equals("="))));
          if (takesRest) {
            break;
          }
          at = magic.end();
          last = ";";
          continue;
        }
      }
      if (word.equals("//") || (lineStart && word.equals("#"))) {
        at = after(code, at, "\n", false);
        lineStart = true;
        continue;
      }
      lineStart = false;
      switch (word) {
        case "/*" -> at = after(code, at, "*/", false);
        case "\"\"\"", "\"", "'" -> at = after(code, at, word, true);
        case "(", "[", "{" -> depth++;
        case ")", "]", "}" -> depth = Math.max(0, depth - 1);
        default -> names.add(last.equals(".") ? "" : word);
      }
      last = word.equals("/*") ? last : word;
    }
    return calls;
  }

  /** Where a literal or comment ends. One with a single closing character ends with its line. */
  private static int after(String code, int from, String close, boolean escapes) {
    for (int at = from; at < code.length(); at++) {
      if (code.startsWith(close, at)) {
        return at + close.length();
      } else if (close.length() == 1 && "\r\n".indexOf(code.charAt(at)) >= 0) {
        return at;
      } else if (escapes && code.charAt(at) == '\\') {
        at++;
      }
    }
    return code.length();
  }
}
