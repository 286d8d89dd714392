package dev.maskbook.formats.spice;

import dev.maskbook.circuit.Circuit;
import dev.maskbook.circuit.FlipFlops;
import dev.maskbook.circuit.Parasitics;
import dev.maskbook.circuit.Transistor;
import dev.maskbook.circuit.timing.Conditions;
import dev.maskbook.circuit.timing.Stimulus;
import dev.maskbook.circuit.timing.Timing;
import dev.maskbook.formats.Provenance;
import dev.maskbook.source.InputException;
import dev.maskbook.source.Labels;
import dev.maskbook.source.Port;
import dev.maskbook.technology.Convention;
import dev.maskbook.technology.Electrical;
import dev.maskbook.technology.OperatingPoint;
import dev.maskbook.technology.Polarity;
import dev.maskbook.technology.Technology;
import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Writes a deck that ngspice runs as it is: the models, the transistors with their junctions, each
 * net's resistance and capacitance, the drivers and loads, a change of one input, and a measurement
 * named {@code delay}.
 */
public final class DeckWriter {
  /** The ideal sources switch within this time, and start this long after time 0. */
  private static final double RAMP_NS = 0.02;

  private static final double START_NS = 0.1;
  private static final double STEPS_PER_DELAY = 200;

  private DeckWriter() {}

  public static String write(
      Timing timing, Parasitics parasitics, Technology technology, Provenance provenance) {
    Circuit circuit = timing.circuit();
    List<String> nodes = nodes(circuit);
    Optional<Stimulus> found = timing.stimulus();
    Set<Integer> high = found.map(Stimulus::high).orElse(Set.of());
    String supply = number(technology.requireElectrical().supplyV());
    StringBuilder text =
        new StringBuilder(
            circuit(circuit, timing.conditions(), parasitics, technology, provenance));
    for (int net = 0; net < circuit.ports().size(); net++) {
      if (circuit.ports().get(net).direction() == Port.Direction.INPUT) {
        String voltage = high.contains(net) ? supply : "0";
        if (found.isPresent() && found.get().input() == net) {
          double middle = START_NS + timing.conditions().arrivalNs(circuit.ports().get(net));
          String before = high.contains(net) ? "0" : supply;
          voltage =
              "pwl(%sn %s %sn %s)"
                  .formatted(
                      number(middle - RAMP_NS / 2), before, number(middle + RAMP_NS / 2), voltage);
        }
        text.append(line("V" + nodes.get(net), nodes.get(net) + ".source", "0", voltage));
      }
    }
    if (found.isEmpty()) {
      return text + "* No change of one input was found that changes an output.\n.op\n.end\n";
    }
    Stimulus stimulus = found.get();
    stimulus.floating().forEach(net -> text.append(line(".ic", "v(" + nodes.get(net) + ")=0")));
    double span = Math.max(START_NS, timing.delayNs());
    return text
        + "* Static timing gives %s ns; for this change the model gives %s ns.\n"
            .formatted(number(timing.delayNs()), number(stimulus.expectedNs()))
        + line(".tran", number(span / STEPS_PER_DELAY) + "n", number(START_NS + 2 * span) + "n")
        + line(
            ".measure tran delay trig",
            "at=" + number(START_NS) + "n",
            "targ",
            "v(" + far(circuit, parasitics, nodes, stimulus.output()) + ")",
            "val=" + number(technology.requireElectrical().supplyV() / 2),
            stimulus.outputRises() ? "rise=last" : "fall=last")
        + ".end\n";
  }

  /** The deck up to its sources. Input {@code x} is to be driven at the node {@code x.source}. */
  public static String circuit(
      Circuit circuit,
      Conditions conditions,
      Parasitics parasitics,
      Technology technology,
      Provenance provenance) {
    Electrical electrical = technology.requireElectrical();
    List<String> nodes = nodes(circuit);
    Set<Integer> clocks =
        FlipFlops.of(circuit).stream().map(FlipFlops.Found::clock).collect(Collectors.toSet());
    StringBuilder text = new StringBuilder();
    text.append(line("*", Labels.cell(circuit.name()) + ", extracted by " + provenance));
    text.append(models(technology));
    text.append(wired(circuit, parasitics, nodes, technology));
    for (int net = 0; net < nodes.size(); net++) {
      Port port = net < circuit.ports().size() ? circuit.ports().get(net) : null;
      Port.Direction direction = port == null ? Port.Direction.UNKNOWN : port.direction();
      String node = nodes.get(net);
      if (port != null && direction == Port.Direction.OUTPUT) {
        String load = number(conditions.loadFf(port, electrical)) + "f";
        text.append(line("C" + node + ".load", far(circuit, parasitics, nodes, net), "0", load));
      }
      if (port != null && direction == Port.Direction.INPUT) {
        double ohm = Math.max(1e-3, conditions.driveOhm(port, clocks.contains(net), electrical));
        text.append(line("R" + node + ".driver", node + ".source", node, number(ohm)));
      }
    }
    return text + line("Vsupply.source", Port.VDD, "0", number(electrical.supplyV()));
  }

