package dev.maskbook.logic;

import dev.maskbook.library.Storage;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;

/**
 * Finds the registers that a reset brings out of X in a spec, but not in an equivalent network.
 * Synthesis can hide a reset behind paths from an unknown value that part and meet again. The chip
 * would still be reset, but no simulator could show it.
 */
public final class ResetGuards {
  private static final int UNKNOWN = Storage.UNKNOWN;

  /**
   * While all of some conditions hold, the spec gives a register this value.
   *
   * @param register its position among the {@link Logic#sortedRegisters sorted registers}
   * @param conditions literals whose nodes are positions among the inputs of the {@link Logic#core}
   */
  public record Guard(int register, boolean value, List<Integer> conditions) {}

  private ResetGuards() {}

  /** What the other network lacks to come out of X in the same cycles as the spec. */
  public static List<Guard> of(Logic spec, Logic other) {
    Resets resets = Resets.of(spec);
    List<Guard> guards = new ArrayList<>();
    if (resets.inputs().isEmpty()) {
      return guards;
    }
    Map<Integer, List<Guard>> byCycle = new TreeMap<>();
    List<Logic.Register> registers = spec.sortedRegisters();
    for (int register = 0; register < registers.size(); register++) {
      Resets.Value value = resets.values().get(registers.get(register).name().text());
      if (value != null) {
        byCycle
            .computeIfAbsent(value.cycle(), cycle -> new ArrayList<>())
            .add(new Guard(register, value.level(), List.of()));
      }
    }
    Logic wanted = spec.core(false);
    Logic made = other.core(false);
    int[] known = new int[wanted.inputs().size()];
    Arrays.fill(known, UNKNOWN);
    resets.inputs().forEach(reset -> known[reset.input()] = reset.level() ? 1 : 0);
    for (List<Guard> defined : byCycle.values()) {
      int[] ours = simulate(wanted, known);
      int[] theirs = simulate(made, known);
      for (Guard own : defined) {
        int next = spec.outputs().size() + own.register;
        int level = own.value ? 1 : 0;
        if (value(ours, wanted.driver(next)) == level
            && value(theirs, made.driver(next)) == UNKNOWN) {
          guards.add(new Guard(own.register, own.value, causes(wanted, ours, wanted.driver(next))));
        }
        known[spec.inputs().size() + own.register] = level;
      }
    }
    return guards;
  }

  /** Whether the resets of a spec bring all the same registers of another network out of X. */
  public static boolean keepsResets(Logic spec, Logic other) {
    Resets resets = Resets.of(spec);
    Map<Integer, Boolean> levels = new TreeMap<>();
    resets.inputs().forEach(reset -> levels.put(reset.input(), reset.level()));
    Logic flat = other.flatten();
    return new ResetPropagation(flat)
        .hold(levels).stream()
            .map(defined -> flat.registers().get(defined.register()).name().text())
            .collect(Collectors.toSet())
            .containsAll(resets.values().keySet());
  }

  private static int[] simulate(Logic core, int[] inputs) {
    int[] values = new int[core.size()];
    for (int input = 0; input < inputs.length; input++) {
      values[core.inputNode(input)] = inputs[input];
    }
    for (int node = 1; node < values.length; node++) {
      if (core.isAnd(node)) {
        values[node] =
            Math.min(UNKNOWN, value(values, core.left(node)) * value(values, core.right(node)));
      }
    }
    return values;
  }

  /** The inputs that make a literal known: both operands of an AND that is 1, and one of a 0. */
  private static List<Integer> causes(Logic core, int[] values, int literal) {
    BitSet met = new BitSet();
    for (Deque<Integer> waiting = new ArrayDeque<>(List.of(literal)); !waiting.isEmpty(); ) {
      int node = Literal.node(waiting.pop());
      if (!met.get(node) && core.isAnd(node)) {
        boolean leftDecides = value(values, core.left(node)) == 0;
        waiting.addAll(
            values[node] == 1
                ? List.of(core.left(node), core.right(node))
                : List.of(leftDecides ? core.left(node) : core.right(node)));
      }
      met.set(node);
    }
    List<Integer> causes = new ArrayList<>();
    for (int input = 0; input < core.inputs().size(); input++) {
      if (met.get(core.inputNode(input))) {
        causes.add(Literal.notIf(values[core.inputNode(input)] == 0, Literal.of(input)));
      }
    }
    return causes;
  }

  private static int value(int[] values, int literal) {
    int value = values[Literal.node(literal)];
    return value == UNKNOWN ? UNKNOWN : value ^ (literal & 1);
  }
}
