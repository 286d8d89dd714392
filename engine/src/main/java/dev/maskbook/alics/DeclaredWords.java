package dev.maskbook.alics;

import dev.maskbook.source.Lexeme;
import dev.maskbook.source.Source;
import dev.maskbook.source.Span;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * The words that are modes and operators. Algol's grammar depends on that, and a declaration may
 * follow its uses, so the tokens are searched for declarations before they are parsed.
 */
record DeclaredWords(Set<String> modes, Set<String> operators) {
  static final DeclaredWords BUILT_IN = new DeclaredWords(Set.of("BIT", "INT"), Set.of());

  private static final int LONGEST_SYMBOL = 16;
  private static final Set<String> OPENERS = Set.of("(", "[", "BEGIN", "IF", "CASE", "DO");
  private static final Set<String> CLOSERS = Set.of(")", "]", "END", "FI", "ESAC", "OD");
  private static final Set<String> HEADS = Set.of("MODE", "OP", "FUNC", "PRIO", ";");

  /** This vocabulary and what some tokens declare. */
  DeclaredWords with(List<AlicsToken> raw) {
    List<AlicsToken> tokens = joinSizes(raw);
    Set<String> newModes = new HashSet<>(modes);
    Set<String> newOperators = new HashSet<>(operators);
    // For each open bracket, the kind of declaration that a comma would continue.
    Deque<String> heads = new ArrayDeque<>(List.of(""));
    for (int i = 0; i + 2 < tokens.size(); i++) {
      String text = usual(tokens.get(i).text());
      if (OPENERS.contains(text)) {
        heads.push("");
      } else if (CLOSERS.contains(text) && heads.size() > 1) {
        heads.pop();
      } else if (HEADS.contains(text)) {
        heads.pop();
        heads.push(text);
      }
      boolean continues =
          text.equals(",")
              && (tokens.get(i + 2).text().equals("=") || tokens.get(i + 1).text().endsWith("="));
      String head = continues ? heads.element() : text;
      if (head.equals("MODE") && tokens.get(i + 1).kind() == AlicsToken.Kind.IDENTIFIER) {
        newModes.add(tokens.get(i + 1).text());
        newOperators.remove(tokens.get(i + 1).text());
      } else if (head.equals("OP")) {
        List<String> declared = operatorsAt(tokens, i + 1);
        newOperators.addAll(declared);
        declared.forEach(newModes::remove);
      }
    }
    newModes.removeAll(Spellings.KEYWORDS);
    newOperators.removeIf(word -> Spellings.KEYWORDS.contains(word) && !word.equals("|"));
    return new DeclaredWords(Set.copyOf(newModes), Set.copyOf(newOperators));
  }

  /** Gives each word its kind, and divides runs of symbols into the longest that are known. */
  List<AlicsToken> classify(List<AlicsToken> raw) {
    List<AlicsToken> tokens = new ArrayList<>();
    for (AlicsToken token : joinSizes(raw)) {
      if (token.kind() == AlicsToken.Kind.OPERATOR) {
        divide(token, tokens);
      } else if (token.kind() != AlicsToken.Kind.IDENTIFIER) {
        tokens.add(token);
      } else {
        AlicsToken word = classified(token);
        int last = tokens.size() - 1;
        // As in Algol 68, an identifier may hold spaces.
        if (last >= 0 && isTag(tokens.get(last)) && isTag(word) && !word.startsLine()) {
          tokens.set(last, joined(tokens.get(last), word));
        } else {
          tokens.add(word);
        }
      }
    }
    return tokens;
  }

