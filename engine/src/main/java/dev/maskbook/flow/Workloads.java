package dev.maskbook.flow;

import dev.maskbook.circuit.Circuit;
import dev.maskbook.circuit.simulation.State;
import dev.maskbook.logic.Logic;
import dev.maskbook.processor.Program;
import dev.maskbook.processor.Run;
import dev.maskbook.processor.control.ProcessorPorts;
import dev.maskbook.simulation.CircuitSimulator;
import dev.maskbook.simulation.power.Workload;
import dev.maskbook.simulation.power.WorkloadRecorder;
import dev.maskbook.source.InputException;
import dev.maskbook.source.Source;
import dev.maskbook.source.TypedPort;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.Stream;

/** Makes workloads for a design's circuit from values, from a program, or at random. */
public final class Workloads {
  private static final int RANDOM_CYCLES = 256;

  /** The mean over this many inputs varies so little that half the cycles do. */
  private static final int MANY_INPUTS = 16;

  /** A random program soon halts, so a processor is reset this often. */
  private static final int CYCLES_PER_RESET = 16;

  /** A test bench lowers the clocks, sets the inputs and raises the clocks. */
  private static final int STEPS_PER_CYCLE = 3;

  private Workloads() {}

  /** Every input at random, except that clocks tick, resets end and exclusive inputs stay so. */
  public static Workload random(Design design, int cycles, long seed) {
    return of(design, "", cycles, seed, List.of());
  }

  /**
   * Values as in {@link Simulation}, with random ones for the inputs that are left out. The first
   * cycle, or the reset, only sets the start.
   *
   * @param cycles those to count, or 0 for as many as the values take
   */
  public static Workload values(Design design, String values, int cycles, long seed) {
    return of(design, values, cycles, seed, values.isBlank() ? List.of() : design.types());
  }

  private static Workload of(
      Design design, String values, int cycles, long seed, List<TypedPort> types) {
    Circuit circuit = Power.circuit(design);
    Logic logic = design.has(Level.LOGIC) ? design.logic() : null;
    boolean stateless = logic != null && !logic.isSequential();
    WorkloadRecorder recorder =
        new WorkloadRecorder(
            new CircuitSimulator(circuit, design.technology(), stateless, design.monitor()), false);
    Subject subject = new Subject(design.name(), recorder, logic, types, () -> circuit);
    Source given = Source.of("the values", values);
    Simulation.Options options = Simulation.Options.DEFAULT.withSeed(seed);
    PortRoles pins = new PortRoles(subject, given, options.withCycles(1));
    int inputs = pins.inputs.stream().mapToInt(bus -> bus.nets().size()).sum();
    int usual = inputs < MANY_INPUTS ? RANDOM_CYCLES : RANDOM_CYCLES / 2;
    int counted = cycles > 0 || pins.hasSteps() ? cycles : usual;
    int start = pins.resets.isEmpty() ? 1 : 0;
    new Testbench(subject, given, options.withCycles(counted == 0 ? 0 : counted + start))
        .run(design.monitor());
    int stride = pins.clocks.isEmpty() ? 1 : STEPS_PER_CYCLE;
    int warmUp = stride * (pins.resets.isEmpty() ? 1 : pins.resetCycles);
    List<Workload.Step> steps = recorder.steps();
    if (design.isProcessor() && values.isBlank()) {
      steps = restarted(steps, warmUp, circuit.port(ProcessorPorts.RESET));
    }
    for (List<String> group : design.settings().conditions().exclusive()) {
      List<Integer> ports =
          pins.inputs.stream()
              .flatMap(bus -> bus.nets().stream())
              .filter(port -> group.contains(circuit.ports().get(port).name().text()))
              .toList();
      if (ports.size() > 1 && ports.stream().noneMatch(pins.given::containsKey)) {
        steps = oneHot(steps, stride, ports, seed);
      }
    }
    return new Workload(
        steps.subList(0, warmUp),
        steps.subList(warmUp, steps.size()),
        (steps.size() - warmUp) / stride,
        Set.copyOf(pins.clocks),
        OptionalDouble.empty());
  }

  private static List<Workload.Step> restarted(List<Workload.Step> steps, int warmUp, int reset) {
    List<Workload.Step> result = new ArrayList<>(steps);
    int stride = STEPS_PER_CYCLE * CYCLES_PER_RESET;
    for (int at = warmUp + 1 + stride; at < steps.size(); at += stride) {
      replace(result, at - STEPS_PER_CYCLE, List.of(), new Workload.Change(reset, State.ONE));
      replace(result, at, List.of(), new Workload.Change(reset, State.ZERO));
    }
    return result;
  }

  private static List<Workload.Step> oneHot(
      List<Workload.Step> steps, int stride, List<Integer> ports, long seed) {
    SplittableRandom random = new SplittableRandom(seed + ports.get(0));
    List<Workload.Step> result = new ArrayList<>(steps);
    int last = -1;
    for (int at = stride / 2; at < steps.size(); at += stride) {
      int before = last;
      int chosen = ports.get(random.nextInt(ports.size()));
      Workload.Change[] changes =
          ports.stream()
              .filter(port -> before < 0 || (port == before) != (port == chosen))
              .map(port -> new Workload.Change(port, State.of(port == chosen)))
              .toArray(Workload.Change[]::new);
      replace(result, at, ports, changes);
      last = chosen;
    }
    return result;
  }

  /** Takes the changes of some ports out of a step, and adds others. */
  private static void replace(
      List<Workload.Step> steps, int at, List<Integer> ports, Workload.Change... added) {
    Stream<Workload.Change> kept =
        steps.get(at).changes().stream().filter(change -> !ports.contains(change.port()));
    steps.set(at, new Workload.Step(Stream.concat(kept, Stream.of(added)).toList()));
  }

  /** What the memory gives a processor from its reset until it halts, or for so many cycles. */
  public static Workload program(Design design, Program program, long limit) {
    Circuit circuit = Power.circuit(design);
    WorkloadRecorder recorder =
        new WorkloadRecorder(
            new CircuitSimulator(circuit, design.technology(), false, design.monitor()), true);
    Run run = design.processor().run(Run.Level.MASKS, recorder, program, limit, design.monitor());
    if (run.ending() == Run.Ending.UNWRITTEN) {
      throw new InputException(run.message().orElseThrow());
    }
    // The reset takes one cycle, in which the inputs are set and the clock rises and falls.
    List<Workload.Step> steps = recorder.steps();
    List<Workload.Step> counted = steps.subList(STEPS_PER_CYCLE, steps.size());
    Workload.Change tick = new Workload.Change(circuit.port(ProcessorPorts.CLOCK), State.ONE);
    return new Workload(
        steps.subList(0, STEPS_PER_CYCLE),
        counted,
        (int) counted.stream().filter(step -> step.changes().contains(tick)).count(),
        Set.of(tick.port()),
        OptionalDouble.empty());
  }
}
