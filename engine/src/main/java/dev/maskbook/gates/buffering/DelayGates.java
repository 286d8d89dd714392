package dev.maskbook.gates.buffering;

import dev.maskbook.gates.Gates;
import dev.maskbook.gates.InstancePath;
import dev.maskbook.library.GateType;
import dev.maskbook.run.DependencyOrder;
import dev.maskbook.source.Name;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** Puts pairs of inverters into a netlist, to make a signal or a clock come later. */
public final class DelayGates {
  /** Where a delay goes. */
  public enum Place {
    /** Before one gate. */
    GATE,
    /** Before an output port. */
    OUTPUT,
    /** Before all that leads from the net to clock pins. */
    CLOCK
  }

  /** So many pairs on a net, which may be one that an earlier delay made. */
  public record Delay(Place place, String net, String gate, int pairs) {}

  private static final String NAME = "hold";

  private final GateType inverter;
  private final List<Name> nets;
  private final List<Gates.Gate> gates;
  private final Map<String, Integer> netNumbers = new HashMap<>();
  private final Map<String, Integer> gateNumbers = new HashMap<>();
  private final Set<String> taken = new HashSet<>();
  private int count;

  private DelayGates(Gates given, GateType inverter) {
    this.inverter = inverter;
    nets = new ArrayList<>(given.nets());
    gates = new ArrayList<>(given.gates());
    IntStream.range(0, nets.size()).forEach(net -> netNumbers.put(nets.get(net).text(), net));
    IntStream.range(0, gates.size()).forEach(gate -> gateNumbers.put(gates.get(gate).name(), gate));
    taken.addAll(netNumbers.keySet());
    taken.addAll(gateNumbers.keySet());
  }

  public static Gates of(Gates given, List<Delay> delays, GateType inverter) {
    if (delays.isEmpty()) {
      return given;
    }
    DelayGates work = new DelayGates(given, inverter);
    delays.forEach(work::insert);
    return new Gates(given.name(), given.ports(), work.nets, work.ordered(), given.instances());
  }

  /** Whether a gate is one of the inverters of a delay. */
  public static boolean isDelay(InstancePath gate) {
    return !gate.names().isEmpty()
        && gate.names().get(gate.names().size() - 1).matches(NAME + "\\d+");
  }

  /** A net that lies inside a cell cannot be delayed, and is left as it is. */
  private void insert(Delay delay) {
    Integer net = netNumbers.get(delay.net());
    Integer reader = gateNumbers.get(delay.gate());
    if (net == null) {
      return;
    }
    if (delay.place() == Place.GATE && reader != null) {
      Gates.Gate gate = gates.get(reader);
      int late = chain(net, -1, delay.pairs(), gate.path().parent());
      rejoin(reader, net, late, pin -> !isClock(gate, pin));
    } else if (delay.place() == Place.CLOCK) {
      BitSet leading = clockCone();
      int before = gates.size();
      int late = chain(net, -1, delay.pairs(), InstancePath.TOP);
      for (int i = 0; i < before; i++) {
        Gates.Gate gate = gates.get(i);
        rejoin(
            i,
            net,
            late,
            pin -> gate.type().isStorage() ? isClock(gate, pin) : leading.get(gate.output()));
      }
    } else if (delay.place() == Place.OUTPUT
        && gates.stream().noneMatch(gate -> gate.output() == net && gate.type().isTriState())) {
      int early = fresh();
      for (int i = 0; i < gates.size(); i++) {
        rejoin(i, net, early, pin -> true);
        Gates.Gate gate = gates.get(i);
        gates.set(
            i,
            gate.output() == net
                ? new Gates.Gate(gate.path(), gate.type(), gate.inputs(), early)
                : gate);
      }
      chain(early, net, delay.pairs(), InstancePath.TOP);
    }
  }

  private static boolean isClock(Gates.Gate gate, int pin) {
    return gate.type().isStorage() && !gate.type().isTriState() && gate.type().clockPin() == pin;
  }

  private void rejoin(int reader, int from, int to, IntPredicate among) {
    Gates.Gate gate = gates.get(reader);
    List<Integer> inputs = new ArrayList<>(gate.inputs());
    IntStream.range(0, inputs.size())
        .filter(pin -> inputs.get(pin) == from && among.test(pin))
        .forEach(pin -> inputs.set(pin, to));
    gates.set(reader, new Gates.Gate(gate.path(), gate.type(), inputs, gate.output()));
  }

  /** Gives the net at the chain's end, which is a new one if {@code to} is -1. */
  private int chain(int from, int to, int pairs, InstancePath within) {
    int net = from;
    for (int left = 2 * pairs; left > 0; left--) {
      int next = left == 1 && to >= 0 ? to : fresh();
      InstancePath path = new InstancePath(List.of(freshName()), false).within(within);
      gateNumbers.put(path.toString(), gates.size());
      gates.add(new Gates.Gate(path, inverter, List.of(net), next));
      net = next;
    }
    return net;
  }

  private int fresh() {
    nets.add(Name.of(freshName()));
    netNumbers.put(nets.get(nets.size() - 1).text(), nets.size() - 1);
    return nets.size() - 1;
  }

  private String freshName() {
    while (!taken.add(NAME + count)) {
      count++;
    }
    return "hold" + count;
  }

  private BitSet clockCone() {
    BitSet cone = new BitSet();
    gates.forEach(
        gate ->
            IntStream.range(0, gate.inputs().size())
                .filter(pin -> isClock(gate, pin))
                .forEach(pin -> cone.set(gate.inputs().get(pin))));
    List<Gates.Gate> order = ordered();
    for (int i = order.size() - 1; i >= 0; i--) {
      if (!order.get(i).type().isStorage() && cone.get(order.get(i).output())) {
        order.get(i).inputs().forEach(cone::set);
      }
    }
    return cone;
  }

  private List<Gates.Gate> ordered() {
    Map<Integer, Integer> drivers = new HashMap<>();
    IntStream.range(0, gates.size())
        .filter(gate -> !gates.get(gate).type().isStorage())
        .forEach(gate -> drivers.put(gates.get(gate).output(), gate));
    return DependencyOrder.of(
            IntStream.range(0, gates.size()).boxed().toList(),
            gate ->
                gates.get(gate).inputs().stream()
                    .filter(drivers::containsKey)
                    .map(drivers::get)
                    .iterator())
        .stream()
        .map(gates::get)
        .toList();
  }
}
