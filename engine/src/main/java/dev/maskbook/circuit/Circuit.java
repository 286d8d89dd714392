package dev.maskbook.circuit;

import dev.maskbook.gates.Gates;
import dev.maskbook.library.GateType;
import dev.maskbook.source.Name;
import dev.maskbook.source.Plural;
import dev.maskbook.source.Port;
import dev.maskbook.technology.Polarity;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * A netlist of transistors. Nets are numbered, and net {@code i} is port {@code i}; the supplies
 * are ports too.
 *
 * @param instances the marked instances, with this circuit's net numbers
 * @param storage the library cells by which {@link FlipFlops} knows its registers
 * @param passives only a foundry's cells and other people's masks have any
 */
public record Circuit(
    String name,
    List<Port> ports,
    List<Name> nets,
    List<Transistor> transistors,
    List<Gates.Instance> instances,
    List<GateType> storage,
    List<Passive> passives) {
  /** A circuit that comes from no library. */
  public Circuit(
      String name,
      List<Port> ports,
      List<Name> nets,
      List<Transistor> transistors,
      List<Gates.Instance> instances) {
    this(name, ports, nets, transistors, instances, List.of(), List.of());
  }

  /** A circuit of transistors alone. */
  public Circuit(
      String name,
      List<Port> ports,
      List<Name> nets,
      List<Transistor> transistors,
      List<Gates.Instance> instances,
      List<GateType> storage) {
    this(name, ports, nets, transistors, instances, storage, List.of());
  }

  public Circuit {
    ports = List.copyOf(ports);
    nets = List.copyOf(nets);
    transistors = List.copyOf(transistors);
    instances = List.copyOf(instances);
    storage = List.copyOf(storage);
    passives = List.copyOf(passives);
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

  public boolean isPort(int net) {
    return net < ports.size();
  }

  public boolean isPort(int net, Port.Direction direction) {
    return isPort(net) && ports.get(net).direction() == direction;
  }

  /** The same nets with other transistors. */
  public Circuit with(List<Transistor> others) {
    return new Circuit(name, ports, nets, others, instances, storage, passives);
  }

  /** Without the transistors on nothing but supplies, which do nothing if those are ideal. */
  public Circuit withoutDecoupling() {
    return with(
        transistors.stream()
            .filter(device -> !device.nets().allMatch(net -> isPort(net, Port.Direction.SUPPLY)))
            .toList());
  }

  public Circuit withPassives(List<Passive> others) {
    return new Circuit(name, ports, nets, transistors, instances, storage, others);
  }

  /** The same circuit, in which these storage cells are recognised. */
  public Circuit knowing(List<GateType> cells) {
    return new Circuit(name, ports, nets, transistors, instances, cells, passives);
  }

  /** The circuit with each set of transistors in parallel as one of their summed width. */
  public Circuit merged() {
    Map<Transistor.Site, Transistor> merged = new LinkedHashMap<>();
    transistors.forEach(
        device ->
            merged.merge(device.site(), device, (a, b) -> a.withWidth(a.widthNm() + b.widthNm())));
    return with(List.copyOf(merged.values()));
  }

  /**
   * For an extracted circuit: takes the ports that a stage drives as outputs, and the others as
   * inputs.
   */
  public Circuit directed() {
    Set<Integer> driven =
        StaticStages.of(this).stages().stream()
            .map(StaticStages.Found::output)
            .collect(Collectors.toSet());
    return new Circuit(
        name,
        IntStream.range(0, ports.size())
            .mapToObj(
                net ->
                    ports.get(net).direction() != Port.Direction.UNKNOWN
                        ? ports.get(net)
                        : new Port(
                            ports.get(net).name(),
                            ports.get(net).label(),
                            driven.contains(net) ? Port.Direction.OUTPUT : Port.Direction.INPUT))
            .toList(),
        nets,
        transistors,
        instances,
        storage,
        passives);
  }

  @Override
  public String toString() {
    return name
        + ": "
        + Plural.of(transistors.size(), "transistor")
        + ", "
        + Plural.of(nets.size(), "net");
  }
}
