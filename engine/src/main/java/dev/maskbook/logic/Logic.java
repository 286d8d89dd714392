package dev.maskbook.logic;

import dev.maskbook.source.InputException;
import dev.maskbook.source.Name;
import dev.maskbook.source.Port;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A Boolean network: two-input AND nodes with complemented edges, no two alike, each after the
 * nodes that it reads. Node 0 is the constant 0. Marked instances of other networks stay whole
 * until {@link #flatten} is asked for.
 */
public final class Logic {
  /** A name that the spec gave to a function. */
  public record Signal(Name name, int literal) {}

  /**
   * A marked use of a module. Its outputs are the nodes from {@code firstNode} on, and follow all
   * its inputs.
   */
  public record Instance(String name, Logic module, List<Integer> inputs, int firstNode) {
    public Instance {
      inputs = List.copyOf(inputs);
    }
  }

  /** The left operand of a node that is not an AND. */
  static final int NO_OPERAND = -1;

  private final String name;
  private final List<Port> ports;
  private final int[] inputNodes;
  private final int[] drivers;
  private final int[] lefts;
  private final int[] rights;
  private final List<Signal> signals;
  private final List<Instance> instances;

  Logic(
      String name,
      List<Port> ports,
      int[] inputNodes,
      int[] drivers,
      int[] lefts,
      int[] rights,
      List<Signal> signals,
      List<Instance> instances) {
    this.name = name;
    this.ports = ports;
    this.inputNodes = inputNodes;
    this.drivers = drivers;
    this.lefts = lefts;
    this.rights = rights;
    this.signals = List.copyOf(signals);
    this.instances = List.copyOf(instances);
  }

  public String name() {
    return name;
  }

  /** The inputs, then the outputs. */
  public List<Port> ports() {
    return ports;
  }

  public List<Port> inputs() {
    return ports.subList(0, inputNodes.length);
  }

  public List<Port> outputs() {
    return ports.subList(inputNodes.length, ports.size());
  }

  public List<Signal> signals() {
    return signals;
  }

  public List<Instance> instances() {
    return instances;
  }

  /** The number of nodes of all kinds. */
  public int size() {
    return lefts.length;
  }

  /** The number of AND nodes, not counting those inside instances. */
  public int ands() {
    return (int) IntStream.range(0, size()).filter(this::isAnd).count();
  }

  public boolean isAnd(int node) {
    return lefts[node] != NO_OPERAND;
  }

  /** The {@link Literal} of an AND node's first operand. */
  public int left(int node) {
    return lefts[node];
  }

  public int right(int node) {
    return rights[node];
  }

  public int inputNode(int input) {
    return inputNodes[input];
  }

  /** The {@link Literal} that an output shows. */
  public int driver(int output) {
    return drivers[output];
  }

  /**
   * The literals that are read from outside the AND nodes: by the outputs, then by the instances.
   */
  public int[] roots() {
    return IntStream.concat(
            Arrays.stream(drivers),
            instances.stream().flatMapToInt(i -> i.inputs().stream().mapToInt(Integer::intValue)))
        .toArray();
  }

  /** The nodes that the {@link #roots} depend on. */
  public BitSet live() {
    BitSet live = new BitSet();
    Arrays.stream(roots()).forEach(root -> live.set(Literal.node(root)));
    for (int node = size() - 1; node > 0; node--) {
      if (live.get(node) && isAnd(node)) {
        live.set(Literal.node(lefts[node]));
        live.set(Literal.node(rights[node]));
      }
    }
    return live;
  }

  /** The same function with every instance dissolved. */
  public Logic flatten() {
    if (instances.isEmpty()) {
      return this;
    }
    LogicBuilder builder = new LogicBuilder(name);
    return builder.buildLike(this, builder::and, builder::inline);
  }

  /** The outputs' values in 64 cases at once, given those of the inputs. */
  public long[] simulate(long... inputs) {
    if (inputs.length != inputNodes.length) {
      throw new InputException(
          name + " has " + inputNodes.length + " inputs, not " + inputs.length + ".");
    }
    long[] values = new long[size()];
    for (int i = 0; i < inputs.length; i++) {
      values[inputNodes[i]] = inputs[i];
    }
    int next = 0;
    for (int node = 1; node < values.length; node++) {
      if (isAnd(node)) {
        values[node] = value(values, lefts[node]) & value(values, rights[node]);
      } else if (next < instances.size() && instances.get(next).firstNode() == node) {
        Instance instance = instances.get(next++);
        long[] results =
            instance
                .module()
                .simulate(
                    instance.inputs().stream().mapToLong(input -> value(values, input)).toArray());
        System.arraycopy(results, 0, values, node, results.length);
      }
    }
    return Arrays.stream(drivers).mapToLong(driver -> value(values, driver)).toArray();
  }

  private static long value(long[] values, int literal) {
    return Literal.value(values[Literal.node(literal)], literal);
  }

  @Override
  public String toString() {
    return name
        + ": "
        + inputs().size()
        + " inputs, "
        + outputs().size()
        + " outputs, "
        + ands()
        + " AND nodes";
  }
}
