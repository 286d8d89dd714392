package dev.maskbook.circuit;

import static java.util.Objects.requireNonNull;

import dev.maskbook.gates.Gates;
import dev.maskbook.library.GateType;
import dev.maskbook.library.Stage;
import dev.maskbook.library.Switches;
import dev.maskbook.source.Name;
import dev.maskbook.source.Port;
import dev.maskbook.technology.Polarity;
import dev.maskbook.technology.Technology;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Turns gates into their transistors. */
public final class Expansion {
  private static final int SUPPLIES = 2;

  private final List<Name> nets = new ArrayList<>();
  private final List<Transistor> transistors = new ArrayList<>();
  private final int vdd;
  private final int lengthNm;

  private Expansion(Gates gates, Technology technology) {
    vdd = gates.ports().size();
    lengthNm = technology.minChannelLengthNm();
    nets.addAll(gates.nets());
    nets.addAll(vdd, List.of(Name.of(Port.VDD), Name.of(Port.GND)));
  }

  /**
   * Expands every gate.
   *
   * @param arrange may reorder a stage's series transistors, for the sake of its layout; it is
   *     asked once for each stage
   */
  public static Circuit of(Gates gates, Technology technology, UnaryOperator<Stage> arrange) {

    Expansion expansion = new Expansion(gates, technology);
    Map<Stage, Stage> arranged = new HashMap<>();
    gates
        .gates()
        .forEach(gate -> expansion.expand(gate, stage -> arranged.computeIfAbsent(stage, arrange)));
    List<Port> ports = new ArrayList<>(gates.ports());
    Collections.addAll(
        ports, Port.of(Port.VDD, Port.Direction.SUPPLY), Port.of(Port.GND, Port.Direction.SUPPLY));
    return new Circuit(
        gates.name(),
        ports,
        expansion.nets,
        expansion.transistors,
        gates.instances().stream()
            .map(instance -> instance.moved(instance.path(), expansion::net))
            .toList(),
        gates.flipFlops().stream().map(Gates.Gate::type).distinct().toList());
  }

  /** One cell alone. Its ports are its inputs, the two supplies and its output, in that order. */
  public static Circuit cell(GateType type, Technology technology) {
    List<Port> inputs =
        type.inputs().stream().map(pin -> Port.of(pin, Port.Direction.INPUT)).toList();
    Port output = Port.of(type.output(), Port.Direction.OUTPUT);
    List<Name> nets = Stream.concat(inputs.stream(), Stream.of(output)).map(Port::name).toList();
    Gates.Gate gate =
        new Gates.Gate(
            "c", type, IntStream.range(0, inputs.size()).boxed().toList(), inputs.size());
    Circuit circuit =
        of(
            new Gates(type.name(), inputs, nets, List.of(gate), List.of()),
            technology,
            stage -> stage);
    return new Circuit(
        circuit.name(),
        Stream.concat(circuit.ports().stream(), Stream.of(output)).toList(),
        circuit.nets(),
        circuit.transistors(),
        List.of(),
        circuit.storage());
  }

  private void expand(Gates.Gate gate, UnaryOperator<Stage> arrange) {
    Map<String, Integer> signals = new HashMap<>(Map.of(Port.VDD, vdd, Port.GND, vdd + 1));
    for (int i = 0; i < gate.inputs().size(); i++) {
      signals.put(gate.type().inputs().get(i), net(gate.inputs().get(i)));
    }
    signals.put(gate.type().output(), net(gate.output()));
    int[] counts = new int[Polarity.values().length];
    int firstInner = nets.size();
    if (gate.type().isStorage()) {
      gate.type()
          .stages()
          .forEach(
              stage -> signals.computeIfAbsent(stage.output(), signal -> newNet(gate, signal)));
    }
    for (Stage written : gate.type().stages()) {
      Stage stage = arrange.apply(written);
      int output = signals.computeIfAbsent(stage.output(), signal -> newNet(gate, signal));
      for (Polarity polarity : List.of(Polarity.P, Polarity.N)) {
        int supply = requireNonNull(signals.get(polarity.supply()));
        for (Switches.Wired wired :
            stage
                .network(polarity)
                .wire(
                    output,
                    supply,
                    () -> newNet(gate, String.valueOf(nets.size() - firstInner + 1)))) {
          String name = polarity == Polarity.P ? "p" + ++counts[0] : "n" + ++counts[1];
          transistors.add(
              new Transistor(
                      name,
                      polarity,
                      requireNonNull(signals.get(wired.device().gate())),
                      wired.drain(),
                      wired.source(),
                      wired.device().widthNm(),
                      lengthNm)
                  .folded(wired.device().widthNm(), wired.device().fingers())
                  .within(gate.path()));
        }
      }
    }
  }

  private int newNet(Gates.Gate gate, String name) {
    nets.add(Name.of(name).within(gate.name()));
    return nets.size() - 1;
  }

  private int net(int ofGates) {
    return ofGates < vdd ? ofGates : ofGates + SUPPLIES;
  }
}
