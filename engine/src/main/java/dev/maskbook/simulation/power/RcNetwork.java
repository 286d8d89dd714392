package dev.maskbook.simulation.power;

import dev.maskbook.circuit.Circuit;
import dev.maskbook.circuit.FlipFlops;
import dev.maskbook.circuit.Parasitics;
import dev.maskbook.circuit.Passive;
import dev.maskbook.circuit.Transistor;
import dev.maskbook.circuit.characterisation.SwitchFigures;
import dev.maskbook.circuit.simulation.State;
import dev.maskbook.circuit.timing.Conditions;
import dev.maskbook.run.IntList;
import dev.maskbook.source.InputException;
import dev.maskbook.source.Port;
import dev.maskbook.technology.Electrical;
import dev.maskbook.technology.Figure;
import dev.maskbook.technology.Polarity;
import dev.maskbook.technology.Technology;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A circuit as switched conductances between capacitances, in flat arrays. The units are mS, fF and
 * ps. Each transistor is a channel of both nets that it joins.
 */
public final class RcNetwork {
  /**
   * How many times a transistor's overlap counts at its end, since the gate that moves a net goes
   * the other way (Miller's effect).
   */
  private static final double MILLER = 3.1;

  /** The share of its gate that a transistor in series adds to each end, by its channel. */
  private static final double CHANNEL = 0.07;

  /** An ideal driver still takes a moment. */
  private static final double LEAST_DRIVER_KOHM = 1e-3;

  private final Parasitics parasitics;
  private final Conditions conditions;
  final Circuit circuit;
  final Technology technology;
  final Electrical electrical;
  final int nets;
  final int vdd;
  final int gnd;
  final double[] capacitanceFf;

  /** The part of a port's capacitance that a user of the circuit reckons with: a pin or a load. */
  final double[] outsideFf;

  final double[] wirePs;
  final double[] driverMs;
  final double[] leakageMa;

  /** What the transistors on a net let through while it is weakly high, or weakly low. */
  final double[] weakHighMa;

  final double[] weakLowMa;
  final BitSet clocks = new BitSet();

  /** The nets that a tie cell's resistor joins to a supply. */
  final Map<Integer, State> tied = new TreeMap<>();

  /** The nets with channels of both polarities, through which current can pass rail to rail. */
  final boolean[] isComplementary;

  /** Net n's channels are those from {@code firstChannel[n]} up to {@code firstChannel[n + 1]}. */
  final int[] firstChannel;

  final int[] across;
  final int[] gate;
  final boolean[] isN;
  final double[] riseMs;
  final double[] fallMs;

  /** For each net, the ends of the transistors that it switches. */
  final int[][] switched;

  final SwitchFigures nFigures;
  final SwitchFigures pFigures;

  public RcNetwork(
      Circuit drawn, Parasitics parasitics, Conditions conditions, Technology technology) {
    circuit = drawn;
    this.parasitics = parasitics;
    this.conditions = conditions;
    this.technology = technology;
    electrical = technology.requireElectrical();
    nets = circuit.nets().size();
    vdd = circuit.supply(Polarity.P);
    gnd = circuit.supply(Polarity.N);
    nFigures = SwitchFigures.of(electrical, Polarity.N, technology.minChannelLengthNm());
    pFigures = SwitchFigures.of(electrical, Polarity.P, technology.minChannelLengthNm());
    capacitanceFf = new double[nets];
    outsideFf = new double[nets];
    wirePs = new double[nets];
    driverMs = new double[nets];
    leakageMa = new double[nets];
    weakHighMa = new double[nets];
    weakLowMa = new double[nets];
    isComplementary = new boolean[nets];
    List<Transistor> devices = circuit.transistors();
    firstChannel = new int[nets + 1];
    IntList[] ends = Stream.generate(IntList::new).limit(nets).toArray(IntList[]::new);
    for (Transistor device : devices) {
      for (int net : new int[] {device.drain(), device.source()}) {
        firstChannel[net]++;
        if (!isSupply(net)) {
          ends[device.gate()].add(net);
        }
      }
    }
    switched =
        Stream.of(ends)
            .map(list -> Arrays.stream(list.toArray()).distinct().toArray())
            .toArray(int[][]::new);
    for (int net = 1; net <= nets; net++) {
      firstChannel[net] += firstChannel[net - 1];
    }
    across = new int[2 * devices.size()];
    gate = new int[across.length];
    isN = new boolean[across.length];
    riseMs = new double[across.length];
    fallMs = new double[across.length];
    devices.forEach(this::add);
    findClocks();
    for (int net = 0; net < nets; net++) {
      addWires(net, parasitics.nets().get(net));
    }
    circuit.passives().stream().filter(Passive::conducts).forEach(this::tie);
  }

  /** The same network with drivers that give every input this delay. */
  RcNetwork drivenIn(double delayPs) {
    RcNetwork other = new RcNetwork(circuit, parasitics, conditions, technology);
    Arrays.setAll(other.driverMs, net -> capacitanceFf[net] / Math.max(1, delayPs));
    return other;
  }

  boolean isSupply(int net) {
    return net == vdd || net == gnd;
  }

  /** Whether anything looks at a net's level. */
  boolean isRead(int net) {
    return switched[net].length > 0 || circuit.isPort(net);
  }

  SwitchFigures figures(Polarity polarity) {
    return polarity == Polarity.N ? nFigures : pFigures;
  }

