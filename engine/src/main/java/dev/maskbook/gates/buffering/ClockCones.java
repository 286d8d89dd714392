package dev.maskbook.gates.buffering;

import dev.maskbook.gates.Gates;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * The nets that carry clocks, from the inputs and the registers that they start at, through any
 * gates, to the storage cells. Of a gate's inputs, the clock is the one whose source clocks most
 * registers without a gate; the others are enables.
 */
final class ClockCones {
  /** For each gate that takes a clock, by its position, the net on which it does. */
  private final Map<Integer, Integer> clockOfGate = new HashMap<>();

  private final List<Integer> derived = new ArrayList<>();
  private final BitSet related = new BitSet();

  ClockCones(Gates netlist) {
    List<Gates.Gate> gates = netlist.gates();
    int nets = netlist.nets().size();
    long[] direct = new long[nets];
    long[] gated = new long[nets];
    for (int i = 0; i < gates.size(); i++) {
      Gates.Gate gate = gates.get(i);
      if (gate.type().isStorage() && !gate.type().isTriState()) {
        int clock = gate.inputs().get(gate.type().clockPin());
        clockOfGate.put(i, clock);
        direct[clock]++;
      }
    }
    for (int i = gates.size() - 1; i >= 0; i--) {
      Gates.Gate gate = gates.get(i);
      for (int input : gate.type().isStorage() ? List.<Integer>of() : gate.inputs()) {
        boolean passes = gate.inputs().size() == 1;
        direct[input] += passes ? direct[gate.output()] : 0;
        gated[input] =
            Math.min(
                Integer.MAX_VALUE,
                gated[input] + gated[gate.output()] + (passes ? 0 : direct[gate.output()]));
      }
    }
    int[] sources = new int[nets];
    Arrays.setAll(sources, net -> net);
    Comparator<Integer> likelier =
        Comparator.<Integer, Boolean>comparing(
                net -> sources[net] < netlist.inputs() && direct[sources[net]] > 0)
            .thenComparingLong(net -> direct[sources[net]])
            .thenComparingLong(net -> gated[sources[net]])
            .thenComparingInt(net -> -sources[net]);
    for (Gates.Gate gate : gates) {
      if (!gate.type().isStorage() && !gate.inputs().isEmpty()) {
        sources[gate.output()] = sources[Collections.max(gate.inputs(), likelier)];
      }
    }
    BitSet carrying = new BitSet();
    clockOfGate.values().forEach(carrying::set);
    for (int i = gates.size() - 1; i >= 0; i--) {
      Gates.Gate gate = gates.get(i);
      if (!gate.type().isStorage() && !gate.inputs().isEmpty() && carrying.get(gate.output())) {
        int clock = Collections.max(gate.inputs(), likelier);
        clockOfGate.put(i, clock);
        carrying.set(clock);
        derived.add(gate.output());
        related.set(clock);
      }
    }
    carrying.stream().filter(net -> net >= netlist.inputs()).forEach(related::set);
    derived.forEach(related::clear);
    related.stream().forEach(derived::add);
  }

  /**
   * The clocks that come from a gate or a register, and those that they come from, each before its
   * source. A clock that goes straight from an input to its registers is not among them.
   */
  List<Integer> derived() {
    return derived;
  }

  boolean clocks(int net, int gate) {
    return clockOfGate.getOrDefault(gate, -1) == net;
  }
}
