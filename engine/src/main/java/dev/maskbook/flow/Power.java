package dev.maskbook.flow;

import dev.maskbook.circuit.Circuit;
import dev.maskbook.circuit.Passive;
import dev.maskbook.circuit.Transistor;
import dev.maskbook.formats.UserFiles;
import dev.maskbook.formats.vcd.VcdReader;
import dev.maskbook.gates.InstancePath;
import dev.maskbook.geometry.Box;
import dev.maskbook.masks.NetGeometry;
import dev.maskbook.processor.Program;
import dev.maskbook.run.Monitor;
import dev.maskbook.simulation.power.Activity;
import dev.maskbook.simulation.power.NetOwners;
import dev.maskbook.simulation.power.PinEnergies;
import dev.maskbook.simulation.power.RcNetwork;
import dev.maskbook.simulation.power.Workload;
import dev.maskbook.source.Diagnostic;
import dev.maskbook.source.InputException;
import dev.maskbook.source.Port;
import dev.maskbook.technology.Polarity;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;

/**
 * The energy that a design's masks take for each cycle of a workload; without a clock, for each
 * change of the inputs.
 *
 * <pre>{@code Power.of(adder, "a=0..255 b=1").glitchPj()}</pre>
 */
public final class Power {
  /** The module that the nets of the inputs are listed under. */
  public static final String INPUTS = "(inputs)";

  private static final int SQUARES_ACROSS = 40;

  /** How far a transistor's energy is spread, in lengths of a channel. */
  private static final double SPREAD = 8;

  /** A square of the masks, and the energy of a cycle for each µm² of it. */
  public record Square(Box box, double fjPerUm2) {}

  private final Design design;
  private final Circuit circuit;
  private final RcNetwork network;
  private final Workload workload;
  private final Activity activity;
  private final double periodNs;

  private Power(Design design, Workload workload) {
    this.design = design.unwatched();
    this.workload = workload;
    circuit = circuit(design);
    network =
        new RcNetwork(
            circuit, design.parasitics(), design.settings().conditions(), design.technology());
    activity = Activity.of(network, workload, design.monitor());
    OptionalDouble asked = design.settings().conditions().constraints().periodNs();
    periodNs =
        (asked.isPresent() ? asked : workload.periodNs())
            .orElseGet(
                () ->
                    delayNs(design)
                        .orElse(activity.longestStepNs() * (workload.clocks().isEmpty() ? 1 : 2)));
  }

  private static OptionalDouble delayNs(Design design) {
    return design
        .timingIfAny()
        .map(timing -> OptionalDouble.of(timing.delayNs()))
        .or(() -> design.die().map(FinishedDie::delayNs))
        .orElse(OptionalDouble.empty());
  }

  /** With values such as {@code "a=3 b=0..7"}. The inputs that are left out are random. */
  public static Power of(Design design, String values) {
    return of(design, Workloads.values(design, values, 0, Simulation.Options.DEFAULT.seed()));
  }

  /** With a processor's program, until it halts. */
  public static Power of(Design design, Program program) {
    long limit = design.processor().defaultLimit(program, "masks", design.monitor());
    return of(design, Workloads.program(design, program, limit));
  }

  /** With the inputs' values in a value change dump. */
  public static Power of(Design design, Path vcd) {
    Set<Integer> clocks = Workloads.random(design, 1, 1).clocks();
    return of(
        design,
        VcdReader.read(UserFiles.text(vcd), circuit(design).ports(), clocks, design.monitor()));
  }

  public static Power of(Design design, Workload workload) {
    return new Power(design, workload);
  }

  /** Why {@link Design#power} has no answer, as when an open latch lets a loop oscillate. */
  public static Optional<Diagnostic> whyNone(Design design) {
    // A layout that is refused is an error of its own.
    design.masks();
    try {
      design.power();
      return Optional.empty();
    } catch (InputException refused) {
      return Optional.of(refused.diagnostic());
    }
  }

  /** The transistors whose energy is wanted, with a direction for each port. */
  static Circuit circuit(Design design) {
    if (design.dieStyle().isPresent() && design.check().extracted().transistors().isEmpty()) {
      throw new InputException(
          design.name()
              + " has no energy, since its masks hold only the metal of their cells. Give the"
              + " exported Verilog, SPEF and SDC to OpenSTA's report_power.");
    }
    design.technology().requireElectrical();
    Circuit circuit = design.circuit();
    if (circuit.supply(Polarity.N) < 0 || circuit.supply(Polarity.P) < 0) {
      throw new InputException("Masks have an energy only if they label vdd and gnd.");
    }
    if (design.dieStyle().isEmpty() && circuit.passives().stream().anyMatch(Passive::conducts)) {
      throw new InputException(
          design.name() + " has resistors or joined ports, whose energy only %spice can give.");
    }
    return design.has(Level.STICKS) ? circuit : circuit.merged().directed();
  }

  public Circuit circuit() {
    return circuit;
  }

  public Workload workload() {
    return workload;
  }