  /** What a transistor of the least length and a µm of width conducts, as delays go. */
  double conductanceMs(Polarity polarity) {
    return 1 / electrical.get(polarity, Figure.N_KOHM_UM, Figure.P_KOHM_UM);
  }

  private void add(Transistor device) {
    Polarity polarity = device.polarity();
    SwitchFigures figures = figures(polarity);
    double widthUm = device.widthNm() / 1000.0;
    double lengths = (double) device.lengthNm() / technology.minChannelLengthNm();
    double channelFf = widthUm * lengths * (figures.gateFf() - 2 * figures.overlapFf());
    capacitanceFf[device.gate()] += channelFf + 2 * widthUm * figures.overlapFf();
    boolean onRail = isSupply(device.drain()) || isSupply(device.source());
    double[] halfOff = polarity == Polarity.P ? weakHighMa : weakLowMa;
    halfOff[device.gate()] += onRail ? figures.halfOffMa() * widthUm / lengths : 0;
    boolean inSeries =
        IntStream.of(device.drain(), device.source())
            .anyMatch(net -> !isSupply(net) && !isRead(net));
    double plain = conductanceMs(polarity) * widthUm / lengths;
    double strong =
        inSeries ? plain / electrical.get(polarity, Figure.N_STACK, Figure.P_STACK) : plain;
    double weak = plain / electrical.get(Figure.WEAK_PASS);
    for (int net : new int[] {device.drain(), device.source()}) {
      int channel = --firstChannel[net];
      across[channel] = device.across(net);
      gate[channel] = device.gate();
      isN[channel] = polarity == Polarity.N;
      riseMs[channel] = isN[channel] ? weak : strong;
      fallMs[channel] = isN[channel] ? strong : weak;
      capacitanceFf[net] +=
          MILLER * widthUm * figures.overlapFf() + (onRail ? 0 : CHANNEL * channelFf);
      // A transistor on a rail is off, with the supply across it, about half of the time.
      leakageMa[net] += onRail && !isSupply(net) ? offMa(device) * widthUm / lengths / 2 : 0;
    }
  }

  /** What a transistor leaks for each µm, as measured at the nearest width or else by its card. */
  private double offMa(Transistor device) {
    String model = device.model(technology);
    return electrical.corner().leakage().stream()
        .filter(off -> off.model().equals(model))
        .min(Comparator.comparingInt(off -> Math.abs(off.widthNm() - device.fingerNm())))
        .map(off -> 1e-9 * off.paPerUm())
        .orElse(figures(device.polarity()).offMa());
  }

  private void tie(Passive resistor) {
    if (isSupply(resistor.from()) == isSupply(resistor.to())) {
      throw new InputException(
          circuit.name() + " has resistors or joined ports, whose energy only %spice can give.");
    }
    int net = isSupply(resistor.from()) ? resistor.to() : resistor.from();
    tied.put(net, State.of(resistor.from() == vdd || resistor.to() == vdd));
    driverMs[net] = 1 / LEAST_DRIVER_KOHM;
  }

  /** The known clocks and some more, with the nets that only inverters part from them. */
  BitSet clocksWith(Set<Integer> more) {
    BitSet all = (BitSet) clocks.clone();
    more.forEach(all::set);
    Deque<Integer> open = new ArrayDeque<>(more);
    BitSet seen = new BitSet();
    while (!open.isEmpty()) {
      for (int net : switched[open.remove()]) {
        if (!seen.get(net)
            && IntStream.range(firstChannel[net], firstChannel[net + 1])
                .allMatch(at -> all.get(gate[at]) && isSupply(across[at]))) {
          seen.set(net);
          all.set(net);
          open.add(net);
        }
      }
    }
    return all;
  }

  private void findClocks() {
    for (FlipFlops.Found cell : FlipFlops.of(circuit)) {
      if (!cell.cell().isTriState()) {
        clocks.set(cell.clock());
        cell.clockTree().forEach(buffer -> clocks.set(buffer.inputs().get(0)));
        for (int round = 0; round < 2; round++) {
          cell.stages().stream()
              .filter(stage -> stage.inputs().stream().allMatch(clocks::get))
              .forEach(inverter -> clocks.set(inverter.output()));
        }
      }
    }
  }

  private void addWires(int net, Parasitics.Net wires) {
    capacitanceFf[net] += wires.wireFf() + Float.MIN_NORMAL;
    for (Polarity polarity : Polarity.values()) {
      Parasitics.Junction junction = wires.junctions().get(polarity);
      if (junction != null) {
        capacitanceFf[net] +=
            junction.areaUm2() * figures(polarity).junctionFfPerUm2()
                + junction.perimeterUm() * figures(polarity).junctionFfPerUm();
      }
    }
    for (int at = firstChannel[net]; at < firstChannel[net + 1]; at++) {
      isComplementary[net] |= isN[at] != isN[firstChannel[net]];
    }
    double perOhm = electrical.get(Figure.RESISTOR) / 1000;
    if (circuit.isPort(net)) {
      Port port = circuit.ports().get(net);
      boolean isOutput = port.direction() == Port.Direction.OUTPUT;
      outsideFf[net] = isOutput ? conditions.loadFf(port, electrical) : capacitanceFf[net];
      capacitanceFf[net] += isOutput ? outsideFf[net] : 0;
      double ohm = conditions.driveOhm(port, clocks.get(net), electrical);
      driverMs[net] = 1 / Math.max(LEAST_DRIVER_KOHM, ohm * perOhm);
    }
    wirePs[net] = wires.ohm() / 2 * perOhm * capacitanceFf[net];
  }
}
