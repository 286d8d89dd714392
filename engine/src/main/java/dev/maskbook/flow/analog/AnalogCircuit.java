package dev.maskbook.flow.analog;

import static java.util.Objects.requireNonNull;

import dev.maskbook.circuit.Circuit;
import dev.maskbook.circuit.FlipFlops;
import dev.maskbook.circuit.Parasitics;
import dev.maskbook.circuit.Transistor;
import dev.maskbook.circuit.simulation.Curve;
import dev.maskbook.circuit.simulation.State;
import dev.maskbook.circuit.timing.Conditions;
import dev.maskbook.circuit.timing.Timing;
import dev.maskbook.flow.Design;
import dev.maskbook.flow.InputSchedule;
import dev.maskbook.flow.Level;
import dev.maskbook.flow.Settings;
import dev.maskbook.flow.Simulation;
import dev.maskbook.flow.Version;
import dev.maskbook.flow.frontend.Netlists;
import dev.maskbook.formats.Provenance;
import dev.maskbook.formats.spice.DeckWriter;
import dev.maskbook.formats.spice.Ngspice;
import dev.maskbook.run.Monitor;
import dev.maskbook.simulation.CircuitSimulator;
import dev.maskbook.simulation.Simulator;
import dev.maskbook.source.InputException;
import dev.maskbook.source.Name;
import dev.maskbook.source.Port;
import dev.maskbook.source.Spelling;
import dev.maskbook.technology.Electrical;
import dev.maskbook.technology.Figure;
import dev.maskbook.technology.Polarity;
import dev.maskbook.technology.Technology;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A circuit as ngspice is to see it: with its wires or without, and with the drivers, loads,
 * supply, temperature and models of its design.
 */
public final class AnalogCircuit {
  static final String SUPPLY_CURRENT = "i(vsupply.source)";

  /** The least time steps in a {@link #gateDelayNs}. A tight trtol makes more at the edges. */
  private static final int STEPS_PER_GATE = 5;

  /** A long run takes coarser steps where nothing happens, and ngspice refines the edges. */
  private static final int MOST_STEPS = 100_000;

  final Circuit circuit;
  final Parasitics parasitics;
  final Conditions conditions;
  final Technology technology;
  final Monitor monitor;
  final double supplyV;
  final @Nullable Design design;
  final boolean isExtracted;
  private final List<String> nodes;

  private AnalogCircuit(
      Circuit circuit,
      @Nullable Parasitics extracted,
      Conditions conditions,
      Technology technology,
      @Nullable Design design,
      Monitor monitor) {
    if (circuit.supply(Polarity.N) < 0 || circuit.supply(Polarity.P) < 0) {
      throw new InputException(
          circuit.name() + " needs nets labelled vdd and gnd before it can be given a supply.");
    }
    if (circuit.transistors().isEmpty()) {
      throw new InputException(circuit.name() + " has no transistors to simulate.");
    }
    this.circuit = circuit;
    this.conditions = conditions;
    this.technology = technology;
    this.design = design;
    this.monitor = monitor;
    Parasitics.Net bare = new Parasitics.Net(0, 0, Map.of());
    isExtracted = extracted != null;
    parasitics =
        extracted != null
            ? extracted
            : new Parasitics(Collections.nCopies(circuit.nets().size(), bare));
    supplyV = technology.requireElectrical().supplyV();
    nodes = DeckWriter.nodes(circuit);
  }

  /** The transistors with the wires and junctions of the design's masks. */
  public static AnalogCircuit extracted(Design design) {
    design.technology().requireElectrical();
    return of(design, design.parasitics());
  }

  /** The transistors alone, as in a schematic. */
  public static AnalogCircuit drawn(Design design) {
    return of(design, null);
  }

  private static AnalogCircuit of(Design design, @Nullable Parasitics wires) {
    Conditions conditions = design.settings().conditions();
    return new AnalogCircuit(
        design.circuit(), wires, conditions, design.technology(), design, design.monitor());
  }

  /** The transistors of a SPICE file. */
  public static AnalogCircuit read(Path file, Settings settings, Monitor monitor) {
    Circuit circuit = Netlists.read(file, settings, monitor);
    return new AnalogCircuit(
        circuit, null, settings.conditions(), settings.technology(), null, monitor);
  }

  /** Another circuit in the same process. */
  AnalogCircuit with(Circuit other, @Nullable Parasitics wires, Conditions surroundings) {
    return new AnalogCircuit(other, wires, surroundings, technology, null, monitor);
  }

  /** Such as "adder, as extracted, at 5 V and 27 °C". */
  @Override
  public String toString() {
    return "%s, as %s, at %s V and %s °C"
        .formatted(
            circuit.name(),
            isExtracted ? "extracted" : "drawn",
            DeckWriter.number(supplyV),
            DeckWriter.number(technology.requireElectrical().corner().temperatureC()));
  }

  String name(int net) {
    return circuit.nets().get(net).text();
  }

