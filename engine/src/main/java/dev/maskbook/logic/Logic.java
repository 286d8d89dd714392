package dev.maskbook.logic;

import dev.maskbook.library.Storage;
import dev.maskbook.source.InputException;
import dev.maskbook.source.Name;
import dev.maskbook.source.Plural;
import dev.maskbook.source.Port;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A Boolean network: two-input AND nodes with complemented edges, no two alike, each after the
 * nodes that it reads. Node 0 is the constant 0. Marked instances of other networks stay whole
 * until {@link #flatten} is asked for. Each register has its own clock and controls, as {@link
 * Storage} describes.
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

  /** A bit of storage: the node that shows its value, and the {@link Literal}s that it reads. */
  public record Register(Name name, int node, Storage<Integer> storage) {
    /**
     * The storage that does the same without an enable, and is never set and cleared at once.
     * Proofs and mapping go by this form, so that it does not matter which cell holds the value.
     *
     * @param copies the literal in the builder of each node
     */
    public Storage<Integer> normalised(LogicBuilder builder, int[] copies) {
      Storage<Integer> own = storage.map(literal -> Literal.through(copies, literal));
      boolean edge = own.trigger() == Storage.Trigger.EDGE;
      int kept = builder.and(Literal.not(own.enable()), edge ? copies[node] : Literal.FALSE);
      return new Storage<>(
          own.trigger(),
          edge ? own.clock() : builder.and(own.clock(), own.enable()),
          edge ? builder.or(builder.and(own.enable(), own.data()), kept) : own.data(),
          Literal.TRUE,
          builder.and(own.set(), Literal.not(own.clear())),
          own.clear(),
          own.initial());
    }
  }

  /**
   * A network's own registers, and the positions among the inputs of the clock and the reset that
   * its builder shares out, or -1.
   */
  record State(List<Register> registers, int clock, int reset) {}

  /** In the place of a clock's position: the registers need more than one input's rising edge. */
  private static final int MIXED = -2;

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
  final State state;
  private final int clock;

  Logic(
      String name,
      List<Port> ports,
      int[] inputNodes,
      int[] drivers,
      int[] lefts,
      int[] rights,
      List<Signal> signals,
      List<Instance> instances,
      State state) {
    this.name = name;
    this.state = state;
    this.ports = ports;
    this.inputNodes = inputNodes;
    this.drivers = drivers;
    this.lefts = lefts;
    this.rights = rights;
    this.signals = List.copyOf(signals);
    this.instances = List.copyOf(instances);
    Set<Integer> clocks = new HashSet<>(registers().stream().map(Logic::plainClock).toList());
    for (Instance use : instances) {
      if (use.module().isSequential()) {
        clocks.add(use.module().hasOneClock() ? use.inputs().get(use.module().clock) : MIXED);
      }
    }
    clock =
        clocks.isEmpty()
            ? state.clock()
            : IntStream.range(0, inputNodes.length)
                .filter(input -> clocks.equals(Set.of(Literal.of(inputNodes[input]))))
                .findFirst()
                .orElse(MIXED);
  }

  private static int plainClock(Register register) {
    Storage<Integer> storage = register.storage();
    return storage.trigger() == Storage.Trigger.EDGE
            && storage.set() == Literal.FALSE
            && storage.clear() == Literal.FALSE
        ? storage.clock()
        : MIXED;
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

  /** The registers outside all instances. */
  public List<Register> registers() {
    return state.registers();
  }

  /** Whether there is a register here or in an instance. */
  public boolean isSequential() {
    return clock != -1;
  }

  /** Whether all registers, if any, change only on the rising edge of one input. */
  public boolean hasOneClock() {
    return clock != MIXED;
  }

  /**
   * For a pass that needs {@link #hasOneClock}: names the first register that stands in its way.
   */
  public void requireOneClock(String pass) {
    Logic flat = hasOneClock() ? this : flatten();
    if (flat.hasOneClock()) {
      return;
    }
    int first = plainClock(flat.registers().get(0));
    boolean onInput = Arrays.stream(flat.inputNodes).anyMatch(node -> Literal.of(node) == first);
    Register odd =
        flat.registers().stream()
            .filter(register -> !onInput || plainClock(register) != first)
            .findFirst()
            .orElseThrow();
    throw new InputException(
        odd.name().span(),
        pass
            + " takes only flip-flops on the rising edge of one input, and '"
            + odd.name()
            + "' is a "
            + odd.storage().kind(Literal.FALSE)
            + (plainClock(odd) == MIXED ? "." : " on another clock or edge."));
  }

  /**
   * The position among the inputs of the {@link #hasOneClock one clock}, or -1 without registers.
   */
  public int clock() {
    requireOneClock("This step");
    return hasOneClock() ? clock : flatten().clock;
  }

  /** The position among the inputs of the reset that the registers share, or -1. */
  public int reset() {
    return state.reset();
  }

  /**
   * The output that a tri-state driver is on: of those that show it, the one of its name, or else
   * the first. The others only read that one.
   */
  public int padOf(Register driver) {
    List<Integer> showing =
        IntStream.range(0, drivers.length)
            .filter(output -> drivers[output] == Literal.of(driver.node()))
            .boxed()
            .toList();
    if (showing.isEmpty()) {
      throw new InputException(
          driver.name().span(),
          "A tri-state driver must be on an output, and '" + driver.name() + "' is none.");
    }
    return showing.stream()
        .filter(output -> outputs().get(output).name().text().equals(driver.name().text()))
        .findFirst()
        .orElse(showing.get(0));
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
   * The literals that are read from outside the AND nodes: by the outputs, the instances and the
   * registers.
   */
  public int[] roots() {
    return Stream.of(
            Arrays.stream(drivers),
            instances.stream().flatMapToInt(i -> i.inputs().stream().mapToInt(Integer::intValue)),
            registers().stream()
                .flatMap(register -> register.storage().signals())
                .mapToInt(Integer::intValue))
        .flatMapToInt(literals -> literals)
        .toArray();
  }

  /** The nodes that the {@link #roots} depend on. */
  public BitSet live() {
    BitSet live = new BitSet();
    Arrays.stream(roots()).forEach(root -> live.set(Literal.node(root)));
    addOperands(live);
    return live;
  }

  /**
   * The positions of the inputs that an output reads, not counting through registers or instances.
   */
  public List<Integer> support(int output) {
    BitSet cone = new BitSet();
    cone.set(Literal.node(drivers[output]));
    addOperands(cone);
    return IntStream.range(0, inputNodes.length)
        .filter(input -> cone.get(inputNodes[input]))
        .boxed()
        .toList();
  }

  void addOperands(BitSet nodes) {
    for (int node = nodes.length() - 1; node > 0; node = nodes.previousSetBit(node - 1)) {
      if (isAnd(node)) {
        nodes.set(Literal.node(lefts[node]));
        nodes.set(Literal.node(rights[node]));
      }
    }
  }

  /** The same function with every instance dissolved. */
  public Logic flatten() {
    if (instances.isEmpty()) {
      return this;
    }
    LogicBuilder builder = new LogicBuilder(name);
    return builder.buildLike(this, builder::and, builder::inline);
  }

  /**
   * The logic between the registers, flat. Their values follow the inputs, and their next values
   * the outputs, both in the order of their names. Last come the clock, the set and the clear of
   * each register, unless the network {@link #hasOneClock has one clock} and so nothing to say of
   * them.
   */
  public Logic core() {
    return core(!hasOneClock());
  }

  /** The registers here and in all instances, in the order of the {@link #core}. */
  public List<Register> sortedRegisters() {
    return flatten().registers().stream()
        .sorted(Comparator.comparing(register -> register.name().text()))
        .toList();
  }

  /** The {@link #core}, with or without the clock, the set and the clear of each register. */
  public Logic core(boolean withControls) {
    if (!isSequential()) {
      return flatten();
    }
    Logic flat = flatten();
    List<Register> sorted = flat.sortedRegisters();
    LogicBuilder builder = new LogicBuilder(name);
    int[] copies = new int[flat.size()];
    IntStream.range(0, inputNodes.length)
        .forEach(i -> copies[flat.inputNode(i)] = builder.input(ports.get(i).name()));
    sorted.forEach(register -> copies[register.node()] = builder.input(register.name()));
    Networks.through(flat, copies, builder::and);
    IntStream.range(0, drivers.length)
        .forEach(
            i -> builder.output(outputs().get(i).name(), Literal.through(copies, flat.driver(i))));
    List<Storage<Integer>> reads =
        sorted.stream().map(register -> register.normalised(builder, copies)).toList();
    for (int i = 0; i < sorted.size(); i++) {
      builder.output(suffixed(sorted.get(i), "'"), reads.get(i).data());
    }
    for (int i = 0; withControls && i < sorted.size(); i++) {
      builder.output(suffixed(sorted.get(i), "'clock"), reads.get(i).clock());
      builder.output(suffixed(sorted.get(i), "'set"), reads.get(i).set());
      builder.output(suffixed(sorted.get(i), "'clear"), reads.get(i).clear());
    }
    return builder.build();
  }

  private static Name suffixed(Register register, String suffix) {
    return new Name(register.name() + suffix, register.name().span());
  }

  /** The reverse of {@link #core}: this network's ports and registers around other logic. */
  public Logic withCore(Logic core) {
    if (!isSequential()) {
      return core;
    }
    LogicBuilder builder = new LogicBuilder(name);
    int[] wires = new int[core.inputs().size()];
    for (int i = 0; i < inputNodes.length; i++) {
      wires[i] = builder.input(ports.get(i).name());
    }

    for (int i = inputNodes.length; i < wires.length; i++) {
      wires[i] = builder.storage(core.inputs().get(i).name());
    }
    int[] results = builder.apply(core, wires);
    for (int i = 0; i < drivers.length; i++) {
      builder.output(outputs().get(i).name(), results[i]);
    }
    List<Register> sorted = sortedRegisters();
    for (int i = 0; i < sorted.size(); i++) {
      int at = drivers.length + sorted.size() + 3 * i;
      Storage<Integer> old = sorted.get(i).storage();
      builder.define(
          wires[inputNodes.length + i],
          new Storage<>(
              old.trigger(),
              hasOneClock() ? wires[clock] : results[at],
              results[drivers.length + i],
              Literal.TRUE,
              hasOneClock() ? Literal.FALSE : results[at + 1],
              hasOneClock() ? Literal.FALSE : results[at + 2],
              old.initial()));
    }
    return builder.build();
  }

  /** The outputs' values in 64 cases at once, given those of the inputs. */
  public long[] simulate(long... inputs) {
    if (isSequential()) {
      throw new InputException(
          name
              + " has registers, so its outputs do not follow from its inputs alone. Simulate it"
              + " over clock cycles.");
    }
    if (inputs.length != inputNodes.length) {
      throw new InputException(
          name + " has " + Plural.of(inputNodes.length, "input") + ", not " + inputs.length + ".");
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
        + Plural.of(inputs().size(), "input")
        + ", "
        + Plural.of(outputs().size(), "output")
        + ", "
        + Plural.of(ands(), "AND node")
        + (isSequential() ? ", " + Plural.of(flatten().registers().size(), "register") : "");
  }
}
