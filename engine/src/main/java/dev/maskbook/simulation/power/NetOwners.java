package dev.maskbook.simulation.power;

import dev.maskbook.circuit.Circuit;
import dev.maskbook.circuit.Transistor;
import dev.maskbook.gates.InstancePath;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.stream.Stream;

/**
 * The instance that each net belongs to, which is the one that drives it. Where synthesis has
 * dissolved them all, only the registers still know theirs, and logic goes with the nearest
 * register or output that it feeds.
 */
public final class NetOwners {
  private NetOwners() {}

  public static List<InstancePath> of(RcNetwork network) {
    Circuit circuit = network.circuit;
    InstancePath[] owners = new InstancePath[network.nets];
    for (Transistor device : circuit.transistors()) {
      if (device.path().isRegister() || !circuit.instances().isEmpty()) {
        owners[device.drain()] = device.path().parent();
        owners[device.source()] = device.path().parent();
      }
    }
    Deque<Integer> open = new ArrayDeque<>();
    for (int net = 0; net < owners.length; net++) {
      if (owners[net] == null && (circuit.isPort(net) || network.clocks.get(net))) {
        owners[net] = InstancePath.TOP;
      }
      if (owners[net] != null && !network.isSupply(net)) {
        open.add(net);
      }
    }
    while (!open.isEmpty()) {
      int net = open.remove();
      for (int at = network.firstChannel[net]; at < network.firstChannel[net + 1]; at++) {
        for (int cause : new int[] {network.gate[at], network.across[at]}) {
          if (owners[cause] == null) {
            owners[cause] = owners[net];
            open.add(cause);
          }
        }
      }
    }
    return Stream.of(owners).map(path -> path == null ? InstancePath.TOP : path).toList();
  }
}