  int net(String name) {
    List<String> names = circuit.nets().stream().map(Name::text).toList();
    Spelling.require(circuit.name() + " has no net", name, names);
    return names.indexOf(name);
  }

  /** The conditions with each input's driver named, so that a part of the circuit has the same. */
  Conditions drivenAlike(Set<Integer> inputs) {
    List<Integer> clocks = FlipFlops.of(circuit).stream().map(FlipFlops.Found::clock).toList();
    Conditions named = conditions;
    for (int net : inputs) {
      Port port = circuit.ports().get(net);
      double ohm = conditions.driveOhm(port, clocks.contains(net), technology.requireElectrical());
      named = named.withDrive(port.name().text(), ohm);
    }
    return named;
  }

  /** The port of this name, in any letter case if no other has it exactly. */
  int port(String name) {
    List<String> names =
        circuit.ports().stream()
            .map(port -> port.direction() == Port.Direction.SUPPLY ? "" : port.name().text())
            .toList();
    return IntStream.concat(
            IntStream.of(names.indexOf(name)).filter(port -> port >= 0),
            IntStream.range(0, names.size()).filter(port -> names.get(port).equalsIgnoreCase(name)))
        .findFirst()
        .orElseThrow(
            () ->
                new InputException(
                    Spelling.unknown(
                        circuit.name() + " has no one-bit port",
                        name,
                        names.stream().filter(other -> !other.isEmpty()).toList())));
  }

  /**
   * A switch-level model. Without logic to say otherwise, an output that is given a value, as a bit
   * line may be, is an input.
   */
  Simulator switches(String values) {
    boolean hasLogic = design != null && design.has(Level.LOGIC);
    Circuit driven =
        directed(
            net -> {
              Port port = circuit.ports().get(net);
              String given = "(^|\\s)" + Pattern.quote(port.name().text()) + "\\s*=";
              boolean turns =
                  !hasLogic
                      && port.direction() == Port.Direction.OUTPUT
                      && Pattern.compile(given).matcher(values).find();
              return turns ? Port.Direction.INPUT : port.direction();
            });
    return new CircuitSimulator(driven, technology, false, monitor);
  }

  InputSchedule schedule(Simulator model, String values, Simulation.Options options) {
    InputSchedule schedule = InputSchedule.of(circuit, model, design, values, options);
    schedule
        .levels()
        .forEach(
            (port, bits) -> {
              if (!bits.matches("[01]*+")) {
                throw new InputException(name(port) + " needs a voltage, so it must be 0 or 1.");
              }
            });
    return schedule;
  }

  private Circuit directed(IntFunction<Port.Direction> direction) {
    List<Port> ports = new ArrayList<>();
    for (Port port : circuit.ports()) {
      boolean stays = port.direction() == Port.Direction.SUPPLY;
      ports.add(stays ? port : new Port(port.name(), port.label(), direction.apply(ports.size())));
    }
    List<Name> nets = circuit.nets();
    return new Circuit(
        circuit.name(),
        ports,
        nets,
        circuit.transistors(),
        circuit.instances(),
        circuit.storage(),
        circuit.passives());
  }

  /**
   * Starts ngspice with this circuit.
   *
   * @param sources what follows the nodes on the card of each input's source; other ports are
   *     loaded
   * @param saved the nets to record, beside the currents of the supply and the sources
   */
  Ngspice start(Map<Integer, String> sources, Collection<Integer> saved, String cards) {
    Circuit driven =
        directed(net -> sources.containsKey(net) ? Port.Direction.INPUT : Port.Direction.OUTPUT);
    Provenance provenance = new Provenance(Version.number(), technology.name(), "", "", 0);
    StringBuilder deck =
        new StringBuilder(
            DeckWriter.circuit(
                driven.withoutDecoupling(), conditions, parasitics, technology, provenance));
    new TreeMap<>(sources)
        .forEach(
            (net, wave) -> deck.append(source(net) + " " + node(net) + ".source 0 " + wave + "\n"));
    deck.append(".save " + SUPPLY_CURRENT + "\n");
    new TreeMap<>(sources).keySet().forEach(net -> deck.append(".save " + current(net) + "\n"));
    saved.forEach(net -> deck.append(".save " + vector(net) + "\n"));
    // A net that nothing is connected to would otherwise make the matrix singular.
    deck.append(".option rshunt=1e15 noinit trtol=1\n");
    Ngspice ngspice = Ngspice.start(deck + cards + ".end\n", monitor);
    try {
      ngspice.load();
      return ngspice;
    } catch (RuntimeException failure) {
      ngspice.close();
      throw failure;
    }
  }

  /** Where a net is driven. */
  String node(int net) {
    return nodes.get(net).toLowerCase(Locale.ROOT);
  }

  String source(int input) {
    return "v" + node(input);
  }

  /** The name of the current into an input's source. */
  String current(int input) {
    return "i(" + source(input) + ")";
  }

