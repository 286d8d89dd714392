package dev.maskbook.logic;

import dev.maskbook.library.Storage;
import dev.maskbook.library.Switches;
import dev.maskbook.run.IntList;
import dev.maskbook.source.Labels;
import dev.maskbook.source.Limit;
import dev.maskbook.source.Name;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntBinaryOperator;
import java.util.function.ToIntFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Builds a {@link Logic}. It folds constants and trivial operands, and never makes the same node
 * twice.
 */
public final class LogicBuilder {
  public static final Limit NODES = new Limit("Logic", 5_000_000, "nodes in one network");

  /**
   * Says what an instance of a network that is being copied turns into, and returns the literals of
   * its outputs.
   */
  interface InstanceCopier {
    int[] copy(String name, Logic module, int[] inputs);
  }

  final Factoring.Sums sums;
  private final String name;
  private final IntList lefts = new IntList();
  private final IntList rights = new IntList();
  private final List<Name> inputs = new ArrayList<>();
  private final IntList inputNodes = new IntList();
  private final List<Name> outputs = new ArrayList<>();
  private final IntList drivers = new IntList();
  private final List<Logic.Signal> signals = new ArrayList<>();
  private final List<Logic.Instance> instances = new ArrayList<>();
  private final Registers registers = new Registers(this);
  private int[] table = new int[256];

  public LogicBuilder(String name) {
    this(name, Factoring.Sums.FACTORED);
  }

  public LogicBuilder(String name, Factoring.Sums sums) {
    this.sums = sums;
    this.name = name;
    lefts.add(Logic.NO_OPERAND);
    rights.add(Logic.NO_OPERAND);
  }

  /** Adds an input and returns its {@link Literal}. */
  public int input(Name input) {
    inputs.add(input);
    inputNodes.add(lefts.size());
    return free();
  }

  public void output(Name output, int literal) {
    outputs.add(output);
    drivers.add(literal);
  }

  /**
   * Adds a flip-flop that takes a value while the input {@code reset} is high at a clock edge, and
   * returns the literal of its output. {@link #next} must be called for it.
   */
  public int register(Name register, boolean resetValue) {
    return registers.add(register, resetValue);
  }

  /** Adds a flip-flop that has no reset. */
  public int register(Name register) {
    return registers.add(register, null);
  }

  /** Adds storage of any kind and returns its literal. {@link #define} must be called for it. */
  public int storage(Name register) {
    return registers.add(register);
  }

  /** Gives a register its own clock, data and controls. */
  public void define(int register, Storage<Integer> storage) {
    registers.define(register, storage);
  }

  /** Says what a flip-flop takes at each edge of the shared clock. */
  public void next(int register, int literal) {
    registers.next(register, literal);
  }

  /**
   * Makes an input the shared clock. Otherwise one called {@code clk} is added after the other
   * inputs.
   */
  public void clockedBy(int input) {
    registers.clockedBy(input);
  }

  /** The literal of the shared clock. */
  public int clock() {
    return registers.clock();
  }

  /** The literal of the reset, an input that is added last of all when it is first needed. */
  public int reset() {
    return registers.reset();
  }

  /** Records a name for a function, which the net that computes it will carry. */
  public void name(Name signal, int literal) {
    signals.add(new Logic.Signal(signal, literal));
  }

  public int and(int a, int b) {
    int low = Math.min(a, b);
    int high = Math.max(a, b);
    if (low == Literal.FALSE || low == Literal.not(high)) {
      return Literal.FALSE;
    }
    if (low == Literal.TRUE || low == high) {
      return high;
    }
    if (2 * lefts.size() > table.length) {
      rehash();
    }
    int slot = slot(low, high);
    if (table[slot] == 0) {
      table[slot] = add(low, high);
    }
    return Literal.of(table[slot]);
  }

  public int or(int a, int b) {
    return Literal.not(and(Literal.not(a), Literal.not(b)));
  }

  public int xor(int a, int b) {
    return or(and(a, Literal.not(b)), and(Literal.not(a), b));
  }

