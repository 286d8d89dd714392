package dev.maskbook.processor;

import dev.maskbook.circuit.Circuit;
import dev.maskbook.gates.Gates;
import dev.maskbook.logic.Logic;
import dev.maskbook.masks.MaskCheck;
import dev.maskbook.processor.bind.BusBinder;
import dev.maskbook.processor.bind.DataPath;
import dev.maskbook.processor.control.Controller;
import dev.maskbook.processor.control.Status;
import dev.maskbook.processor.hardware.Hardware;
import dev.maskbook.processor.lowering.Lowering;
import dev.maskbook.processor.run.ChipRun;
import dev.maskbook.processor.run.Interpreter;
import dev.maskbook.processor.run.RunRecorder;
import dev.maskbook.processor.run.TransferRun;
import dev.maskbook.processor.schedule.Dependence;
import dev.maskbook.processor.schedule.Scheduler;
import dev.maskbook.processor.schedule.TransferSchedule;
import dev.maskbook.processor.schedule.UnitChoice;
import dev.maskbook.processor.schedule.UnitType;
import dev.maskbook.processor.spec.Assembler;
import dev.maskbook.processor.spec.InstructionFormat;
import dev.maskbook.processor.spec.InstructionSet;
import dev.maskbook.processor.transfer.Operator;
import dev.maskbook.processor.transfer.RegisterProlog;
import dev.maskbook.prolog.TermReader;
import dev.maskbook.run.Monitor;
import dev.maskbook.simulation.CircuitSimulator;
import dev.maskbook.simulation.LogicSimulator;
import dev.maskbook.simulation.Simulator;
import dev.maskbook.source.InputException;
import dev.maskbook.source.Limit;
import dev.maskbook.source.Source;
import dev.maskbook.technology.Technology;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * An instruction set, and every stage of its synthesis, after Viper in Bush, Cheng, McGeer and
 * Despain, "A Prototype Silicon Compiler in Prolog".
 */
public final class Processor {
  static final Limit STATES = new Limit("Instruction set", 2_048, "states of the controller");
  static final Limit REGISTERS = new Limit("Instruction set", 256, "registers");

  private final String name;
  private final InstructionSet spec;
  private final List<UnitType> library;
  private final Resources resources;
  private final Transfers transfers;
  private final TransferSchedule schedule;
  private final States states;
  private final DataPath dataPath;
  private final Hardware hardware;
  private final Program ownProgram;

  /** Synthesises a spec, or refuses it with the reason. */
  public Processor(
      String name, Source source, List<UnitType> library, Resources resources, Monitor monitor) {
    this.name = name;
    this.library = List.copyOf(library);
    this.resources = resources;
    monitor.progress("Reading the instruction set", 0);
    spec = new InstructionSet(source, monitor);
    UnitChoice choice = new UnitChoice(library, resources);
    transfers = Lowering.of(spec, choice.offers(Operator.MULTIPLY), resources.buses(), monitor);
    REGISTERS.check(transfers.registers().size(), spec.mainSpan());
    ownProgram = Assembler.of(source.name(), spec.facts, encoding());
    monitor.progress("Scheduling", 0);
    Plan plan = plan(choice, false, monitor);
    if (plan.path().buses() > resources.buses()) {
      plan = plan(choice, true, monitor);
    }
    schedule = plan.schedule();
    states = plan.states();
    dataPath = plan.path();
    checkUnits();
    monitor.progress("Making the controller", 0);
    Status status = Status.of(transfers, states, spec.mainSpan());
    hardware = Hardware.of(name, transfers, schedule, states, dataPath, status, monitor);
  }

  private record Plan(TransferSchedule schedule, States states, DataPath path) {}

  private Plan plan(UnitChoice choice, boolean oneResult, Monitor monitor) {
    TransferSchedule planned =
        Scheduler.of(transfers, choice, resources.buses(), oneResult, monitor);
    States machine = States.of(transfers, planned);
    STATES.check(machine.states().size(), spec.mainSpan());
    return new Plan(planned, machine, BusBinder.of(transfers, machine, resources.buses(), monitor));
  }

  /** A unit from the user's library may be right at some widths only. */
  private void checkUnits() {
    for (int unit = 0; unit < schedule.units().size(); unit++) {
      for (Operator function : functions(unit)) {
        Optional<String> mistake =
            schedule.units().get(unit).type().mistake(function, spec.word.width());
        if (mistake.isPresent()) {
          throw new InputException(mistake.get());
        }
      }
    }
  }

  /** What one of the schedule's units is used for. */
  public List<Operator> functions(int unit) {
    return states.states().stream()
        .flatMap(state -> state.steps().stream())
        .filter(step -> step.unit() == unit)
        .map(step -> (Operator) step.transfer().operation())
        .distinct()
        .sorted()
        .toList();
  }

