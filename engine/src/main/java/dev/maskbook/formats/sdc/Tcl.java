package dev.maskbook.formats.sdc;

import dev.maskbook.source.Comments;
import dev.maskbook.source.Limit;
import dev.maskbook.source.Nesting;
import dev.maskbook.source.Span;
import dev.maskbook.source.Spelling;
import dev.maskbook.source.TextCursor;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Runs scripts by Tcl's rules of quoting and substitution. It knows only the commands that it is
 * given, so a script can reach no file, program or variable of the environment.
 */
final class Tcl {
  static final Limit WORK = new Limit("SDC", 5_000_000, "characters of words, with loops unrolled");

  private static final Pattern VARIABLE = Pattern.compile("\\$(?:\\{([^}\\n]*+)}|((?:\\w|::)++))");

  /** As in other timers, the subscript of a bus needs no braces around it. */
  private static final Pattern SUBSCRIPT = Pattern.compile("\\[[\\d*?]++]");

  private static final Pattern COMMENT = Pattern.compile("[^\\n]*+");
  private static final Pattern SPACE = Pattern.compile("(?:[ \\t\\f]|\\\\[ \\t]*+\\n)++");

  final Map<String, Function<List<TclWord>, String>> commands = new TreeMap<>();
  final Nesting nesting = new Nesting();
  final Map<String, String> variables = new HashMap<>();
  private long work;

  /** Runs a script, and gives its last command's result. */
  String run(Span script) {
    return script(new TextCursor(script, Comments.NONE), false);
  }

  void set(String name, String value) {
    variables.put(local(name), value);
  }

  boolean has(String name) {
    return variables.containsKey(local(name));
  }

  String get(TclWord name) {
    String value = variables.get(local(name.text()));
    if (value == null) {
      throw name.error(
          "The variable '"
              + name.text()
              + "' is not set."
              + (local(name.text()).startsWith("env(")
                  ? " The environment is not read, so set it in this file."
                  : Spelling.suggestion(name.text(), variables.keySet())));
    }
    return value;
  }

  private static String local(String name) {
    return name.startsWith("::") ? name.substring(2) : name;
  }

  private String script(TextCursor text, boolean inBrackets) {
    String result = "";
    List<TclWord> words = new ArrayList<>();
    while (true) {
      text.match(SPACE);
      boolean ends = text.atEnd() || (inBrackets && text.sees("]"));
      if (ends || text.accept("\n") || text.accept(";")) {
        result = words.isEmpty() ? result : call(words);
        words = new ArrayList<>();
        if (ends) {
          return result;
        }
      } else if (words.isEmpty() && text.sees("#")) {
        text.match(COMMENT);
      } else {
        words.add(word(text, inBrackets ? " \t\f\n;]" : " \t\f\n;"));
      }
    }
  }

  private String call(List<TclWord> words) {
    TclWord name = words.get(0);
    Function<List<TclWord>, String> command = commands.get(name.text());
    if (command == null) {
      throw name.error(
          "'"
              + name.text()
              + "' is not an SDC command that Maskbook knows."
              + Spelling.suggestion(name.text(), commands.keySet()));
    }
    return nesting.within(name.place(), () -> command.apply(words));
  }

  /** Reads a word in braces or quotes, or else up to one of some characters. */
  TclWord word(TextCursor text, String ends) {
    int start = text.position();
    Span opener = text.here();
    if (text.accept("{")) {
      for (int depth = 1; depth > 0; ) {
        int next = text.next();
        if (next == TextCursor.END || (next == '\\' && text.next() == TextCursor.END)) {
          throw TextCursor.unclosed(opener, "brace");
        }
        depth += next == '{' ? 1 : next == '}' ? -1 : 0;
      }
      Span inner = text.span(start + 1, text.position() - 1);
      count(inner.end() - start, inner);
      return new TclWord(inner.text().replace("\\\n", " "), inner);
    }
    boolean isQuoted = text.accept("\"");
    StringBuilder value = new StringBuilder();
    while (!text.atEnd()
        && !text.seesOneOf(isQuoted ? "\"" : ends)
        && (isQuoted || !text.sees("\\\n"))) {
      String part = part(text);
      count(part.length(), opener);
      value.append(part);
    }
    if (isQuoted && !text.accept("\"")) {
      throw TextCursor.unclosed(opener, "quote");
    }
    return new TclWord(value.toString(), text.since(start));
  }

  void count(int characters, Span place) {
    work += characters + 1;
    WORK.check(work, place);
  }

  /** One character, or the value of a variable or of a command in brackets. */
  String part(TextCursor text) {
    int start = text.position();
    Span opener = text.here();
    Matcher found = text.match(SUBSCRIPT);
    if (found != null) {
      return found.group();
    }
    found = text.match(VARIABLE);
    if (found != null) {
      String name = found.group(1) != null ? found.group(1) : found.group(2);
      if (found.group(1) == null && text.accept("(")) {
        name += "(" + nesting.within(opener, () -> word(text, ")\n")).text() + ")";
        if (!text.accept(")")) {
          throw TextCursor.unclosed(opener, "subscript");
        }
      }
      return get(new TclWord(name, text.since(start)));
    }
    if (text.accept("[")) {
      String result = nesting.within(opener, () -> script(text, true));
      if (!text.accept("]")) {
        throw TextCursor.unclosed(opener, "bracket");
      }
      return result;
    }
    text.accept("\\");
    return text.atEnd() ? "\\" : Character.toString(text.next());
  }
}