  /** Where a net's gates and load are. */
  String far(int net) {
    return DeckWriter.far(circuit, parasitics, nodes, net).toLowerCase(Locale.ROOT);
  }

  private String vector(int net) {
    return "v(" + (net == circuit.supply(Polarity.N) ? Port.VDD : far(net)) + ")";
  }

  Curve volts(Ngspice.Result result, int net) {
    Curve curve = requireNonNull(result.curves().get(vector(net)), vector(net));
    return net == circuit.supply(Polarity.N) ? curve.map(at -> at, volts -> 0) : curve;
  }

  /** A net's voltage in a transient run, over nanoseconds. */
  Curve waveform(Ngspice.Result result, int net) {
    return volts(result, net).map(seconds -> seconds * 1e9, volts -> volts);
  }

  String level(boolean high) {
    return high ? DeckWriter.number(supplyV) : "0";
  }

  /** The points of a source that starts at a level, and passes half the supply at some times. */
  String toggling(boolean high, List<Double> timesNs, double rampNs) {
    StringBuilder points = new StringBuilder("0 " + level(high));
    boolean now = high;
    for (double time : timesNs) {
      points.append(
          String.format(
              Locale.ROOT,
              " %.6fe-9 %s %.6fe-9 %s",
              time - rampNs / 2,
              level(now),
              time + rampNs / 2,
              level(!now)));
      now = !now;
    }
    // With a single point, ngspice starts the source from any voltage.
    return timesNs.isEmpty() ? points + " 1 " + level(high) : points.toString();
  }

  String transientCommand(double endNs) {
    double stepNs = Math.max(gateDelayNs() / STEPS_PER_GATE, endNs / MOST_STEPS);
    return String.format(Locale.ROOT, "tran %.6fn %.6fn 0 %1$.6fn", stepNs, endNs);
  }

  /**
   * Cards that start each loop and each floating net at the level that a switch-level model gives
   * it, or at 0 if that is unknown. Ngspice would balance a loop at its threshold.
   *
   * @param card {@code .ic} or {@code .nodeset}
   */
  String startingLevels(String card, ChannelGroups groups, Simulator model) {
    StringBuilder cards = new StringBuilder();
    for (int net : groups.order) {
      if (groups.feedback.contains(net) || model.floats(net)) {
        cards.append(startingLevel(card, net, model.get(net) == State.ONE));
      }
    }
    return cards.toString();
  }

  String startingLevel(String card, int net, boolean high) {
    return card + " v(" + far(net) + ")=" + level(high) + "\n";
  }

  /** Roughly, the delay of an inverter that drives four like it. */
  double gateDelayNs() {
    Electrical figures = technology.requireElectrical();
    double kohmUm = figures.get(Figure.N_KOHM_UM) + figures.get(Figure.P_KOHM_UM);
    return 4 * kohmUm * figures.get(Figure.GATE_FF_UM) / 1000;
  }

  /** A generous guess at how long the nets take to come to rest after the inputs change. */
  double settlingNs(Set<Integer> inputs) {
    Electrical figures = technology.requireElectrical();
    ChannelGroups groups = new ChannelGroups(circuit, inputs);
    double[] ff = new double[circuit.nets().size()];
    for (Transistor device : circuit.transistors()) {
      double pinFf = figures.get(Figure.GATE_FF_UM) * device.widthNm() / 1000;
      device.nets().forEach(net -> ff[groups.of(net)] += pinFf);
    }
    for (int net = 0; net < ff.length; net++) {
      boolean isLoaded = circuit.isPort(net) && !groups.isSource(net);
      ff[groups.of(net)] += parasitics.nets().get(net).wireFf();
      ff[groups.of(net)] += isLoaded ? conditions.loadFf(circuit.ports().get(net), figures) : 0;
    }
    double[] arrivalNs = new double[ff.length];
    double slowestStageNs = 0;
    double longestNs = 0;
    for (int net : groups.order) {
      double kohm = groups.around(net).stream().mapToDouble(this::kohm).max().orElse(0);
      double stageNs = kohm * ff[groups.of(net)] / 1000;
      double before =
          groups.controlling(net).stream().mapToDouble(n -> arrivalNs[n]).max().orElse(0);
      arrivalNs[net] = before + stageNs;
      slowestStageNs = Math.max(slowestStageNs, stageNs);
      longestNs = Math.max(longestNs, arrivalNs[net]);
    }
    return 1.5 * timing().map(Timing::delayNs).orElse(longestNs)
        + 2 * slowestStageNs
        + gateDelayNs();
  }

  private double kohm(Transistor device) {
    double kohmUm =
        technology.requireElectrical().get(device.polarity(), Figure.N_KOHM_UM, Figure.P_KOHM_UM);
    return kohmUm * 1000 / device.widthNm();
  }

  /** A guess along the nets would run through all registers, which static timing stops at. */
  private Optional<Timing> timing() {
    if (design == null || !design.has(Level.LOGIC) || !design.logic().isSequential()) {
      return Optional.empty();
    }
    return design.timingIfAny();
  }
}
