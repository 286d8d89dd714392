package dev.maskbook.circuit.simulation;

import dev.maskbook.circuit.Circuit;
import dev.maskbook.circuit.Transistor;
import dev.maskbook.run.UnionFind;
import dev.maskbook.source.Port;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntPredicate;

/** What a circuit does with a port, which hints at its direction. */
public enum PortUse {
  /** It touches no transistor. */
  UNUSED,
  /** It is on gates but on no channel, so it can only be an input. */
  GATES,
  /** Channels can join it to a supply. */
  DRIVEN,
  /** Channels can join it only to other nets, so signals may pass either way. */
  PASSED;

  /** The use of each port. */
  public static List<PortUse> of(Circuit circuit) {
    int ports = circuit.ports().size();
    IntPredicate isSupply = net -> circuit.isPort(net, Port.Direction.SUPPLY);
    UnionFind inner = new UnionFind(circuit.nets().size());
    circuit.transistors().stream()
        .filter(device -> device.drain() >= ports && device.source() >= ports)
        .forEach(device -> inner.union(device.drain(), device.source()));
    BitSet supplied = new BitSet();
    PortUse[] uses = new PortUse[ports];
    Arrays.fill(uses, UNUSED);
    circuit.transistors().stream()
        .filter(device -> device.gate() < ports)
        .forEach(device -> uses[device.gate()] = GATES);
    for (boolean marking : List.of(true, false)) {
      for (Transistor device : circuit.transistors()) {
        for (int end : List.of(device.drain(), device.source())) {
          int other = device.across(end);
          if (marking && end >= ports && isSupply.test(other)) {
            supplied.set(inner.find(end));
          } else if (!marking && end < ports && uses[end] != DRIVEN) {
            uses[end] = isSupply.test(other) || supplied.get(inner.find(other)) ? DRIVEN : PASSED;
          }
        }
      }
    }
    return List.of(uses);
  }
}
