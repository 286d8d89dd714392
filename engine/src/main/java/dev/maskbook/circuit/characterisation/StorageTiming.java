package dev.maskbook.circuit.characterisation;

import dev.maskbook.circuit.Circuit;
import dev.maskbook.circuit.Expansion;
import dev.maskbook.circuit.FlipFlops;
import dev.maskbook.circuit.Parasitics;
import dev.maskbook.circuit.StaticStages;
import dev.maskbook.circuit.Transistor;
import dev.maskbook.library.GateType;
import dev.maskbook.run.Monitor;
import dev.maskbook.source.Name;
import dev.maskbook.source.Port;
import dev.maskbook.technology.Figure;
import dev.maskbook.technology.Technology;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * The delays and timing checks of the storage cells in a circuit, from their transistors and inner
 * wires as they are drawn. Cells that are nearly alike share a measurement: the first one's.
 */
public final class StorageTiming {
  /** Edges, output widths and inner wires count as alike within these ratios. */
  private static final double LIKE_EDGES = 1.5;

  private static final double LIKE_WIDTHS = 1.25;
  private static final double LIKE_WIRES = 1.15;

  /** The load for the checks, as a multiple of the output stage's own gates. */
  private static final double FANOUT = 2;

  /** The second points of a table of delays, as multiples of the first. */
  private static final double SLOWER = 3;

  private static final double HEAVIER = 4;

  /** A cell alone, with its nets in the order of {@link CellSimulator}. */
  record Alone(Circuit circuit, Parasitics parasitics) {}

  private record Likeness(GateType cell, List<Long> widths, long wires, long edge) {}

  private final Circuit circuit;
  private final Parasitics parasitics;
  private final Technology technology;
  private final Monitor monitor;
  private final double gateFfPerNm;
  private final Map<Likeness, GateType> measured = new HashMap<>();

  public StorageTiming(
      Circuit circuit, Parasitics parasitics, Technology technology, Monitor monitor) {
    this.circuit = circuit;
    this.parasitics = parasitics;
    this.technology = technology;
    this.monitor = monitor;
    gateFfPerNm = technology.requireElectrical().get(Figure.GATE_FF_UM) / 1000;
  }

  /**
   * A cell with the figures of its pins, in ns and fF. Its delays go by the load outside its own
   * diffusion. Transitions run from 20% to 80% of the supply.
   *
   * @param transitionNs of its clock, which the checks assume of its other inputs too
   */
  public GateType of(FlipFlops.Found found, double transitionNs) {
    Alone alone = alone(found);
    List<Transistor> devices = alone.circuit().transistors();
    int ports = alone.circuit().ports().size();
    double innerFf =
        alone.parasitics().nets().stream().mapToDouble(Parasitics.Net::wireFf).sum()
            + devices.stream()
                    .filter(device -> device.gate() >= ports)
                    .mapToInt(Transistor::widthNm)
                    .sum()
                * gateFfPerNm;
    List<Long> widths =
        found.stages().stream().map(stage -> step(widthNm(stage), LIKE_WIDTHS)).toList();
    double edgeNs = Math.max(transitionNs, 1e-3);
    return measured.computeIfAbsent(
        new Likeness(found.cell(), widths, step(innerFf, LIKE_WIRES), step(edgeNs, LIKE_EDGES)),
        like -> {
          double loadFf = loadFf(found);
          return CellTiming.of(
              found.cell(),
              new Transient(alone.circuit(), alone.parasitics(), technology),
              new TableAxes(
                  List.of(edgeNs, SLOWER * edgeNs),
                  List.of(loadFf, HEAVIER * loadFf),
                  List.of(edgeNs),
                  loadFf),
              monitor);
        });
  }

  double loadFf(FlipFlops.Found found) {
    return FANOUT * gateFfPerNm * widthNm(found.stage(found.cell().output()));
  }

  private int widthNm(StaticStages.Found stage) {
    return stage.devices().mapToInt(device -> circuit.transistors().get(device).widthNm()).sum();
  }

  private static long step(double value, double ratio) {
    return Math.round(StrictMath.log(value) / StrictMath.log(ratio));
  }

  Alone alone(FlipFlops.Found found) {
    GateType cell = found.cell();
    Circuit written = Expansion.cell(cell, technology);
    List<Port> ports = written.ports();
    List<Integer> nets = new ArrayList<>();
    ports.forEach(port -> nets.add(found.net(port.label())));
    if (nets.stream().distinct().count() < nets.size()) {
      // Pins that share a net cannot be told apart in the circuit, so the catalog's cell stands in.
      return new Alone(written, Parasitics.ofDiffusion(written, technology));
    }
    List<Transistor> devices = new ArrayList<>();
    for (StaticStages.Found stage : found.stages()) {
      for (int index : stage.devices().toList()) {
        Transistor device = circuit.transistors().get(index);
        device.nets().filter(net -> !nets.contains(net)).forEach(nets::add);
        devices.add(device.renumbered(nets::indexOf));
      }
    }

    List<Parasitics.Net> loads = new ArrayList<>();
    for (int net = 0; net < nets.size(); net++) {
      Parasitics.Net whole = parasitics.nets().get(nets.get(net));
      loads.add(
          new Parasitics.Net(
              net < ports.size() ? 0 : whole.wireFf(),
              0,
              whole.junctions().isEmpty()
                  ? Parasitics.junctions(devices, net, technology)
                  : whole.junctions()));
    }
    List<Name> names =
        IntStream.range(0, loads.size())
            .mapToObj(net -> net < ports.size() ? ports.get(net).name() : Name.of("n" + net))
            .toList();
    return new Alone(
        new Circuit(cell.name(), ports, names, devices, List.of()), new Parasitics(loads));
  }
}
