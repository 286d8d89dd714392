package dev.maskbook.gates.rules;

import dev.maskbook.gates.timing.TimingNode.Kind;
import dev.maskbook.library.GateType;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The moves that the rules offer at a gate. The top gate of a right side is offered in each form
 * that the library has; those below it take the form that adds least area, and gates that exist are
 * used again.
 */
final class Rewrites {
  private record Priced(GateForms.Form form, double cost) {}

  private final WorkingNetlist netlist;
  private final GateForms forms;
  private final List<Matcher> matchers;

  /** Rules that name a gate which the library has in no form are left out. */
  Rewrites(WorkingNetlist netlist, GateForms forms, List<RewriteRule> rules) {
    this.netlist = netlist;
    this.forms = forms;
    Predicate<RulePattern> isOffered =
        part -> part.isVariable() || !forms.smallest(part.function()).isEmpty();
    matchers =
        rules.stream()
            .filter(
                rule -> Stream.concat(rule.from().parts(), rule.to().parts()).allMatch(isOffered))
            .map(rule -> new Matcher(rule, forms))
            .toList();
  }

  void at(Node gate, List<Move> moves) {
    if (!gate.isLogic()) {
      return;
    }
    RulePattern own =
        RulePattern.over("", gate.type.function(), Collections.nCopies(gate.inputs.length, ""));
    Signal[] inputs =
        Arrays.stream(gate.inputs).map(input -> new Signal(input, false)).toArray(Signal[]::new);
    offer("similar gate", gate, own, inputs, false, moves);
    for (Matcher matcher : matchers) {
      matcher.at(
          gate,
          (bound, opposite) ->
              offer(matcher.rule.name().text(), gate, matcher.rule.to(), bound, opposite, moves));
    }
  }

  private void offer(
      String rule,
      Node root,
      RulePattern term,
      Signal[] bound,
      boolean opposite,
      List<Move> moves) {
    boolean inverted = opposite ^ term.inverted();
    if (term.isVariable()) {
      moves.add(
          new Move(rule, () -> netlist.replace(root, bound[term.variable()].notIf(inverted))));
      return;
    }
    for (GateForms.Form form : forms.smallest(term.function())) {
      Supplier<Signal> built =
          () -> new Signal(build(term, form, bound, root), inverted ^ form.opposite());
      moves.add(new Move(rule, () -> netlist.replace(root, built.get())));
    }
  }

  private Node build(RulePattern term, GateForms.Form form, Signal[] bound, Node root) {
    Node[] inputs = new Node[form.operands().length];
    for (int pin = 0; pin < inputs.length; pin++) {
      RulePattern operand = term.operands().get(form.operands()[pin]);
      boolean inverted = form.inverts(pin) ^ operand.inverted();
      if (operand.isVariable()) {
        inputs[pin] = netlist.net(bound[operand.variable()].notIf(inverted));
      } else {
        GateForms.Form inner = cheapest(operand, bound, root).get(inverted ? 1 : 0).form();
        inputs[pin] =
            netlist.net(
                new Signal(build(operand, inner, bound, root), inverted ^ inner.opposite()));
      }
    }
    Node twin = twin(form.type(), inputs, root);
    return twin != null ? twin : netlist.gate(form.type(), inputs);
  }

  /** The cheapest form of a gate's term, and that of its complement. */
  private List<Priced> cheapest(RulePattern term, Signal[] bound, Node root) {
    List<List<Priced>> operands = new ArrayList<>();
    for (RulePattern operand : term.operands()) {
      operands.add(operand.isVariable() ? List.of() : cheapest(operand, bound, root));
    }
    Priced[] best = new Priced[2];
    for (GateForms.Form form : forms.smallest(term.function())) {
      double own = cost(term, form, operands, bound, root);
      for (int phase = 0; phase < 2; phase++) {
        double cost = own + ((phase == 1) != form.opposite() ? netlist.inverter().area() : 0);
        if (best[phase] == null || cost < best[phase].cost()) {
          best[phase] = new Priced(form, cost);
        }
      }
    }
    return List.of(best);
  }

  private double cost(
      RulePattern term,
      GateForms.Form form,
      List<List<Priced>> operands,
      Signal[] bound,
      Node root) {
    double inverter = netlist.inverter().area();
    double cost = form.type().area();
    Node[] inputs = new Node[form.operands().length];
    boolean allExist = true;
    for (int pin = 0; pin < inputs.length; pin++) {
      RulePattern operand = term.operands().get(form.operands()[pin]);
      boolean flipped = form.inverts(pin) ^ operand.inverted();
      Node net =
          operand.isVariable()
              ? WorkingNetlist.existing(bound[operand.variable()].notIf(flipped))
              : null;
      allExist &= net != null;
      if (net != null) {
        inputs[pin] = net;
        // An inverter with few readers may be one that the move would otherwise free.
        cost += net.isInverter() ? inverter / Math.max(1, net.readers.size()) : 0;
      } else {
        cost +=
            operand.isVariable()
                ? inverter
                : operands.get(form.operands()[pin]).get(flipped ? 1 : 0).cost();
      }
    }
    Node twin = allExist ? twin(form.type(), inputs, root) : null;
    return twin != null ? cost / (twin.readers.size() + 1) : cost;
  }

  /** Another gate with the same function of the same nets. */
  private @Nullable Node twin(GateType type, Node[] inputs, Node root) {
    Node quietest = inputs[0];
    for (Node input : inputs) {
      quietest = input.readers.size() < quietest.readers.size() ? input : quietest;
    }
    for (Node other : quietest.readers) {
      if (other.kind == Kind.GATE
          && other.inputs.length == inputs.length
          && other.type.function() == type.function()
          && !other.equals(root)
          && readsAlike(other, inputs)) {
        return other;
      }
    }
    return null;
  }

  private boolean readsAlike(Node gate, Node[] inputs) {
    for (Node input : gate.inputs) {
      if (!Arrays.asList(inputs).contains(input)) {
        return false;
      }
    }
    return forms.of(gate.type, gate.type.function()).stream()
        .anyMatch(
            form ->
                form.inverted() == 0
                    && !form.opposite()
                    && IntStream.range(0, inputs.length)
                        .allMatch(pin -> gate.inputs[pin].equals(inputs[form.operands()[pin]])));
  }
}
