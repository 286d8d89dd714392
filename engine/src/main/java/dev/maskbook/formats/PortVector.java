package dev.maskbook.formats;

import dev.maskbook.source.BusBit;
import dev.maskbook.source.Port;
import dev.maskbook.source.PortDeclaration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * Ports labelled {@code name[index]} that Verilog and Liberty can declare as one vector: they all
 * point one way and leave no hole, and no port has the bare name.
 *
 * @param left the index of the most significant bit: the highest, unless the spec declares
 *     otherwise
 * @param bits the ports, lowest index first
 */
public record PortVector(String name, int left, int right, List<Port> bits) {
  /** The vectors among some ports, by name. */
  public static Map<String, PortVector> among(List<Port> ports) {
    Map<String, TreeMap<Integer, Port>> buses = new LinkedHashMap<>();
    for (Port port : ports) {
      BusBit.parse(port.label())
          .ifPresent(
              bit ->
                  buses.computeIfAbsent(bit.bus(), bus -> new TreeMap<>()).put(bit.index(), port));
    }
    ports.forEach(port -> buses.remove(port.label()));
    Map<String, PortVector> vectors = new LinkedHashMap<>();
    buses.forEach(
        (name, bits) -> {
          if (bits.lastKey() - bits.firstKey() < bits.size()
              && bits.values().stream().map(Port::direction).distinct().count() == 1) {
            PortDeclaration declared = bits.firstEntry().getValue().name().declaration();
            boolean ascends = declared != null && declared.left() < declared.right();
            vectors.put(
                name,
                new PortVector(
                    name,
                    ascends ? bits.firstKey() : bits.lastKey(),
                    ascends ? bits.lastKey() : bits.firstKey(),
                    List.copyOf(bits.values())));
          }
        });
    return vectors;
  }
}
