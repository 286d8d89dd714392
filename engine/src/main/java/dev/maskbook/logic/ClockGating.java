package dev.maskbook.logic;

import static java.util.Objects.requireNonNull;

import dev.maskbook.library.Storage;
import dev.maskbook.run.CompilerFault;
import dev.maskbook.run.Monitor;
import dev.maskbook.source.Name;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Stops the clock of flip-flops while they keep their values, in the place of a multiplexer before
 * each. A gated clock is the AND of the clock and an enable, and is a marked instance so that
 * synthesis leaves it whole. The enable is a function of latches that are closed while the clock is
 * high. They stand where fewest are needed, so the words of a memory share those of their address.
 */
public final class ClockGating {
  private static final Logic GATE = gate();

  private final Logic given;
  private final LogicBuilder network;
  private final int[] inputs;
  private final int[] copies;

  /** By their nodes here, in the order of the given ones. */
  private final Map<Integer, Storage<Integer>> registers = new LinkedHashMap<>();

  private int latches;

  private ClockGating(Logic flat) {
    given = flat;
    network = new LogicBuilder(flat.name());
    inputs = flat.inputs().stream().mapToInt(port -> network.input(port.name())).toArray();
    copies = LogicBuilder.copy(flat, inputs, network::and, network::instance, network::storage);
    for (Logic.Register register : flat.registers()) {
      registers.put(Literal.node(copies[register.node()]), register.normalised(network, copies));
    }
  }

  /**
   * The logic with gated clocks, flat but for the gates and proved to do the same; or the logic as
   * it is, if no gate pays. Only clocks that come straight from an input are gated.
   *
   * @param gateCost the area of a latch and a gate, in AND nodes
   */
  public static Logic of(Logic logic, double gateCost, Monitor monitor) {
    monitor.progress("Gating clocks", 0);
    ClockGating gating = new ClockGating(logic.flatten());
    List<Enables.Group> groups =
        new Enables(gating.network, gating.registers, monitor).choose(gating.flipFlops(), gateCost);
    if (groups.isEmpty()) {
      return logic;
    }
    Logic gated = gating.build(groups);
    Verdict verdict = prove(gating.given, gated, monitor);
    if (verdict == Verdict.DIFFERENT) {
      throw new CompilerFault("Clock gating changed the function of " + logic.name() + ".");
    }
    return verdict == Verdict.EQUIVALENT ? gated : logic;
  }

  /** The names of the flip-flops whose clocks this pass has gated. */
  public static Set<String> gatedRegisters(Logic logic) {
    Set<Integer> clocks =
        logic.instances().stream()
            .filter(instance -> instance.module().equals(GATE))
            .map(instance -> Literal.of(instance.firstNode()))
            .collect(Collectors.toSet());
    return logic.registers().stream()
        .filter(register -> clocks.contains(register.storage().clock()))
        .map(register -> register.name().text())
        .collect(Collectors.toSet());
  }

  private static Logic gate() {
    LogicBuilder builder = new LogicBuilder("clock_gate");
    int clock = builder.input(Name.of("clock"));
    builder.output(Name.of("gated"), builder.and(clock, builder.input(Name.of("enable"))));
    return builder.build();
  }

  /** What the outputs and the registers read. */
  private Stream<Integer> roots() {
    return Stream.concat(
        Arrays.stream(LogicBuilder.drivers(given, copies)).boxed(),
        registers.values().stream().flatMap(Storage::signals));
  }

  /** The flip-flops on an input's edges, but for those whose data races with that clock. */
  private List<NextValue> flipFlops() {
    int[] readers = new int[network.size()];
    roots().forEach(root -> readers[Literal.node(root)]++);
    int[] ands = network.cone(roots()).stream().filter(network::isAnd).toArray();
    BitSet clocked = new BitSet();
    registers.values().stream()
        .filter(storage -> storage.trigger() == Storage.Trigger.EDGE)
        .forEach(storage -> clocked.set(Literal.node(storage.clock())));
    BitSet ports = new BitSet();
    Arrays.stream(inputs).forEach(input -> ports.set(Literal.node(input)));
    clocked.and(ports);
    for (int node : ands) {
      for (int operand : new int[] {network.left(node), network.right(node)}) {
        readers[Literal.node(operand)]++;
        clocked.set(node, clocked.get(node) || clocked.get(Literal.node(operand)));
      }
    }
    List<NextValue> flipFlops = new ArrayList<>();
    registers.forEach(
        (node, storage) -> {
          if (storage.trigger() == Storage.Trigger.EDGE
              && ports.get(Literal.node(storage.clock()))
              && !clocked.get(Literal.node(storage.data()))) {
            flipFlops.add(new NextValue(network, node, storage.data(), readers));
          }
        });
    return flipFlops;
  }

  private Logic build(List<Enables.Group> groups) {
    groups.forEach(
        group -> group.data().forEach((node, data) -> redefine(node, group.clock(), data)));
    BitSet needed = network.cone(roots());
    Map<Integer, List<Enables.Group>> byClock =
        groups.stream()
            .collect(
                Collectors.groupingBy(
                    Enables.Group::clock, LinkedHashMap::new, Collectors.toList()));
    int gates = 0;
    for (List<Enables.Group> domain : byClock.values()) {
      int clock = domain.get(0).clock();
      int[] latched = latched(clock, domain.stream().map(Enables.Group::enable).toList(), needed);
      for (Enables.Group group : domain) {
        int[] pins = {clock, Literal.through(latched, group.enable())};
        int gated = network.instance(GATE.name() + ++gates, GATE, pins)[0];
        group.data().forEach((node, data) -> redefine(node, gated, data));
      }
    }
    registers.forEach((node, storage) -> network.define(Literal.of(node), storage));

    LogicBuilder pruned = new LogicBuilder(given.name());
    return pruned.buildLike(network.finishLike(given, copies), pruned::and, pruned::instance);
  }