  public String name() {
    return name;
  }

  public InstructionFormat encoding() {
    return transfers.encoding();
  }

  /** The registers, and the basic blocks of transfers between them. */
  public Transfers transfers() {
    return transfers;
  }

  /** The machine with registers in place of variables, as a program that Prolog can run. */
  public String registerProlog() {
    return RegisterProlog.of(transfers);
  }

  public List<Dependence> dependences() {
    return IntStream.range(0, transfers.blocks().size())
        .mapToObj(block -> Dependence.within(block, transfers))
        .flatMap(List::stream)
        .toList();
  }

  /** The schedule that the dependences alone allow, with all the units and buses that it takes. */
  public TransferSchedule asSoonAsPossible() {
    Map<String, Integer> unlimited = new HashMap<>(resources.units());
    unlimited.replaceAll((kind, most) -> most == 0 ? 0 : Resources.ANY);
    Resources all = new Resources(Resources.ANY, unlimited, true, resources.library());
    return Scheduler.of(transfers, new UnitChoice(library, all), all.buses(), false, Monitor.NONE);
  }

  /** The schedule that is built, within the limits on units and buses. */
  public TransferSchedule schedule() {
    return schedule;
  }

  public States states() {
    return states;
  }

  public DataPath dataPath() {
    return dataPath;
  }

  public Controller controller() {
    return hardware.controller();
  }

  public Logic logic() {
    return hardware.logic();
  }

  /** The {@code mem} facts of the spec itself, which may be none. */
  public Program ownProgram() {
    return ownProgram;
  }

  public Program assemble(Source facts, Monitor monitor) {
    return Assembler.of(facts.name(), TermReader.program(facts, monitor), encoding());
  }

  public Run runSpec(Program program, long limit, Monitor monitor) {
    return new RunRecorder(encoding(), program, limit, monitor)
        .run(Run.Level.SPEC, bench -> Interpreter.run(spec, bench));
  }

  public Run runTransfers(Program program, long limit, Monitor monitor) {
    return new RunRecorder(encoding(), program, limit, monitor)
        .run(Run.Level.TRANSFERS, bench -> TransferRun.run(transfers, states, bench));
  }

  /**
   * The limit of a run for which none is given. Transistors are slow to simulate, so a program
   * whose transfers do not halt gets only as many cycles on them as the trace can show.
   */
  public long defaultLimit(Program program, String level, Monitor monitor) {
    return Run.Level.named(level) == Run.Level.MASKS
            && runTransfers(program, Run.DEFAULT_LIMIT, monitor).ending() == Run.Ending.LIMIT
        ? Run.MOST_TRACED
        : Run.DEFAULT_LIMIT;
  }

  /** Runs a program on gates that were mapped from {@link #logic}. */
  public Run runGates(Gates gates, Program program, long limit, Monitor monitor) {
    return run(Run.Level.GATES, LogicSimulator.of(gates), program, limit, monitor);
  }

  /** Runs a program on the transistors that were extracted from the masks of a circuit. */
  public Run runMasks(
      MaskCheck.Result check,
      Circuit circuit,
      Technology technology,
      Program program,
      long limit,
      Monitor monitor) {
    Simulator chip = CircuitSimulator.ofMasks(check, circuit, technology, false, monitor);
    return run(Run.Level.MASKS, chip, program, limit, monitor);
  }

  /** Runs a program on any model of the gates or the transistors. */
  public Run run(Run.Level level, Simulator chip, Program program, long limit, Monitor monitor) {
    boolean clear = level == Run.Level.GATES;
    return new RunRecorder(encoding(), program, limit, monitor)
        .run(level, bench -> ChipRun.run(chip, clear, transfers, states, controller(), bench));
  }

  /** The headline figures, under the keys that {@code compile --json} prints. */
  public Map<String, Object> summary() {
    Map<String, Object> figures = new LinkedHashMap<>();
    figures.put("word_bits", spec.word.width());
    figures.put("opcode_bits", encoding().opcodeBits());
    figures.put("data_registers", transfers.registers().size());
    if (!transfers.files().isEmpty()) {
      figures.put(
          "file_words", transfers.files().stream().mapToInt(file -> file.stored().size()).sum());
    }
    figures.put(
        "units",
        String.join(" ", schedule.units().stream().map(TransferSchedule.Unit::name).toList()));
    figures.put("buses", dataPath.buses());
    figures.put("states", states.states().size());
    figures.put("controller_terms", controller().cover().terms());
    return figures;
  }

  @Override
  public String toString() {
    return name + ": " + summary();
  }
}