  /** The AND of any number of literals, as a balanced tree. */
  public int all(List<Integer> literals) {
    return balanced(literals, Literal.TRUE, this::and);
  }

  /** The OR of any number of literals, as a balanced tree. */
  public int any(List<Integer> literals) {
    return balanced(literals, Literal.FALSE, this::or);
  }

  /** The exclusive OR of any number of literals, as a balanced tree. */
  public int parity(List<Integer> literals) {
    return balanced(literals, Literal.FALSE, this::xor);
  }

  /**
   * The condition under which a network of transistors conducts, given the literal that closes
   * each.
   */
  public int conducts(Switches network, ToIntFunction<String> closed) {
    return network.<Integer>fold(device -> closed.applyAsInt(device.gate()), this::all, this::any);
  }

  /**
   * Adds a marked instance, which optimisation will keep whole, and returns the literals of its
   * outputs. The connections may leave out a clock and a reset that come last.
   */
  public int[] instance(String instance, Logic module, int[] given) {
    int[] connections = registers.connect(module, given);
    if (connections.length != module.inputs().size() || module.outputs().isEmpty()) {
      throw new IllegalArgumentException(
          instance + " needs a connection for each input of " + module.name() + ", and an output.");
    }
    instances.add(
        new Logic.Instance(
            instance, module, Arrays.stream(connections).boxed().toList(), lefts.size()));
    return module.outputs().stream().mapToInt(output -> free()).toArray();
  }

  /**
   * Adds a module's nodes, and those of all instances in it, and returns the literals of its
   * outputs.
   */
  public int[] inline(String instance, Logic module, int[] connections) {
    int[] copies =
        copy(
            module,
            registers.connect(module, connections),
            this::and,
            (inner, part, wires) -> inline(instance + "/" + inner, part, wires),
            register -> storage(register.within(instance)));
    registers.copyNext(module, copies);
    keepNames(module, copies, signal -> signal.within(instance));
    return drivers(module, copies);
  }

  /**
   * Adds the nodes of a network without registers, but not its names, and returns the literals of
   * its outputs.
   */
  public int[] apply(Logic function, int[] connections) {
    Logic core = function.core();
    return drivers(core, copy(core, connections, this::and, this::instance, this::storage));
  }

  public Logic build() {
    List<Integer> order =
        IntStream.range(0, inputs.size())
            .boxed()
            .sorted(
                Comparator.comparingInt(input -> registers.rank(Literal.of(inputNodes.get(input)))))
            .toList();
    int[] nodes = order.stream().mapToInt(inputNodes::get).toArray();
    return new Logic(
        name,
        Labels.ports(order.stream().map(inputs::get).toList(), outputs),
        nodes,
        drivers.toArray(),
        lefts.toArray(),
        rights.toArray(),
        signals,
        instances,
        registers.state(nodes));
  }

  /**
   * Builds a network with the ports and names of another, whose live nodes pass through the given
   * functions.
   */
  Logic buildLike(Logic model, IntBinaryOperator and, InstanceCopier instance) {
    int[] wires = model.inputs().stream().mapToInt(port -> input(port.name())).toArray();
    registers.adopt(model, wires);
    int[] copies = copy(model, wires, and, instance, this::storage);
    registers.copyNext(model, copies);
    return finishLike(model, copies);
  }

  /** Builds a network with the outputs and names of another, given what its nodes became. */
  Logic finishLike(Logic model, int[] copies) {
    keepNames(model, copies, UnaryOperator.identity());
    int[] results = drivers(model, copies);
    for (int i = 0; i < results.length; i++) {
      output(model.outputs().get(i).name(), results[i]);
    }
    return build();
  }