  /** A circuit without drivers and loads. Its pins are its signals, and then the two supplies. */
  static String subcircuit(
      String name, Circuit circuit, Parasitics parasitics, Technology technology) {
    List<String> nodes = new ArrayList<>(nodes(circuit));
    List<String> pins = new ArrayList<>(List.of(".subckt", name));
    for (int net = 0; net < circuit.ports().size(); net++) {
      if (circuit.isPort(net, Port.Direction.OUTPUT)) {
        pins.add(far(circuit, parasitics, nodes, net));
      } else if (!circuit.isPort(net, Port.Direction.SUPPLY)) {
        pins.add(nodes.get(net));
      }
    }
    for (Polarity polarity : List.of(Polarity.P, Polarity.N)) {
      nodes.set(circuit.supply(polarity), "pin." + polarity);
      pins.add("pin." + polarity);
    }
    return String.join(" ", pins)
        + "\n"
        + wired(circuit, parasitics, nodes, technology)
        + ".ends\n";
  }

  /** The transistors, and each net's resistance and capacitance. */
  private static String wired(
      Circuit circuit, Parasitics parasitics, List<String> nodes, Technology technology) {
    List<String> far =
        IntStream.range(0, nodes.size())
            .mapToObj(net -> far(circuit, parasitics, nodes, net))
            .toList();
    StringBuilder text =
        new StringBuilder(transistors(circuit, parasitics, nodes, far, technology));
    for (int net = 0; net < nodes.size(); net++) {
      Parasitics.Net wires = parasitics.nets().get(net);
      String node = nodes.get(net);
      if (!far.get(net).equals(node)) {
        text.append(line("R" + node, node, far.get(net), number(wires.ohm() / 2)));
      }
      if (!circuit.isPort(net, Port.Direction.SUPPLY) && wires.wireFf() > 0) {
        text.append(line("C" + node, far.get(net), "0", number(wires.wireFf()) + "f"));
      }
    }
    return text.toString();
  }

  /** The cards of the transistors with their junctions, whose gates may be on other nodes. */
  static String transistors(
      Circuit circuit,
      Parasitics parasitics,
      List<String> nodes,
      List<String> gateNodes,
      Technology technology) {
    return SpiceWriter.transistors(
        circuit,
        nodes,
        gateNodes,
        technology,
        device ->
            junction(device, parasitics, device.drain(), "d", technology)
                + junction(device, parasitics, device.source(), "s", technology));
  }

  /** Whether the process has models of its own, or those of its PDK were found. */
  public static boolean hasModels(Electrical electrical) {
    return !electrical.spiceModels().isEmpty() || Path.of(electrical.pdkModels()).isAbsolute();
  }

  /** The cards for the models and the temperature. */
  public static String models(Technology technology) {
    Electrical electrical = technology.requireElectrical();
    OperatingPoint corner = electrical.corner();
    String temperature =
        corner.temperatureC() == OperatingPoint.ROOM_TEMPERATURE_C
            ? ""
            : line(".temp", number(corner.temperatureC()));
    String file = electrical.pdkModels();
    if (file.isEmpty() && electrical.spiceModels().isEmpty()) {
      throw new InputException(
          "The technology "
              + technology
              + " has neither 'spice-models' nor 'pdk-models', which a deck needs.");
    }
    if (file.isEmpty()) {
      return line(electrical.spiceModels().strip()) + temperature;
    }
    if (!hasModels(electrical)) {
      throw new InputException(
          "Simulating %s takes the foundry's models. Set PDK_ROOT, or give --pdk, to the folder that holds %s."
              .formatted(technology, file));
    }
    if (!file.matches("[^\\s\"';$]+")) {
      throw new InputException(
          "Ngspice cannot read the models in '"
              + file
              + "'. Give --pdk a path, or a link, without blanks, quotes, ; or $.");
    }
    return line(".lib", file, corner.name()) + temperature;
  }

  /** Names that ngspice's expressions accept too. */
  public static List<String> nodes(Circuit circuit) {
    Labels labels = new Labels();
    labels.fresh("time");
    labels.fresh("supply");
    int gnd = circuit.supply(Polarity.N);
    int vdd = circuit.supply(Polarity.P);
    List<String> nodes = new ArrayList<>();
    for (int net = 0; net < circuit.nets().size(); net++) {
      String name = circuit.nets().get(net).text().replaceFirst("^(?=\\d)", "n");
      nodes.add(net == gnd ? "0" : net == vdd ? Port.VDD : labels.fresh(name));
    }
    return nodes;
  }

  /** The node behind half of a net's resistance, where its gates and its capacitance are. */
  public static String far(Circuit circuit, Parasitics parasitics, List<String> nodes, int net) {
    boolean supply = circuit.isPort(net, Port.Direction.SUPPLY);
    return nodes.get(net) + (supply || parasitics.nets().get(net).ohm() < 1 ? "" : ".far");
  }

  /** One finger's share of a net's junction. */
  private static String junction(
      Transistor device, Parasitics parasitics, int net, String side, Technology technology) {
    Parasitics.Junction junction = parasitics.nets().get(net).junctions().get(device.polarity());
    if (junction == null) {
      return "";
    }
    double share = device.fingerNm() / 1000.0 / junction.widthUm();
    return (technology.follows(Convention.DEVICES_ARE_SUBCIRCUITS)
            ? " a%s=%s p%s=%s"
            : " a%s=%sp p%s=%su")
        .formatted(
            side, number(share * junction.areaUm2()), side, number(share * junction.perimeterUm()));
  }

  private static String line(String... words) {
    return String.join(" ", words) + "\n";
  }

  /** A number with five digits, and no exponent. */
  public static String number(double value) {
    return BigDecimal.valueOf(value).round(new MathContext(5)).stripTrailingZeros().toPlainString();
  }
}
