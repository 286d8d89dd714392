package dev.maskbook.masks;

import static java.util.Objects.requireNonNull;

import dev.maskbook.circuit.Circuit;
import dev.maskbook.circuit.Transistor;
import dev.maskbook.geometry.Box;
import dev.maskbook.run.Monitor;
import dev.maskbook.technology.Layer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeSet;
import java.util.function.IntUnaryOperator;

/** Where the nets and transistors of a circuit lie in its masks. */
public final class NetGeometry {
  /** One box of a net, on a conductor or a cut. */
  public record Wire(String net, Layer layer, Box box) {}

  private final Materials materials;
  private final Extraction.Result extraction;
  private final Circuit circuit;
  private final List<Integer> numbers;
  private final Map<List<Object>, Box> gates = new HashMap<>();

  /** The check is that of the masks against the circuit. */
  public NetGeometry(Masks masks, Circuit circuit, MaskCheck.Result check, Monitor monitor) {
    this.circuit = circuit;
    numbers = check.nets();
    materials = new Materials(masks, monitor);
    extraction = materials.extraction();
    List<Transistor> found = extraction.circuit().transistors();
    for (int i = 0; i < found.size(); i++) {
      gates.merge(key(found.get(i), numbers::get), extraction.terminals().get(i).gate(), Box::hull);
    }
  }

  private static List<Object> key(Transistor device, IntUnaryOperator net) {
    return List.of(
        device.polarity(),
        net.applyAsInt(device.gate()),
        new TreeSet<>(List.of(net.applyAsInt(device.drain()), net.applyAsInt(device.source()))));
  }

  /** Around the gates of all the fingers of one of the circuit's transistors. */
  public Box gate(Transistor device) {
    return requireNonNull(gates.get(key(device, net -> net)));
  }

  /** A net that only the masks have has no name. */
  public List<Wire> wires() {
    List<NetShapes> nets = NetShapes.of(materials, extraction);
    List<Wire> wires = new ArrayList<>();
    for (int net = 0; net < nets.size(); net++) {
      String name = numbers.get(net) < 0 ? "" : circuit.nets().get(numbers.get(net)).text();
      nets.get(net).shapes.forEach(shape -> wires.add(new Wire(name, shape.layer(), shape.box())));
    }
    return List.copyOf(wires);
  }
}