  private void redefine(int node, int clock, int data) {
    Storage<Integer> old = requireNonNull(registers.get(node));
    registers.put(
        node,
        new Storage<>(
            old.trigger(), clock, data, old.enable(), old.set(), old.clear(), old.initial()));
  }

  /**
   * By node of some enables: its counterpart behind latches. Logic that is needed anyway stays
   * before them, so that none is built twice.
   */
  private int[] latched(int clock, List<Integer> enables, BitSet needed) {
    BitSet cut =
        MinimumCut.of(
            network,
            enables.stream().map(Literal::node).toList(),
            node -> !network.isAnd(node) || needed.get(node));
    int[] latched = new int[network.size()];
    Arrays.fill(latched, -1);
    for (int node : network.cone(enables.stream()).stream().toArray()) {
      if (cut.get(node)) {
        // A latch of an enable itself stores it in the polarity that the gate takes.
        int sign = enables.contains(Literal.not(Literal.of(node))) ? 1 : 0;
        int latch = network.storage(Name.of("clock_enable" + ++latches));
        network.define(
            latch,
            new Storage<>(
                Storage.Trigger.LEVEL,
                Literal.not(clock),
                Literal.of(node) + sign,
                Literal.TRUE,
                Literal.FALSE,
                Literal.FALSE,
                Storage.Initial.UNKNOWN));
        latched[node] = latch ^ sign;
      } else if (network.isAnd(node)) {
        int left = Literal.through(latched, network.left(node));
        int right = Literal.through(latched, network.right(node));
        latched[node] = left < 0 || right < 0 ? -1 : network.and(left, right);
      }
    }
    return latched;
  }

  /**
   * Whether gated logic does what flat logic does. A gate whose enable reads only latches that its
   * own clock closes passes just those pulses before which their data made it 1. So each is turned
   * back into the enable of its flip-flops, and then the two are compared.
   */
  static Verdict prove(Logic flat, Logic gated, Monitor monitor) {
    Set<String> names =
        flat.registers().stream()
            .map(register -> register.name().text())
            .collect(Collectors.toSet());
    LogicBuilder builder = new LogicBuilder(flat.name());
    int[] inputs = gated.inputs().stream().mapToInt(port -> builder.input(port.name())).toArray();
    int[] copies = Networks.withInputs(gated, inputs);
    Map<Integer, Storage<Integer>> latches = new HashMap<>();
    for (Logic.Register register : gated.registers()) {
      if (names.contains(register.name().text())) {
        copies[register.node()] = builder.storage(register.name());
      } else {
        latches.put(register.node(), register.storage());
      }
    }
    // Only gates may read latches, so the first sweep copies all else.
    copyKnown(gated, copies, builder);
    int[] plain = copies.clone();
    latches.forEach((node, latch) -> copies[node] = Literal.through(plain, latch.data()));
    copyKnown(gated, copies, builder);
    Map<Integer, Logic.Instance> gates = new HashMap<>();
    gated.instances().forEach(gate -> gates.put(Literal.of(gate.firstNode()), gate));
    if (!gated.instances().stream().allMatch(gate -> isLatched(gated, gate, latches))) {
      return Verdict.DIFFERENT;
    }
    for (Logic.Register register : gated.registers()) {
      if (!latches.containsKey(register.node())) {
        Storage<Integer> own = register.storage().map(literal -> Literal.through(plain, literal));
        Logic.Instance gate = gates.get(register.storage().clock());
        if (gate != null && own.trigger() == Storage.Trigger.EDGE) {
          int clock = Literal.through(plain, gate.inputs().get(0));
          int enable = builder.and(own.enable(), Literal.through(copies, gate.inputs().get(1)));
          own =
              new Storage<>(
                  own.trigger(), clock, own.data(), enable, own.set(), own.clear(), own.initial());
        }
        builder.define(plain[register.node()], own);
      }
    }
    for (int output = 0; output < gated.outputs().size(); output++) {
      builder.output(
          gated.outputs().get(output).name(), Literal.through(plain, gated.driver(output)));
    }
    Logic enabled = builder.build();
    return Arrays.stream(enabled.roots()).anyMatch(root -> root < 0)
        ? Verdict.DIFFERENT
        : Equivalence.of(flat, enabled, Equivalence.Options.DEFAULT, monitor).verdict();
  }

  private static void copyKnown(Logic logic, int[] copies, LogicBuilder builder) {
    Networks.through(
        logic, copies, (left, right) -> left < 0 || right < 0 ? -1 : builder.and(left, right));
  }

  private static boolean isLatched(
      Logic gated, Logic.Instance gate, Map<Integer, Storage<Integer>> latches) {
    BitSet cone = new BitSet();
    cone.set(Literal.node(gate.inputs().get(1)));
    gated.addOperands(cone);
    return gate.module().equals(GATE)
        && cone.stream()
            .filter(node -> !gated.isAnd(node))
            .mapToObj(latches::get)
            .allMatch(
                latch ->
                    latch != null
                        && latch.trigger() == Storage.Trigger.LEVEL
                        && latch.clock() == Literal.not(gate.inputs().get(0))
                        && latch.enable() == Literal.TRUE
                        && latch.set() == Literal.FALSE
                        && latch.clear() == Literal.FALSE);
  }
}
