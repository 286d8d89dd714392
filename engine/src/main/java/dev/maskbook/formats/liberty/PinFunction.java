package dev.maskbook.formats.liberty;

import dev.maskbook.library.TruthTable;
import dev.maskbook.source.InputException;
import dev.maskbook.source.Span;
import dev.maskbook.source.Spelling;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/** The function of an output pin. Unlike elsewhere, exclusive OR binds tighter than AND. */
final class PinFunction {
  private static final int MOST_TOKENS = 1000;
  private static final Pattern TOKEN = Pattern.compile("[\\w\\[\\].]+|[^\\s\\\\]");

  /** The binary operators, loosest first. */
  private static final List<String> LEVELS = List.of("+|", "*&", "^");

  private final Span formula;
  private final List<String> inputs;
  private final Deque<String> tokens;

  private PinFunction(Span formula, List<String> inputs) {
    this.formula = formula;
    this.inputs = inputs;
    tokens =
        new ArrayDeque<>(TOKEN.matcher(formula.text()).results().map(MatchResult::group).toList());
  }

  /** The {@link TruthTable} over at most six inputs. */
  static long read(Span formula, List<String> inputs) {
    PinFunction reader = new PinFunction(formula, inputs);
    if (reader.tokens.size() > MOST_TOKENS) {
      throw new InputException(
          formula, "This function is too long: the limit is " + MOST_TOKENS + " symbols.");
    }
    long table = reader.joined(0);
    if (!reader.tokens.isEmpty()) {
      throw new InputException(
          formula, "This function has a stray '" + reader.tokens.peek() + "'.");
    }
    return table;
  }

  private long joined(int level) {
    if (level == LEVELS.size()) {
      return operand();
    }
    long table = joined(level + 1);
    while (takes(LEVELS.get(level))
        || (level == 1
            && String.valueOf(tokens.peek()).matches("[!(]|\\w.*")
            && !tokens.isEmpty())) {
      long other = joined(level + 1);
      table = level == 0 ? table | other : level == 1 ? table & other : table ^ other;
    }
    return table;
  }

  private long operand() {
    String token = tokens.isEmpty() ? "" : tokens.pop();
    long table =
        switch (token) {
          case "!" -> ~operand();
          case "(" -> joined(0);
          case "0" -> 0;
          case "1" -> -1L;
          default -> {
            if (!inputs.contains(token)) {
              throw new InputException(
                  formula,
                  token.isEmpty()
                      ? "This function ends too soon."
                      : "'"
                          + token
                          + "' is not an input of this cell."
                          + Spelling.hint(token, inputs));
            }
            yield TruthTable.variable(inputs.indexOf(token));
          }
        };
    if (token.equals("(") && !takes(")")) {
      throw new InputException(formula, "A '(' in this function is never closed.");
    }
    while (takes("'")) {
      table = ~table;
    }
    return table;
  }

  private boolean takes(String symbols) {
    return !tokens.isEmpty() && symbols.contains(tokens.getFirst()) && !tokens.pop().isEmpty();
  }
}
