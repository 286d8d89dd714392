package dev.maskbook.formats.liberty;

import dev.maskbook.source.Comments;
import dev.maskbook.source.InputException;
import dev.maskbook.source.Limit;
import dev.maskbook.source.Nesting;
import dev.maskbook.source.Source;
import dev.maskbook.source.Span;
import dev.maskbook.source.TextCursor;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;

/** Splits a Liberty file into its statements. A semicolon at the end of a line may be left out. */
final class GroupParser {

  // A foundry's file has megabytes, so it is scanned by tables of the characters to stop at.
  private static final boolean[] WORD_ENDS = table("(){}:;,\" \t\n\f\u000B/");
  private static final boolean[] VALUE_ENDS = table(";\n}/");
  private static final boolean[] GROUP_MARKS = table("{}\"/");
  private static final boolean[] QUOTE_MARKS = table("\"\\");

  /** The bulk of a foundry's library, whose groups are passed over. */
  private static final Pattern UNUSED =
      Pattern.compile(".*_power|(output_current|receiver_capacitance|ccsn|dynamic_current|ocv).*");

  private final TextCursor text;
  private final String whole;
  private final Nesting nesting = new Nesting();
  private int kept;

  private GroupParser(Source source) {
    whole = source.text();
    text = new TextCursor(source, Comments.lines("//").andBlocks());
  }

  /** The file's library group. */
  static Group library(Source source) {
    GroupParser parser = new GroupParser(source);
    if (!parser.skip() || !parser.text.sees("library")) {
      throw parser.text.error("A Liberty file begins with 'library (NAME) {'.");
    }
    Group library = parser.statement();
    if (parser.skip()) {
      throw parser.text.error("The library has ended, and nothing may follow it.");
    }
    return library;
  }

  private Group statement() {
    Span kind = word("the name of an attribute or a group");
    if (kind.text().equals("include_file")) {
      throw new InputException(kind, "Other files are not included. Put their text here instead.");
    }
    Group statement;
    if (takes(":")) {
      statement = new Group(kind, List.of(simpleValue()), List.of());
    } else if (takes("(")) {
      List<Span> values = values();
      boolean hasChildren = takes("{") && !(UNUSED.matcher(kind.text()).matches() && passGroup());
      statement = new Group(kind, values, hasChildren ? children(kind) : List.of());
    } else {
      throw text.error("Expected ':' or '(' after '" + kind.text() + "'.");
    }
    takes(";");
    return statement;
  }

  private List<Span> values() {
    List<Span> values = new ArrayList<>();
    while (!takes(")")) {
      values.add(word("a value or ')'"));
      if (!takes(",")) {
        takes(":");
      }
    }
    return List.copyOf(values);
  }

  private List<Group> children(Span group) {
    nesting.enter(group);
    List<Group> children = new ArrayList<>();
    while (!takes("}")) {
      if (!skip()) {
        throw TextCursor.unclosed(group, "group");
      }
      children.add(statement());
    }
    nesting.leave();
    return List.copyOf(children);
  }

  /** Moves past the brace that closes a group. If there is none, parsing has to find the fault. */
  private boolean passGroup() {
    int start = text.position();
    int depth = 1;
    while (depth > 0 && skip()) {
      if (text.sees("\"")) {
        quoted();
      } else {
        int character = text.next();
        depth += character == '{' ? 1 : character == '}' ? -1 : 0;
        text.moveTo(depth > 0 ? next(GROUP_MARKS) : text.position());
      }
    }
    text.moveTo(depth > 0 ? start : text.position());
    return depth == 0;
  }

  private static boolean[] table(String characters) {
    boolean[] table = new boolean[Byte.MAX_VALUE + 1];
    characters.chars().forEach(character -> table[character] = true);
    return table;
  }

  /** The position of the next of some characters, or the end. */
  private int next(boolean[] stops) {
    int at = text.position();
    while (at < whole.length() && !(whole.charAt(at) < stops.length && stops[whole.charAt(at)])) {
      at++;
    }
    return at;
  }

  /**
   * Takes the text up to one of some characters, where a slash counts only if it opens a comment.
   */
  private Span upTo(boolean[] ends) {
    int start = text.position();
    text.moveTo(next(ends));
    while (text.sees("/") && !text.seesComment()) {
      text.next();
      text.moveTo(next(ends));
    }
    return text.since(start).requireUtf8();
  }

  /** A string, or else the rest of the statement, which may be arithmetic. */
  private Span simpleValue() {
    if (skip() && text.sees("\"")) {
      return word("a value");
    }
    return counted(upTo(VALUE_ENDS), "a value");
  }

  private Span word(String what) {
    skip();
    if (text.sees("\"")) {
      Span inner = quoted();
      Limit.WORDS.check(++kept, inner);
      return inner;
    }
    return counted(upTo(WORD_ENDS), what);
  }

  private Span quoted() {
    Span opener = text.here();
    text.next();
    for (text.moveTo(next(QUOTE_MARKS)); !text.sees("\""); text.moveTo(next(QUOTE_MARKS))) {
      text.accept("\\");
      if (text.next() == TextCursor.END) {
        throw TextCursor.unclosed(opener, "quote");
      }
    }
    Span inner = text.since(opener.end());
    text.next();
    return inner;
  }

  private Span counted(Span word, String what) {
    if (word.start() == word.end()) {
      throw text.error("Expected " + what + ".");
    }
    Limit.WORDS.check(++kept, word);
    return word;
  }

  private boolean takes(String symbol) {
    return skip() && text.accept(symbol);
  }

  /** Passes spaces, comments and the backslashes that join lines; says whether anything is left. */
  private boolean skip() {
    do {
      text.skipBlank();
    } while (text.accept("\\"));
    return !text.atEnd();
  }
}
