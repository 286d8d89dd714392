package dev.maskbook.gates.rules;

import java.util.function.BiConsumer;
import java.util.function.IntConsumer;

/**
 * Finds where one rule's left side matches. Inverters and buffers are transparent, and a gate
 * matches in any phases, so one rule stands for all its De Morgan forms.
 */
final class Matcher {
  final RewriteRule rule;

  private final GateForms forms;
  private final Signal[] bound;

  /** For each variable, those that both sides would let it change places with. */
  private final int[] twins;

  Matcher(RewriteRule rule, GateForms forms) {
    this.rule = rule;
    this.forms = forms;
    bound = new Signal[rule.from().variables().lastKey() + 1];
    twins = new int[bound.length];
    for (int a = 0; a < bound.length; a++) {
      for (int b = 0; b < bound.length; b++) {
        twins[a] |=
            a != b && isSymmetric(rule.from(), a, b) && isSymmetric(rule.to(), a, b) ? 1 << b : 0;
      }
    }
  }

  private static boolean isSymmetric(RulePattern term, int a, int b) {
    return term.shape(variable -> variable)
        .equals(term.shape(variable -> variable == a ? b : variable == b ? a : variable));
  }

  /** Gives the variables' signals for each match, and whether the gate is the side's complement. */
  void at(Node gate, BiConsumer<Signal[], Boolean> found) {
    RulePattern top = rule.from();
    if (top.operands().size() == gate.inputs.length) {
      for (GateForms.Form form : forms.of(gate.type, top.function())) {
        boolean opposite = form.opposite() ^ top.inverted();
        pins(top, gate, form, 0, 0, known -> found.accept(bound.clone(), opposite));
      }
    }
  }

  /** The bits of {@code known} say which variables are bound. */
  private void pins(
      RulePattern term, Node gate, GateForms.Form form, int pin, int known, IntConsumer then) {
    if (pin == gate.inputs.length) {
      then.accept(known);
      return;
    }
    RulePattern operand = term.operands().get(form.operands()[pin]);
    Signal signal = new Signal(gate.inputs[pin], form.inverts(pin) ^ operand.inverted());
    if (operand.isVariable()) {
      if (binds(operand.variable(), signal, known)) {
        pins(term, gate, form, pin + 1, known | 1 << operand.variable(), then);
      }
      return;
    }
    Signal source = signal.source();
    if (source.node().isLogic() && source.node().inputs.length == operand.operands().size()) {
      for (GateForms.Form inner : forms.of(source.node().type, operand.function())) {
        if (inner.opposite() == source.inverted()) {
          IntConsumer rest = more -> pins(term, gate, form, pin + 1, more, then);
          pins(operand, source.node(), inner, 0, known, rest);
        }
      }
    }
  }

  private boolean binds(int variable, Signal signal, int known) {
    if ((known >> variable & 1) != 0) {
      return bound[variable].source().equals(signal.source());
    }
    for (int others = twins[variable] & known; others != 0; others &= others - 1) {
      int other = Integer.numberOfTrailingZeros(others);
      int order = Integer.compare(bound[other].source().node().id, signal.source().node().id);
      if (order == Integer.signum(other - variable) * -1) {
        return false;
      }
    }
    bound[variable] = signal;
    return true;
  }
}
