package dev.maskbook.alics;

import dev.maskbook.source.InputException;
import dev.maskbook.source.Name;
import dev.maskbook.source.Span;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;

/**
 * Groups a formula by the priorities and associativities in force, with Dijkstra's shunting yard.
 */
final class Priorities {
  /** That of + and -, for an operator that declares none. */
  private static final int USUAL = 6;

  private Priorities() {}

  static Unit group(Unit.Formula formula, SymbolTable scope) {
    Deque<Unit> operands = new ArrayDeque<>(List.of(formula.operands().get(0)));
    Deque<Name> operators = new ArrayDeque<>();
    for (int i = 0; i < formula.operators().size(); i++) {
      Name next = formula.operators().get(i);
      while (!operators.isEmpty() && bindsFirst(operators.element(), next, scope)) {
        reduce(operators, operands);
      }
      operators.push(next);
      operands.push(formula.operands().get(i + 1));
    }
    while (!operators.isEmpty()) {
      reduce(operators, operands);
    }
    return operands.pop();
  }

  private static boolean bindsFirst(Name left, Name right, SymbolTable scope) {
    int order = Integer.compare(priority(left, scope), priority(right, scope));
    if (order != 0) {
      return order > 0;
    }
    for (Name operator : List.of(left, right)) {
      if (grouping(operator, scope) == Declaration.Grouping.NONASSOC) {
        boolean same = left.text().equals(right.text());
        String which = same ? "the first or the second" : left + " or " + right;
        String message = "%s is NONASSOC, so parentheses must say whether %s comes first.";
        throw new InputException(right.span(), message.formatted(operator, which));
      }
    }
    return grouping(left, scope) == Declaration.Grouping.LEFTASSOC
        || grouping(right, scope) == Declaration.Grouping.LEFTASSOC;
  }

  private static int priority(Name operator, SymbolTable scope) {
    // These two bind more loosely than any priority that can be written.
    int undeclared =
        operator.text().equals("ORIF") ? -2 : operator.text().equals("ANDIF") ? -1 : USUAL;
    return scope.lookUp(block -> block.priorities, operator.text(), undeclared);
  }

  private static Declaration.Grouping grouping(Name operator, SymbolTable scope) {
    return scope.lookUp(block -> block.groupings, operator.text(), Declaration.Grouping.LEFTASSOC);
  }

  private static void reduce(Deque<Name> operators, Deque<Unit> operands) {
    Unit right = operands.pop();
    Unit left = operands.pop();
    Span span = left.span().source().span(left.span().start(), right.span().end());
    operands.push(new Unit.Operation(span, operators.pop(), List.of(left, right)));
  }
}
