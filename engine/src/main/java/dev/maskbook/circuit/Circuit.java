package dev.maskbook.circuit;

import dev.maskbook.gates.Gates;
import dev.maskbook.source.Name;
import dev.maskbook.source.Port;
import dev.maskbook.technology.Polarity;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A netlist of transistors. Nets are numbered, and net {@code i} is port {@code i}; the supplies
 * are ports too.
 *
 * @param instances the marked instances, with this circuit's net numbers
 */
public record Circuit(
    String name,
    List<Port> ports,
    List<Name> nets,
    List<Transistor> transistors,
    List<Gates.Instance> instances) {
  public Circuit {
    ports = List.copyOf(ports);
    nets = List.copyOf(nets);
    transistors = List.copyOf(transistors);
    instances = List.copyOf(instances);
  }

  /** The net of the port with this label in any letter case, or -1. */
  public int port(String label) {
    return IntStream.range(0, ports.size())
        .filter(i -> ports.get(i).label().equalsIgnoreCase(label))
        .findFirst()
        .orElse(-1);
  }

  /**
   * The net that transistors of a polarity pull towards, or -1 in a circuit extracted from masks
   * that do not label it.
   */
  public int supply(Polarity polarity) {
    return port(polarity.supply());
  }

  /** For each net, the transistors whose channel ends on it. */
  public List<List<Transistor>> channels() {
    List<List<Transistor>> channels =
        nets.stream().<List<Transistor>>map(net -> new ArrayList<>(2)).toList();
    for (Transistor transistor : transistors) {
      channels.get(transistor.drain()).add(transistor);
      if (transistor.source() != transistor.drain()) {
        channels.get(transistor.source()).add(transistor);
      }
    }
    return channels;
  }

  @Override
  public String toString() {
    return name + ": " + transistors.size() + " transistors, " + nets.size() + " nets";
  }
}
