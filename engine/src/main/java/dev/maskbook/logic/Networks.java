package dev.maskbook.logic;

import dev.maskbook.run.IntList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.BooleanSupplier;
import java.util.function.IntBinaryOperator;
import java.util.stream.IntStream;

/** What the passes over flat networks without registers have in common. */
public final class Networks {
  private Networks() {}

  /**
   * A network with the ports of another. The body is given the literals of the inputs, which are
   * the nodes from 1 on, and returns those of the outputs.
   */
  public static Logic like(Logic model, BiFunction<LogicBuilder, int[], int[]> body) {
    LogicBuilder builder = new LogicBuilder(model.name());
    int[] outputs =
        body.apply(
            builder,
            model.inputs().stream().mapToInt(port -> builder.input(port.name())).toArray());
    for (int i = 0; i < outputs.length; i++) {
      builder.output(model.outputs().get(i).name(), outputs[i]);
    }
    return builder.build();
  }

  /** The AND nodes that the outputs depend on, in order. */
  public static int[] liveAnds(Logic logic) {
    return logic.live().stream().filter(logic::isAnd).toArray();
  }

  /**
   * A table for {@link Literal#through} that so far holds a literal for each input, and -1 for the
   * other nodes.
   */
  public static int[] withInputs(Logic logic, int[] inputs) {
    int[] literals = new int[logic.size()];
    Arrays.fill(literals, 1, literals.length, -1);
    for (int i = 0; i < inputs.length; i++) {
      literals[logic.inputNode(i)] = inputs[i];
    }
    return literals;
  }

  /** Fills such a table with what a function makes of each live AND node, and returns it. */
  public static int[] through(Logic logic, int[] literals, IntBinaryOperator and) {
    for (int node : liveAnds(logic)) {
      literals[node] =
          and.applyAsInt(
              Literal.through(literals, logic.left(node)),
              Literal.through(literals, logic.right(node)));
    }
    return literals;
  }

  /** By node: how many live AND nodes and roots read it. */
  public static int[] readers(Logic logic) {
    int[] readers = new int[logic.size()];
    Arrays.stream(logic.roots()).forEach(root -> readers[Literal.node(root)]++);
    for (int node : liveAnds(logic)) {
      readers[Literal.node(logic.left(node))]++;
      readers[Literal.node(logic.right(node))]++;
    }
    return readers;
  }

  /**
   * The positions of the inputs as a depth-first walk from some literals meets them. That keeps
   * related inputs together, as a decision diagram needs them.
   */
  public static int[] inputsMet(Logic logic, int[] roots, BooleanSupplier leftFirst) {
    int[] positions = withInputs(logic, IntStream.range(0, logic.inputs().size()).toArray());
    IntList order = new IntList();
    IntList open = new IntList();
    for (int i = roots.length - 1; i >= 0; i--) {
      open.add(roots[i]);
    }
    BitSet met = new BitSet();
    met.set(0);
    while (!open.isEmpty()) {
      int node = Literal.node(open.removeLast());
      if (!met.get(node) && logic.isAnd(node)) {
        boolean left = leftFirst.getAsBoolean();
        open.add(left ? logic.right(node) : logic.left(node));
        open.add(left ? logic.left(node) : logic.right(node));
      } else if (!met.get(node)) {
        order.add(positions[node]);
      }
      met.set(node);
    }
    return order.toArray();
  }

  /** What the outputs become when each node is replaced by a literal. */
  public static int[] outputs(Logic logic, int[] literals) {
    return LogicBuilder.drivers(logic, literals);
  }

  /** The nodes of several networks together. */
  static int size(List<Logic> networks) {
    return networks.stream().mapToInt(Logic::size).sum();
  }

  /** The most AND nodes on any path. */
  public static int depth(Logic logic) {
    int[] depths = new int[logic.size()];
    for (int node : liveAnds(logic)) {
      depths[node] =
          1
              + Math.max(
                  depths[Literal.node(logic.left(node))], depths[Literal.node(logic.right(node))]);
    }
    return Arrays.stream(depths).max().orElse(0);
  }

  /** The {@link Logic#core} with the names of its signals. */
  public static Logic namedCore(Logic logic) {
    Logic core = logic.core();
    if (!logic.isSequential()) {
      return core;
    }
    Logic flat = logic.flatten();
    List<Logic.Register> registers = flat.sortedRegisters();
    int ports = flat.inputs().size();
    return like(
        core,
        (builder, inputs) -> {
          int[] copies = new int[flat.size()];
          for (int i = 0; i < inputs.length; i++) {
            copies[i < ports ? flat.inputNode(i) : registers.get(i - ports).node()] = inputs[i];
          }
          through(flat, copies, builder::and);
          for (Logic.Signal signal : flat.signals()) {
            builder.name(signal.name(), Literal.through(copies, signal.literal()));
          }
          return builder.apply(core, inputs);
        });
  }
}
