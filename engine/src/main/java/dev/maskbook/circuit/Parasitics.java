package dev.maskbook.circuit;

import dev.maskbook.technology.Electrical;
import dev.maskbook.technology.Figure;
import dev.maskbook.technology.Polarity;
import dev.maskbook.technology.Technology;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * What a layout adds to each net of a circuit, as extracted from masks or as estimated before there
 * are any.
 */
public record Parasitics(List<Net> nets) {
  /**
   * The diffusion of one polarity on a net, and the summed width of the transistors that end on it.
   */
  public record Junction(double areaUm2, double perimeterUm, double widthUm) {}

  /**
   * A net's wires, with every coupling counted as if to ground, and its junctions if they were
   * measured.
   */
  public record Net(double wireFf, double ohm, Map<Polarity, Junction> junctions) {
    public Net {
      junctions = Map.copyOf(junctions);
    }
  }

  public Parasitics {
    nets = List.copyOf(nets);
  }

  /** Gives each net that leaves a cell the typical capacitance for its number of pins. */
  public static Parasitics estimate(Circuit circuit, Electrical electrical) {
    return new Parasitics(
        Arrays.stream(pins(circuit))
            .mapToObj(pins -> new Net(pins * electrical.get(Figure.WIRE_FF_PER_PIN), 0, Map.of()))
            .toList());
  }

  /**
   * Each net's pins: one for each pair of gates on it, and one for its driver. A net inside a cell
   * has none.
   */
  public static double[] pins(Circuit circuit) {
    double[] pins = new double[circuit.nets().size()];
    circuit.transistors().forEach(device -> pins[device.gate()] += 0.5);
    Arrays.setAll(pins, net -> pins[net] > 0 || net < circuit.ports().size() ? pins[net] + 1 : 0);
    return pins;
  }

  /** A guess at a circuit's junctions, without wires. */
  public static Parasitics ofDiffusion(Circuit circuit, Technology technology) {
    return new Parasitics(
        IntStream.range(0, circuit.nets().size())
            .mapToObj(net -> new Net(0, 0, junctions(circuit.transistors(), net, technology)))
            .toList());
  }

  /** Unmeasured diffusion is taken to be one contact long. */
  public static Map<Polarity, Junction> junctions(
      List<Transistor> devices, int net, Technology technology) {
    double contactUm = technology.diffusionPadNm() / 1000.0;
    Map<Polarity, Double> widthsUm = new EnumMap<>(Polarity.class);
    devices.stream()
        .filter(device -> device.drain() == net || device.source() == net)
        .forEach(
            device -> widthsUm.merge(device.polarity(), device.widthNm() / 1000.0, Double::sum));
    Map<Polarity, Junction> junctions = new EnumMap<>(Polarity.class);
    widthsUm.forEach(
        (polarity, um) ->
            junctions.put(polarity, new Junction(um * contactUm, 1.5 * um + 2 * contactUm, um)));
    return junctions;
  }

  /** The same figures for another numbering of the nets, given the new number of each. */
  public Parasitics renumbered(List<Integer> numbers) {
    List<Net> moved = new ArrayList<>(nets);
    IntStream.range(0, nets.size()).forEach(net -> moved.set(numbers.get(net), nets.get(net)));
    return new Parasitics(moved);
  }
}
