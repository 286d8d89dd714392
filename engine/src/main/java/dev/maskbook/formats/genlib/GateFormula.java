package dev.maskbook.formats.genlib;

import dev.maskbook.library.TruthTable;
import dev.maskbook.source.InputException;
import dev.maskbook.source.Span;
import java.util.List;
import java.util.regex.Pattern;

/**
 * A gate's function as genlib writes it: {@code !} before or {@code '} after for NOT, {@code *},
 * {@code &} or nothing for AND, {@code ^} for exclusive OR, and {@code +} or {@code |} for OR.
 */
final class GateFormula {
  private static final int DEEPEST = 100;
  private static final Pattern TOKEN = Pattern.compile("[\\w\\[\\]<>.$]+|\\S");

  private final Span whole;
  private final List<Span> tokens;
  private final List<String> inputs;
  private int next;

  private GateFormula(Span whole, List<String> inputs) {
    this.whole = whole;
    this.inputs = inputs;
    tokens =
        TOKEN
            .matcher(GenlibReader.withoutComments(whole.text()))
            .results()
            .map(
                found ->
                    whole.source().span(whole.start() + found.start(), whole.start() + found.end()))
            .toList();
  }

  /**
   * The formula's {@link TruthTable}, which means nothing if there are more than six inputs. Those
   * are added to the list as they appear.
   */
  static long read(Span formula, List<String> inputs) {
    GateFormula reader = new GateFormula(formula, inputs);
    long function = reader.sum(0);
    if (reader.next < reader.tokens.size()) {
      throw reader.expected("an operator or the ';' that ends the formula");
    }
    return function;
  }

  private long sum(int depth) {
    long value = parity(depth);
    while (takes("+|")) {
      value |= parity(depth);
    }
    return value;
  }

  private long parity(int depth) {
    long value = product(depth);
    while (takes("^")) {
      value ^= product(depth);
    }
    return value;
  }

  private long product(int depth) {
    long value = factor(depth);
    while (takes("*&") || peek().matches("[!(]|\\w.*")) {
      value &= factor(depth);
    }
    return value;
  }

  private long factor(int depth) {
    if (depth > DEEPEST) {
      throw new InputException(
          whole, "This is nested more than " + DEEPEST + " deep, which is the limit.");
    }
    if (takes("!")) {
      return ~factor(depth + 1);
    }
    long value;
    if (takes("(")) {
      value = sum(depth + 1);
      if (!takes(")")) {
        throw expected("')'");
      }
    } else {
      value = operand();
    }
    while (takes("'")) {
      value = ~value;
    }
    return value;
  }

  private long operand() {
    String name = peek();
    if (!name.matches("\\w.*")) {
      throw expected("the name of a pin");
    }
    if (name.equals("PIN") || name.equals("GATE")) {
      throw expected("the ';' that ends the formula");
    }
    next++;
    if (name.matches("CONST[01]|[01]")) {
      return name.endsWith("1") ? -1L : 0L;
    }
    if (!inputs.contains(name)) {
      inputs.add(name);
    }
    return TruthTable.variable(inputs.indexOf(name), 0);
  }

  private String peek() {
    return next < tokens.size() ? tokens.get(next).text() : "";
  }

  private boolean takes(String operators) {
    boolean found = peek().length() == 1 && operators.contains(peek());
    next += found ? 1 : 0;
    return found;
  }

  private InputException expected(String what) {
    return new InputException(
        next < tokens.size() ? tokens.get(next) : whole.source().span(whole.end(), whole.end()),
        "Expected " + what + ".");
  }
}
