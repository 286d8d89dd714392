package dev.maskbook.logic.algebra;

import dev.maskbook.logic.Logic;
import dev.maskbook.run.IntList;
import dev.maskbook.run.Monitor;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;

/**
 * One node of a network, as text.
 *
 * @param literals how many the sum of products has
 * @param factoredLiterals how many the factored form has
 */
public record Equation(
    String name, String sum, String factored, int cubes, int literals, int factoredLiterals) {
  /**
   * The outputs and named signals of the logic between the registers, each after those it reads.
   */
  public static List<Equation> of(Logic logic, Monitor monitor) {
    SopNetwork network = Nodes.of(logic, monitor);
    List<Equation> equations = new ArrayList<>();
    for (int node : network.order()) {
      monitor.checkpoint();
      Sum sum = network.sum(node);
      String factored = factored(sum, network::text);
      String name = network.name(node).text();
      equations.add(
          new Equation(
              name,
              network.text(sum),
              factored,
              sum.size(),
              sum.literals(),
              factoredLiterals(sum)));
    }
    return List.copyOf(equations);
  }

  static int factoredLiterals(Sum sum) {
    IntList written = new IntList();
    factored(
        sum,
        literal -> {
          written.add(literal);
          return "";
        });
    return written.size();
  }

  /** Brayton's quick factoring: divide by a level-0 kernel, and then by the quotient. */
  private static String factored(Sum sum, IntFunction<String> text) {
    List<String> terms = new ArrayList<>();
    Sum rest = sum;
    for (int literal = rest.commonestLiteral(); literal >= 0; literal = rest.commonestLiteral()) {
      Sum kernel = rest;
      for (int next = literal; next >= 0; next = kernel.commonestLiteral()) {
        kernel = kernel.over(Product.of(next));
        kernel = kernel.over(kernel.commonCube());
      }
      Sum left = rest.over(kernel);
      left = left.size() > 1 ? left.over(left.commonCube()) : Sum.literal(literal);
      Sum right = rest.over(left);
      terms.add(operand(left, text) + "*" + operand(right, text));
      rest = rest.minus(left.times(right));
    }
    if (rest.size() > 0 || terms.isEmpty()) {
      terms.add(rest.text(text));
    }
    return String.join(" + ", terms);
  }

  private static String operand(Sum sum, IntFunction<String> text) {
    if (sum.size() == 1) {
      return sum.text(text);
    }
    Product common = sum.commonCube();
    return (common.size() > 0 ? Sum.of(List.of(common)).text(text) + "*" : "")
        + "("
        + factored(sum.over(common), text)
        + ")";
  }

  @Override
  public String toString() {
    return name + " = " + factored;
  }
}
