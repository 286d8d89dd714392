package dev.maskbook.logic;

import dev.maskbook.library.Storage;
import dev.maskbook.run.IntList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * Ternary simulation of a flat network from all X, with some inputs held, its clocks running and
 * every other input X. A value that is once known then stays, so only what becomes known is
 * visited, and trying an input that resets nothing costs next to nothing.
 */
final class ResetPropagation {
  private static final byte UNKNOWN = Storage.UNKNOWN;

  /**
   * A register, by its position, has a value after so many clock cycles, by force or by its data.
   */
  record Defined(int register, boolean value, int cycle, boolean forced) {}

  private final Logic logic;
  private final byte[] values;
  private final IntList known = new IntList();

  /** By node: the AND nodes that read it, and the complements of the registers' positions. */
  private final List<List<Integer>> readers = new ArrayList<>();

  /** The nodes of the inputs that reach a clock through gates alone. */
  private final BitSet clockSources = new BitSet();

  ResetPropagation(Logic flat) {
    logic = flat;
    values = new byte[flat.size()];
    Arrays.fill(values, 1, values.length, UNKNOWN);
    IntStream.range(0, flat.size()).forEach(node -> readers.add(new ArrayList<>(2)));
    for (int node : Networks.liveAnds(flat)) {
      readers.get(Literal.node(flat.left(node))).add(node);
      readers.get(Literal.node(flat.right(node))).add(node);
    }
    BitSet cone = new BitSet();
    for (int i = 0; i < flat.registers().size(); i++) {
      Storage<Integer> storage = flat.registers().get(i).storage();
      for (int signal : storage.signals().toList()) {
        readers.get(Literal.node(signal)).add(~i);
      }
      cone.set(Literal.node(storage.clock()));
    }
    flat.addOperands(cone);
    IntStream.range(0, flat.inputs().size())
        .map(flat::inputNode)
        .filter(cone::get)
        .forEach(clockSources::set);
  }

  /** What becomes known while some inputs, by their positions, are held at levels. */
  List<Defined> hold(Map<Integer, Boolean> levels) {
    List<Defined> defined = new ArrayList<>();
    Set<Integer> waiting = new LinkedHashSet<>();
    readers.get(0).forEach(reader -> waiting.add(~reader));
    levels.forEach((input, level) -> assign(logic.inputNode(input), level, waiting));
    for (int cycle = 0; !waiting.isEmpty(); ) {
      List<Defined> next = step(waiting, cycle);
      if (next.isEmpty()) {
        break;
      }
      for (Defined register : next) {
        assign(logic.registers().get(register.register).node(), register.value, waiting);
      }
      defined.addAll(next);
      cycle = next.get(0).cycle;
    }
    undo(0);
    return defined;
  }

  /**
   * The registers that a set or a clear forces now, or else those that the next cycle loads. One
   * whose data is known but whose clock stands keeps waiting.
   */
  private List<Defined> step(Set<Integer> waiting, int cycle) {
    List<Defined> forced = new ArrayList<>();
    List<Defined> ready = new ArrayList<>();
    for (int register : List.copyOf(waiting)) {
      Logic.Register own = logic.registers().get(register);
      Storage<Integer> storage = own.storage();
      int data = value(storage.data());
      boolean cleared = value(storage.clear()) == 1;
      boolean unclear = value(storage.clear()) == 0;
      if (values[own.node()] != UNKNOWN) {
        waiting.remove(register);
      } else if (cleared || (unclear && value(storage.set()) == 1)) {
        forced.add(new Defined(register, !cleared, cycle, true));
      } else if (value(storage.enable()) == 1
          && (data == 1 ? unclear : data == 0 && value(storage.set()) == 0)) {
        ready.add(new Defined(register, data == 1, cycle + 1, false));
      } else {
        waiting.remove(register);
      }
    }
    if (!forced.isEmpty() || ready.isEmpty()) {
      return forced;
    }
    BitSet running = running(ready);
    return IntStream.range(0, ready.size()).filter(running::get).mapToObj(ready::get).toList();
  }

  /** The positions of those whose clock is sure to act when some free input goes up and down. */
  private BitSet running(List<Defined> registers) {
    List<Storage<Integer>> storage =
        registers.stream().map(next -> logic.registers().get(next.register).storage()).toList();
    BitSet running = new BitSet();
    for (int i = 0; i < storage.size(); i++) {
      int clock = storage.get(i).clock();
      running.set(
          i,
          value(clock) == UNKNOWN
              ? clockSources.get(Literal.node(clock))
              : value(clock) == 1 && storage.get(i).trigger() == Storage.Trigger.LEVEL);
    }
    for (int source : clockSources.stream().toArray()) {
      if (values[source] == UNKNOWN && running.cardinality() < storage.size()) {
        int[] low = clocks(storage, source, false);
        int[] high = clocks(storage, source, true);
        for (int i = 0; i < storage.size(); i++) {
          boolean edge = storage.get(i).trigger() == Storage.Trigger.EDGE;
          if (edge ? low[i] + high[i] == 1 : low[i] == 1 || high[i] == 1) {
            running.set(i);
          }
        }
      }
    }
    return running;
  }

  private int[] clocks(List<Storage<Integer>> storage, int source, boolean level) {
    int mark = known.size();
    assign(source, level, new LinkedHashSet<>());
    int[] clocks = storage.stream().mapToInt(own -> value(own.clock())).toArray();
    undo(mark);
    return clocks;
  }

  private void assign(int node, boolean level, Set<Integer> touched) {
    values[node] = (byte) (level ? 1 : 0);
    known.add(node);
    for (int next = known.size() - 1; next < known.size(); next++) {
      for (int reader : readers.get(known.get(next))) {
        if (reader < 0) {
          touched.add(~reader);
        } else if (values[reader] == UNKNOWN) {
          int product = value(logic.left(reader)) * value(logic.right(reader));
          if (product < UNKNOWN) {
            values[reader] = (byte) product;
            known.add(reader);
          }
        }
      }
    }
  }

  private void undo(int mark) {
    while (known.size() > mark) {
      values[known.removeLast()] = UNKNOWN;
    }
  }

  private int value(int literal) {
    int value = values[Literal.node(literal)];
    return value == UNKNOWN ? UNKNOWN : value ^ (literal & 1);
  }
}
