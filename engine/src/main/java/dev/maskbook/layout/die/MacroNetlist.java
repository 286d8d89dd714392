package dev.maskbook.layout.die;

import dev.maskbook.source.InputException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;

/**
 * The netlist that is placed and routed. Incremental passes know instances and nets by their names.
 *
 * @param nets their names; the supplies are not among them
 */
public record MacroNetlist(
    String name, List<String> nets, List<Instance> instances, List<Port> ports) {
  /** A use of a library cell, with the net on each pin that has one. */
  public record Instance(String name, String cell, Map<String, Integer> pins) {
    public Instance {
      pins = Collections.unmodifiableMap(new TreeMap<>(pins));
    }
  }

  /** A port of the die. Several may share a net. */
  public record Port(String name, int net, boolean isInput) {}

  /** One end of a net: an instance's pin, or with {@link #PORT} for its instance, a port. */
  public record End(int instance, String pin) {
    public static final int PORT = -1;

    public boolean isPort() {
      return instance == PORT;
    }
  }

  public MacroNetlist {
    nets = List.copyOf(nets);
    instances = List.copyOf(instances);
    ports = List.copyOf(ports);
    requireDistinct("nets", nets);
    requireDistinct("instances", instances.stream().map(Instance::name).toList());
    requireDistinct("ports", ports.stream().map(Port::name).toList());
  }

  private static void requireDistinct(String what, List<String> names) {
    Set<String> seen = new HashSet<>();
    for (String name : names) {
      if (!seen.add(name)) {
        throw new InputException("Two " + what + " are called '" + name + "'.");
      }
    }
  }

  /** The same with some more instances, which come last. */
  public MacroNetlist with(List<Instance> added) {
    return new MacroNetlist(
        name, nets, Stream.concat(instances.stream(), added.stream()).toList(), ports);
  }

  /** Each net's ends: its ports, and then its pins. */
  public List<List<End>> ends() {
    List<List<End>> ends = Stream.<List<End>>generate(ArrayList::new).limit(nets.size()).toList();
    ports.forEach(port -> ends.get(port.net).add(new End(End.PORT, port.name)));
    for (int i = 0; i < instances.size(); i++) {
      for (Map.Entry<String, Integer> pin : instances.get(i).pins.entrySet()) {
        ends.get(pin.getValue()).add(new End(i, pin.getKey()));
      }
    }
    return ends;
  }
}