  public Activity activity() {
    return activity;
  }

  /** The period that was asked for, or else that of a dump, or else the design's delay. */
  public double periodNs() {
    return periodNs;
  }

  /** The sum of the four parts. */
  public double energyPj() {
    return activity.total().energyPj(periodNs);
  }

  public double powerMw() {
    return periodNs > 0 ? energyPj() / periodNs : activity.total().leakageMw();
  }

  /** Of the changes that last. */
  public double switchingPj() {
    return activity.total().switchingPj();
  }

  /** Of the changes, whole or in part, that are undone before the circuit is at rest. */
  public double glitchPj() {
    return activity.total().glitchPj();
  }

  /** Of the clocks' nets, those inside flip-flops included. */
  public double clockPj() {
    return activity.total().clockPj();
  }

  /** Of the current that passes at rest, in one period. */
  public double leakagePj() {
    return activity.total().leakageMw() * periodNs;
  }

  /** The nets, the costliest first. */
  public List<Activity.Net> nets() {
    return activity.nets().stream()
        .sorted(Comparator.comparingDouble(net -> -net.energyPj(periodNs)))
        .toList();
  }

  /** The sums over the nets of each instance, by its path, the costliest first. */
  public Map<String, Activity.Net> modules() {
    List<InstancePath> owners = NetOwners.of(network);
    Map<String, Activity.Net> sums = new TreeMap<>();
    for (Activity.Net net : activity.nets()) {
      boolean isInput = circuit.isPort(net.net(), Port.Direction.INPUT);
      String owner = owners.get(net.net()).name();
      sums.merge(
          isInput ? INPUTS : owner.isEmpty() ? design.name() : owner, net, Activity.Net::plus);
    }
    Map<String, Activity.Net> sorted = new LinkedHashMap<>();
    sums.entrySet().stream()
        .sorted(Comparator.comparingDouble(entry -> -entry.getValue().energyPj(periodNs)))
        .forEachOrdered(entry -> sorted.put(entry.getKey(), entry.getValue()));
    return sorted;
  }

  /** The figures for Liberty's power tables. */
  public PinEnergies pinEnergies(List<Double> transitionsNs, Monitor monitor) {
    return PinEnergies.of(network, workload, transitionsNs, monitor);
  }

  /**
   * The masks in squares. A net's energy turns to heat in the transistors that drive it, and is
   * spread a little around them. That of the inputs does so outside.
   */
  public List<Square> heatMap(Monitor monitor) {
    Box bounds = design.masks().bounds();
    int side = (Math.max(bounds.width(), bounds.height()) - 1) / SQUARES_ACROSS + 1;
    List<Box> boxes = new ArrayList<>();
    for (int y = bounds.bottom(); y < bounds.top(); y += side) {
      for (int x = bounds.left(); x < bounds.right(); x += side) {
        boxes.add(
            new Box(x, y, Math.min(x + side, bounds.right()), Math.min(y + side, bounds.top())));
      }
    }
    NetGeometry geometry = new NetGeometry(design.masks(), circuit, design.check(), monitor);
    double reach = Math.max(side, SPREAD * design.technology().minChannelLengthNm());
    double[] pjPerNm = pjPerWidth();
    double[] fj = new double[boxes.size()];
    double[] weights = new double[fj.length];
    for (Transistor device : circuit.transistors()) {
      monitor.checkpoint();
      Box gate = geometry.gate(device);
      double sum = 0;
      for (int i = 0; i < fj.length; i++) {
        Box box = boxes.get(i);
        double dx = (box.left() + box.right() - gate.left() - gate.right()) / (4 * reach);
        double dy = (box.bottom() + box.top() - gate.bottom() - gate.top()) / (4 * reach);
        double near = Math.max(0, 1 - dx * dx - dy * dy);
        weights[i] = near * near * box.area();
        sum += weights[i];
      }
      double own = 1000 * device.widthNm() * (pjPerNm[device.drain()] + pjPerNm[device.source()]);
      for (int i = 0; i < fj.length; i++) {
        fj[i] += own * weights[i] / sum;
      }
    }
    return IntStream.range(0, fj.length)
        .mapToObj(i -> new Square(boxes.get(i), fj[i] / (boxes.get(i).area() / 1e6)))
        .toList();
  }

  private double[] pjPerWidth() {
    double[] widthsNm = new double[circuit.nets().size()];
    for (Transistor device : circuit.transistors()) {
      widthsNm[device.drain()] += device.widthNm();
      widthsNm[device.source()] += device.widthNm();
    }
    double[] pj = new double[widthsNm.length];
    activity.nets().stream()
        .filter(net -> !circuit.isPort(net.net(), Port.Direction.INPUT))
        .forEach(net -> pj[net.net()] = net.energyPj(periodNs) / Math.max(1, widthsNm[net.net()]));
    return pj;
  }

  @Override
  public String toString() {
    return String.format(Locale.ROOT, "%s: %.3g pJ for each cycle", design.name(), energyPj());
  }
}
