package dev.maskbook.logic.algebra;

import dev.maskbook.logic.Literal;
import dev.maskbook.logic.Logic;
import dev.maskbook.logic.LogicBuilder;
import dev.maskbook.logic.Trees;
import dev.maskbook.run.IntList;
import dev.maskbook.source.Name;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The working form of this package: the inputs, and then nodes that each hold a {@link Sum}. It
 * becomes a {@link Logic} with a named signal for each node, which is how the next step finds the
 * same nodes again.
 */
final class SopNetwork {
  /** A node of more cubes than this is not complemented. */
  static final int MOST_COMPLEMENT_CUBES = 16;

  final Logic model;
  final int inputs;

  /** The node of each output, which no other output has. */
  final IntList outputs = new IntList();

  private final BitSet isOutput = new BitSet();
  private final List<Sum> sums = new ArrayList<>();
  private final List<int[]> fanins = new ArrayList<>();
  private final List<BitSet> readers = new ArrayList<>();
  private final List<Name> names = new ArrayList<>();
  private final Set<String> taken = new HashSet<>();
  private int lastNumber;

  /** The inputs of a flat network without registers, and no nodes yet. */
  SopNetwork(Logic model) {
    this.model = model;
    inputs = model.inputs().size();
    model.ports().forEach(port -> taken.add(port.name().text()));
    model.signals().forEach(signal -> taken.add(signal.name().text()));
    model.inputs().forEach(port -> add(Sum.ZERO, port.name()));
  }

  int size() {
    return sums.size();
  }

  Sum sum(int node) {
    return sums.get(node);
  }

  int[] fanins(int node) {
    return fanins.get(node);
  }

  BitSet readers(int node) {
    return readers.get(node);
  }

  Name name(int node) {
    return names.get(node);
  }

  boolean isOutput(int node) {
    return isOutput.get(node);
  }

  void markOutput(int node, Name name) {
    outputs.add(node);
    isOutput.set(node);
    names.set(node, name);
  }

  int add(Sum sum, @Nullable Name name) {
    sums.add(Sum.ZERO);
    fanins.add(new int[0]);
    readers.add(new BitSet());
    names.add(name != null ? name : freshName());
    set(size() - 1, sum);
    return size() - 1;
  }

  private Name freshName() {
    do {
      lastNumber++;
    } while (taken.contains("k" + lastNumber));
    return Name.of("k" + lastNumber);
  }

  void set(int node, Sum sum) {
    for (int fanin : fanins(node)) {
      readers(fanin).clear(node);
    }
    sums.set(node, sum);
    fanins.set(node, sum.support());
    for (int fanin : fanins(node)) {
      readers(fanin).set(node);
    }
  }

  /** The nodes that the outputs depend on, each after those that it reads. */
  int[] order() {
    IntList order = new IntList();
    IntList stack = new IntList();
    BitSet opened = new BitSet();
    opened.set(0, inputs);
    for (int i = outputs.size() - 1; i >= 0; i--) {
      stack.add(outputs.get(i));
    }
    while (!stack.isEmpty()) {
      int node = stack.removeLast();
      if (node < 0) {
        order.add(~node);
      } else if (!opened.get(node)) {
        opened.set(node);
        stack.add(~node);
        for (int fanin : fanins(node)) {
          stack.add(fanin);
        }
      }
    }
    return order.toArray();
  }

  /** Empties a node that nothing reads, and then those that only it read. */
  void release(int start) {
    IntList stack = new IntList();
    stack.add(start);
    while (!stack.isEmpty()) {
      int node = stack.removeLast();
      if (node >= inputs && !isOutput(node) && readers(node).isEmpty()) {
        Arrays.stream(fanins(node)).forEach(stack::add);
        set(node, Sum.ZERO);
      }
    }
  }

  /** A reader's sum with a node multiplied out in it, or null if that would take too many cubes. */
  @Nullable Sum collapsed(int node, int reader, int mostCubes) {
    Sum result = sum(reader);
    for (int literal : new int[] {Literal.of(node), Literal.not(Literal.of(node))}) {
      int uses = result.uses(literal);
      if (uses > 0) {
        Sum meaning =
            Literal.isComplemented(literal)
                ? sum(node).complement(MOST_COMPLEMENT_CUBES)
                : sum(node);
        if (meaning == null || (long) uses * meaning.size() > mostCubes) {
          return null;
        }
        result = result.expanded(literal, meaning);
      }
    }
    return result.absorbed();
  }

  /** Dissolves the nodes that are constants or single literals. */
  void sweep() {
    for (int node : order()) {
      if (sum(node).literals() <= 1) {
        for (int reader : readers(node).stream().toArray()) {
          set(reader, Objects.requireNonNull(collapsed(node, reader, Integer.MAX_VALUE)));
        }
      }
    }
    IntStream.range(inputs, size()).forEach(this::release);
  }

  String text(Sum sum) {
    return sum.text(this::text);
  }

  String text(int literal) {
    return (Literal.isComplemented(literal) ? "!" : "") + name(Literal.node(literal));
  }

  Logic toLogic() {
    LogicBuilder builder = new LogicBuilder(model.name());
    int[] literals = new int[size()];
    Trees trees = new Trees(builder);
    for (int input = 0; input < inputs; input++) {
      literals[input] = builder.input(name(input));
    }
    for (int node : order()) {
      literals[node] =
          trees.any(
              sum(node).cubes().stream()
                  .mapToInt(cube -> trees.all(Literal.through(literals, cube.literals)))
                  .toArray());
      if (!isOutput(node)) {
        builder.name(name(node), literals[node]);
      }
    }
    for (int i = 0; i < outputs.size(); i++) {
      builder.output(name(outputs.get(i)), literals[outputs.get(i)]);
    }
    return builder.build();
  }
}