  private static List<String> operatorsAt(List<AlicsToken> tokens, int start) {
    int at = start;
    if (tokens.get(at).text().equals("CHOICE")) {
      return tokens.subList(at + 1, tokens.size()).stream()
          .takeWhile(token -> !token.text().equals(")") && !token.text().equals("CHOICE"))
          .filter(token -> token.kind() != AlicsToken.Kind.KEYWORD)
          .map(token -> same(token.text()))
          .toList();
    }
    if (tokens.get(at).text().equals("(")) {
      while (at + 2 < tokens.size()
          && !tokens.get(at + 1).text().equals("=")
          && !usual(tokens.get(at + 1).text()).equals("OP")) {
        at++;
      }
      boolean doubled = at + 3 < tokens.size() && tokens.get(at + 2).text().equals("=");
      at += doubled && tokens.get(at + 1).text().equals("=") ? 1 : 0;
    }
    String text = tokens.get(at).text();
    // In "OP += (...)", the equals sign is that of the declaration.
    boolean glued =
        text.length() > 1
            && text.endsWith("=")
            && !tokens.get(at + 1).text().equals("=")
            && !Spellings.OPERATORS.contains(same(text));
    return tokens.get(at).kind() == AlicsToken.Kind.KEYWORD
        ? List.of()
        : List.of(same(glued ? text.substring(0, text.length() - 1) : text));
  }

  private static String usual(String word) {
    return Spellings.ALTERNATIVES.getOrDefault(word, word);
  }

  private static String same(String symbol) {
    return Spellings.SYMBOLS.getOrDefault(symbol, symbol);
  }

  private AlicsToken classified(AlicsToken token) {
    String text = same(token.text());
    if (modes.contains(text)) {
      return token.as(AlicsToken.Kind.MODE, text);
    }
    if (operators.contains(text)) {
      return token.as(AlicsToken.Kind.OPERATOR, text);
    }
    String usual = usual(text);
    if (Spellings.KEYWORDS.contains(usual)) {
      return token.as(AlicsToken.Kind.KEYWORD, usual);
    }
    boolean isOperator = Spellings.OPERATORS.contains(usual) || operators.contains(usual);
    return token.as(isOperator ? AlicsToken.Kind.OPERATOR : AlicsToken.Kind.IDENTIFIER, usual);
  }

  private void divide(AlicsToken run, List<AlicsToken> tokens) {
    Source source = run.span().source();
    int start = run.span().start();
    while (start < run.span().end()) {
      // "OP == (...)" declares "=", unless "==" itself is declared.
      boolean declares = !tokens.isEmpty() && tokens.get(tokens.size() - 1).is("OP");
      int end = Math.min(run.span().end(), start + LONGEST_SYMBOL);
      AlicsToken piece;
      do {
        Span span = source.span(start, end--);
        boolean startsLine = run.startsLine() && start == run.span().start();
        piece = classified(new AlicsToken(run.kind(), span.text(), span, startsLine));
      } while (end > start
          && (piece.kind() == AlicsToken.Kind.IDENTIFIER
              || (declares && !operators.contains(same(piece.span().text())))));
      tokens.add(
          piece.kind() == AlicsToken.Kind.IDENTIFIER
              ? piece.as(AlicsToken.Kind.OPERATOR, piece.text())
              : piece);
      AlicsLexer.TOKENS.check(tokens.size(), piece.span());
      start = piece.span().end();
    }
  }

  private static boolean isTag(AlicsToken token) {
    return token.kind() == AlicsToken.Kind.IDENTIFIER
        && Character.isLowerCase(token.text().codePointAt(0));
  }

  /** LONG and SHORT are part of the name of a mode. */
  private static List<AlicsToken> joinSizes(List<AlicsToken> raw) {
    List<AlicsToken> tokens = new ArrayList<>();
    boolean sized = false;
    for (AlicsToken token : raw) {
      if (sized
          && token.kind() == AlicsToken.Kind.IDENTIFIER
          && Character.isUpperCase(token.text().charAt(0))
          && !Spellings.KEYWORDS.contains(token.text())) {
        tokens.add(joined(tokens.remove(tokens.size() - 1), token));
      } else {
        tokens.add(token);
      }
      sized = token.text().equals("LONG") || token.text().equals("SHORT");
    }
    return tokens;
  }

  private static AlicsToken joined(AlicsToken first, AlicsToken second) {
    Lexeme.LENGTH.check(first.text().length() + 1L + second.text().length(), first.span());
    return new AlicsToken(
        AlicsToken.Kind.IDENTIFIER,
        first.text() + "_" + second.text(),
        first.span().source().span(first.span().start(), second.span().end()),
        first.startsLine());
  }
}
