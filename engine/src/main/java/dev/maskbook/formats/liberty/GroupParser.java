package dev.maskbook.formats.liberty;

import dev.maskbook.source.InputException;
import dev.maskbook.source.Source;
import dev.maskbook.source.Span;
import java.util.ArrayList;
import java.util.List;

/** Splits a Liberty file into its statements. A semicolon at the end of a line may be left out. */
final class GroupParser {
  private static final int DEEPEST = 50;
  private static final String PUNCTUATION = "(){}:;,\"";

  private final Source source;
  private final String text;
  private int at;

  private GroupParser(Source source) {
    this.source = source;
    text = source.text();
    at = source.start();
  }

  /** The file's library group. */
  static Group library(Source source) {
    GroupParser parser = new GroupParser(source);
    if (!parser.skip() || !parser.text.startsWith("library", parser.at)) {
      throw parser.error("A Liberty file begins with 'library (NAME) {'.");
    }
    Group library = parser.statement(0);
    if (parser.skip()) {
      throw parser.error("The library has ended, and nothing may follow it.");
    }
    return library;
  }

  private Group statement(int depth) {
    Span kind = word("the name of an attribute or a group");
    List<Span> values = new ArrayList<>();
    List<Group> children = new ArrayList<>();
    if (takes(':')) {
      values.add(simpleValue());
    } else if (takes('(')) {
      while (!takes(')')) {
        values.add(word("a value or ')'"));
        if (!takes(',')) {
          takes(':');
        }
      }
      if (takes('{')) {
        if (depth > DEEPEST) {
          throw new InputException(
              kind, "Groups are nested more than " + DEEPEST + " deep, which is the limit.");
        }
        while (!takes('}')) {
          if (!skip()) {
            throw new InputException(kind, "This group is never closed.");
          }
          children.add(statement(depth + 1));
        }
      }
    } else {
      throw error("Expected ':' or '(' after '" + kind.text() + "'.");
    }
    takes(';');
    return new Group(kind, kind.text(), values, children);
  }

  /** A string, or else the rest of the statement, which may be arithmetic. */
  private Span simpleValue() {
    boolean quoted = skip() && text.charAt(at) == '"';
    int start = at;
    if (quoted) {
      return word("a value");
    }
    while (at < text.length() && ";\n}".indexOf(text.charAt(at)) < 0 && !startsComment()) {
      at++;
    }
    if (at == start) {
      throw error("Expected a value.");
    }
    return source.span(start, at);
  }

  private Span word(String what) {
    boolean more = skip();
    int start = at;
    if (more && text.charAt(at) == '"') {
      int end = text.indexOf('"', at + 1);
      if (end < 0) {
        throw error("This quote is never closed.");
      }
      at = end + 1;
      return source.span(start + 1, end);
    }
    while (at < text.length()
        && !Character.isWhitespace(text.charAt(at))
        && PUNCTUATION.indexOf(text.charAt(at)) < 0
        && !startsComment()) {
      at++;
    }
    if (at == start) {
      throw error("Expected " + what + ".");
    }
    return source.span(start, at);
  }

  private boolean takes(char symbol) {
    boolean found = skip() && text.charAt(at) == symbol;
    at += found ? 1 : 0;
    return found;
  }

  private boolean startsComment() {
    return text.startsWith("/*", at) || text.startsWith("//", at);
  }

  /** Passes spaces, comments and the backslashes that join lines; says whether anything is left. */
  private boolean skip() {
    while (at < text.length()) {
      if (text.startsWith("/*", at)) {
        int end = text.indexOf("*/", at + 2);
        if (end < 0) {
          throw error("This comment is never closed.");
        }
        at = end + 2;
      } else if (startsComment()) {
        at = source.endOfLine(at);
      } else if (Character.isWhitespace(text.charAt(at)) || text.charAt(at) == '\\') {
        at++;
      } else {
        return true;
      }
    }
    return false;
  }

  private InputException error(String message) {
    return new InputException(source.span(at, Math.min(at + 1, text.length())), message);
  }
}
