package dev.maskbook.gates.rules;

import dev.maskbook.library.TruthTable;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.SortedMap;
import java.util.StringJoiner;
import java.util.TreeMap;
import java.util.function.IntUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * One side of a {@link RewriteRule}, or a part of it: a variable, or a gate over other terms.
 *
 * @param name the variable's or the gate's
 * @param variable its number, or -1 for a gate
 * @param function a gate's truth table over its operands
 */
public record RulePattern(
    String name, int variable, long function, List<RulePattern> operands, boolean inverted) {
  public RulePattern {
    operands = List.copyOf(operands);
  }

  public static RulePattern variable(String name, int number) {
    return new RulePattern(name, number, 0, List.of(), false);
  }

  public static RulePattern gate(String name, long function, List<RulePattern> operands) {
    return new RulePattern(name, -1, function, operands, false);
  }

  /** A gate over a variable for each of its pins. */
  public static RulePattern over(String name, long function, List<String> pins) {
    return gate(
        name,
        function,
        IntStream.range(0, pins.size()).mapToObj(pin -> variable(pins.get(pin), pin)).toList());
  }

  boolean isVariable() {
    return variable >= 0;
  }

  public RulePattern not() {
    return new RulePattern(name, variable, function, operands, !inverted);
  }

  /** This term and all inside it. */
  Stream<RulePattern> parts() {
    return Stream.concat(Stream.of(this), operands.stream().flatMap(RulePattern::parts));
  }

  /** The names of its variables, by their numbers. */
  SortedMap<Integer, String> variables() {
    return parts()
        .filter(RulePattern::isVariable)
        .collect(
            Collectors.toMap(RulePattern::variable, RulePattern::name, (a, b) -> a, TreeMap::new));
  }

  /** Its value, 0 or 1, when the variables are the bits of a number. */
  int value(int variables) {
    int row = 0;
    for (int i = 0; i < operands.size(); i++) {
      row |= operands.get(i).value(variables) << i;
    }
    return (int) ((isVariable() ? variables >> variable : function >> row) & 1)
        ^ (inverted ? 1 : 0);
  }

  /** A text that is the same for terms that differ only in the order of symmetric operands. */
  String shape(IntUnaryOperator renumber) {
    List<String> inner =
        new ArrayList<>(operands.stream().map(operand -> operand.shape(renumber)).toList());
    for (int i = 0; i < inner.size(); i++) {
      for (int j = i + 1; j < inner.size(); j++) {
        if (TruthTable.swap(function, i, j) == function
            && inner.get(i).compareTo(inner.get(j)) > 0) {
          Collections.swap(inner, i, j);
        }
      }
    }
    return (inverted ? "!" : "")
        + (isVariable() ? "v" + renumber.applyAsInt(variable) : function + inner.toString());
  }

  @Override
  public String toString() {
    StringJoiner inner = new StringJoiner(", ", "(", ")").setEmptyValue("");
    operands.forEach(operand -> inner.add(operand.toString()));
    return (inverted ? "!" : "") + name + inner;
  }
}