  /**
   * Passes a network's live nodes through the given functions. Returns the literal of each node, or
   * -1 for a dead one.
   */
  static int[] copy(
      Logic model,
      int[] connections,
      IntBinaryOperator and,
      InstanceCopier instance,
      ToIntFunction<Name> register) {
    int[] copies = new int[model.size()];
    Arrays.fill(copies, 1, copies.length, -1);
    for (int i = 0; i < connections.length; i++) {
      copies[model.inputNode(i)] = connections[i];
    }
    model.registers().forEach(own -> copies[own.node()] = register.applyAsInt(own.name()));
    BitSet live = model.live();
    int next = 0;
    for (int node = 1; node < copies.length; node++) {
      if (model.isAnd(node) && live.get(node)) {
        copies[node] =
            and.applyAsInt(
                Literal.through(copies, model.left(node)),
                Literal.through(copies, model.right(node)));
      } else if (next < model.instances().size()
          && model.instances().get(next).firstNode() == node) {
        Logic.Instance use = model.instances().get(next++);
        int[] results =
            instance.copy(
                use.name(),
                use.module(),
                use.inputs().stream().mapToInt(input -> Literal.through(copies, input)).toArray());
        System.arraycopy(results, 0, copies, node, results.length);
      }
    }
    return copies;
  }

  /** What a network's outputs became in a {@link #copy}. */
  static int[] drivers(Logic model, int[] copies) {
    return IntStream.range(0, model.outputs().size())
        .map(i -> Literal.through(copies, model.driver(i)))
        .toArray();
  }

  int size() {
    return lefts.size();
  }

  boolean isAnd(int node) {
    return lefts.get(node) != Logic.NO_OPERAND;
  }

  int left(int node) {
    return lefts.get(node);
  }

  int right(int node) {
    return rights.get(node);
  }

  /** The nodes that some literals depend on. */
  BitSet cone(Stream<Integer> literals) {
    BitSet cone = new BitSet();
    literals.forEach(literal -> cone.set(Literal.node(literal)));
    for (int node = cone.length() - 1; node > 0; node = cone.previousSetBit(node - 1)) {
      if (isAnd(node)) {
        cone.set(Literal.node(left(node)));
        cone.set(Literal.node(right(node)));
      }
    }
    return cone;
  }

  private void keepNames(Logic model, int[] copies, UnaryOperator<Name> rename) {
    for (Logic.Signal signal : model.signals()) {
      if (copies[Literal.node(signal.literal())] >= 0) {
        name(rename.apply(signal.name()), Literal.through(copies, signal.literal()));
      }
    }
  }

  boolean isInput(int literal) {
    return Arrays.stream(inputNodes.toArray()).anyMatch(node -> Literal.of(node) == literal);
  }

  boolean hasPort(String port) {
    return Stream.concat(inputs.stream(), outputs.stream())
        .anyMatch(known -> known.text().equalsIgnoreCase(port));
  }

  int free() {
    return Literal.of(add(Logic.NO_OPERAND, Logic.NO_OPERAND));
  }

  private int add(int left, int right) {
    if (lefts.size() >= NODES.most()) {
      throw NODES.passed(null, name + " needs more.");
    }
    lefts.add(left);
    rights.add(right);
    return lefts.size() - 1;
  }

  private int slot(int low, int high) {
    int mask = table.length - 1;
    int slot = (int) ((((long) low << 32 | high) * 0x9E3779B97F4A7C15L) >>> 36) & mask;
    while (table[slot] != 0 && (lefts.get(table[slot]) != low || rights.get(table[slot]) != high)) {
      slot = (slot + 1) & mask;
    }
    return slot;
  }

  private void rehash() {
    table = new int[Integer.highestOneBit(lefts.size()) * 8];
    for (int node = 1; node < lefts.size(); node++) {
      if (isAnd(node)) {
        table[slot(lefts.get(node), rights.get(node))] = node;
      }
    }
  }

  private static int balanced(List<Integer> literals, int ofNone, IntBinaryOperator join) {
    if (literals.size() <= 1) {
      return literals.isEmpty() ? ofNone : literals.get(0);
    }
    int half = (literals.size() + 1) / 2;
    return join.applyAsInt(
        balanced(literals.subList(0, half), ofNone, join),
        balanced(literals.subList(half, literals.size()), ofNone, join));
  }
}
