package dev.maskbook.flow.analog;

import dev.maskbook.circuit.Circuit;
import dev.maskbook.circuit.Transistor;
import dev.maskbook.run.UnionFind;
import dev.maskbook.source.Port;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Deque;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.IntStream;

/** The transistors whose channels are connected, and which nets control which, loops included. */
final class ChannelGroups {
  /** Nets that cut every loop. */
  final SortedSet<Integer> feedback = new TreeSet<>();

  /** The gates and outputs, each after those that control it unless a loop prevents that. */
  final List<Integer> order = new ArrayList<>();

  private final Circuit circuit;
  private final Set<Integer> inputs;
  private final UnionFind groups;
  private final Map<Integer, List<Transistor>> members = new HashMap<>();

  ChannelGroups(Circuit circuit, Set<Integer> inputs) {
    this.circuit = circuit;
    this.inputs = inputs;
    groups = new UnionFind(circuit.nets().size());
    for (Transistor device : circuit.transistors()) {
      if (!isSource(device.drain()) && !isSource(device.source())) {
        groups.union(device.drain(), device.source());
      }
    }
    for (Transistor device : circuit.transistors()) {
      members.computeIfAbsent(of(device), group -> new ArrayList<>()).add(device);
    }
    BitSet seen = new BitSet();
    IntStream.concat(
            IntStream.range(0, circuit.ports().size()),
            circuit.transistors().stream().mapToInt(Transistor::gate))
        .filter(net -> !isSource(net))
        .forEach(net -> search(net, seen));
  }

  /** Whether the outside holds a net. */
  boolean isSource(int net) {
    return inputs.contains(net) || circuit.isPort(net, Port.Direction.SUPPLY);
  }

  int of(int net) {
    return groups.find(net);
  }

  int of(Transistor device) {
    return of(isSource(device.drain()) ? device.source() : device.drain());
  }

  List<Transistor> around(int net) {
    return members.getOrDefault(of(net), List.of());
  }

  /** The inner nets on the gates of a net's group. */
  List<Integer> controlling(int net) {
    return around(net).stream()
        .map(Transistor::gate)
        .filter(gate -> !isSource(gate) && gate != net)
        .distinct()
        .toList();
  }

  private void search(int start, BitSet seen) {
    record Visit(int net, Iterator<Integer> rest) {}
    if (seen.get(start)) {
      return;
    }
    BitSet open = new BitSet();
    Deque<Visit> path = new ArrayDeque<>(List.of(new Visit(start, controlling(start).iterator())));
    seen.set(start);
    open.set(start);
    while (!path.isEmpty()) {
      Visit visit = path.element();
      if (!visit.rest().hasNext()) {
        open.clear(visit.net());
        order.add(path.pop().net());
        continue;
      }
      int next = visit.rest().next();
      if (open.get(next)) {
        feedback.add(next);
      } else if (!seen.get(next)) {
        seen.set(next);
        open.set(next);
        path.push(new Visit(next, controlling(next).iterator()));
      }
    }
  }
}
