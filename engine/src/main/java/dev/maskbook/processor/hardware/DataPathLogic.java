package dev.maskbook.processor.hardware;

import static java.util.Objects.requireNonNull;

import dev.maskbook.logic.Literal;
import dev.maskbook.logic.LogicBuilder;
import dev.maskbook.processor.States;
import dev.maskbook.processor.Transfers;
import dev.maskbook.processor.bind.DataPath;
import dev.maskbook.processor.bind.DataPath.Input;
import dev.maskbook.processor.bind.DataPath.Route;
import dev.maskbook.processor.bind.DataPath.Sink;
import dev.maskbook.processor.bind.DataPath.Source;
import dev.maskbook.processor.control.ControlLines;
import dev.maskbook.processor.control.ProcessorPorts;
import dev.maskbook.processor.control.Status;
import dev.maskbook.processor.schedule.TransferSchedule;
import dev.maskbook.processor.schedule.TransferSchedule.Step;
import dev.maskbook.processor.schedule.UnitType;
import dev.maskbook.processor.transfer.Operand;
import dev.maskbook.processor.transfer.Operation;
import dev.maskbook.processor.transfer.Operation.Strobe;
import dev.maskbook.processor.transfer.Operator;
import dev.maskbook.processor.transfer.RegisterFile;
import dev.maskbook.processor.transfer.Word;
import dev.maskbook.source.Name;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;

/** The logic of the data path as one flat network, with each node's bit and the control lines. */
final class DataPathLogic {
  /** A flip-flop's output and input. */
  record FlipFlop(String name, int output, int next) {}

  final LogicBuilder builder = new LogicBuilder("data path");
  final ControlLines lines;
  final List<int[]> marks = new ArrayList<>();
  final int testMarks;
  final int reset = input();
  final int[] dataIn;
  final List<Integer> statusLiterals = new ArrayList<>();
  final List<Integer> lineLiterals = new ArrayList<>();
  final List<FlipFlop> flipFlops = new ArrayList<>();
  final Map<String, Integer> outputs = new LinkedHashMap<>();

  private final Transfers machine;
  private final TransferSchedule schedule;
  private final States states;
  private final DataPath path;
  private final int width;
  private final List<int[]> registers = new ArrayList<>();
  private final Map<Integer, int[]> buses = new HashMap<>();
  private final Map<Integer, UnitType.Outputs> units = new HashMap<>();
  private final List<FileLogic> files = new ArrayList<>();
  private int inputs;

  DataPathLogic(
      Transfers machine, TransferSchedule schedule, States states, DataPath path, Status status) {
    this.machine = machine;
    this.schedule = schedule;
    this.states = states;
    this.path = path;
    width = machine.word().width();
    lines = new ControlLines(states.states().size());
    dataIn = IntStream.range(0, width).map(bit -> input()).toArray();
    for (Transfers.Register register : machine.registers()) {
      registers.add(
          IntStream.range(0, width)
              .map(bit -> Word.bit(register.possibleOnes(), bit) ? input() : Literal.FALSE)
              .toArray());
    }
    status.lines.forEach(line -> statusLiterals.add(match(line)));
    testMarks = marks.size();
    Map<String, Integer> strobes = strobes();
    IntStream.range(0, machine.files().size()).forEach(file -> files.add(decoder(file)));
    IntStream.range(0, registers.size()).forEach(this::register);
    for (int i = 0; i < files.size(); i++) {
      int file = i;
      files
          .get(i)
          .write(
              listener(
                  machine.files().get(i).name(),
                  new Sink(Input.FILE, i),
                  step -> step.transfer().file() == file && step.transfer().uses(Strobe.WRITE)));
    }
    port(ProcessorPorts.ADDRESS, Input.FIRST);
    if (machine.all().anyMatch(transfer -> transfer.usesMemory() && transfer.uses(Strobe.WRITE))) {
      port(ProcessorPorts.DATA_OUT, Input.SECOND);
    }
    outputs.putAll(strobes);
  }

  private FileLogic decoder(int number) {
    RegisterFile file = machine.files().get(number);
    Predicate<Step> user = step -> step.transfer().file() == number;
    List<Map.Entry<Integer, int[]>> choices = new ArrayList<>();
    for (Operand index :
        machine
            .all()
            .filter(transfer -> transfer.file() == number)
            .map(transfer -> transfer.operands().get(0))
            .distinct()
            .toList()) {
      int line =
          during(
              file.name() + "_index" + (choices.size() + 1),
              user,
              step -> step.transfer().operands().get(0).equals(index));
      choices.add(Map.entry(line, index.bits(registers::get, machine.word())));
    }
    ToIntFunction<Strobe> strobe =
        which ->
            strict(
                file.name() + "_" + which.port(),
                state -> any(state, user.and(step -> step.transfer().uses(which))));
    int[] index = IntStream.range(0, width).map(bit -> select(choices, bit)).toArray();
    return new FileLogic(
        file, index, strobe.applyAsInt(Strobe.WRITE), () -> strobe.applyAsInt(Strobe.ERASE), this);
  }

  /**
   * A line that matters only in the states that have a step of some kind, and tells what it is
   * like.
   */
  private int during(String name, Predicate<Step> user, Predicate<Step> high) {
    return literal(
        lines.line(
            name,
            state ->
                states.states().get(state).steps().stream()
                    .filter(user)
                    .map(high::test)
                    .findFirst(),
            false));
  }

  int input() {
    return builder.input(Name.of("x" + inputs++));
  }

  /** A flag lies beside the highest bit, where the carry chain ends. */
  private int slice(int register, int bit) {
    return machine.registers().get(register).isFlag() ? width - 1 : bit;
  }

  /** From the top down, so that comparisons with small constants share most of their chain. */
  private int match(Status.Line line) {
    int all = Literal.TRUE;
    for (int bit = width - 1; bit >= 0; bit--) {
      Boolean level = line.bits().get(bit);
      if (level != null) {
        all = builder.and(all, Literal.notIf(!level, registers.get(line.register())[bit]));
        mark(all, bit);
      }
    }
    return all;
  }

  void mark(int literal, int bit) {
    marks.add(new int[] {literal, bit});
  }

  private Map<String, Integer> strobes() {
    Map<String, Integer> strobes = new LinkedHashMap<>();
    for (Strobe strobe : Strobe.values()) {
      int line =
          strict(
              strobe.port(),
              state ->
                  any(state, step -> step.transfer().usesMemory() && step.transfer().uses(strobe)));
      if (line != Literal.FALSE || strobe == Strobe.READ || strobe == Strobe.WRITE) {
        strobes.put(strobe.port(), line);
      }
    }
    Predicate<Step> usesCode =
        step -> step.transfer().operation() instanceof Operation.Access access && access.code();
    strobes.put(ProcessorPorts.CODE, strict(ProcessorPorts.CODE, state -> any(state, usesCode)));
    strobes.put(ProcessorPorts.HALT, strict(ProcessorPorts.HALT, state -> state == states.halt()));
    return strobes;
  }

  private boolean any(int state, Predicate<Step> test) {
    return states.states().get(state).steps().stream().anyMatch(test);
  }

  /** A line that matters in every state, and is low during the reset. */
  private int strict(String name, IntPredicate high) {
    return literal(lines.line(name, state -> Optional.of(high.test(state)), true));
  }

  private int literal(int line) {
    if (line < 0) {
      return line == ControlLines.HIGH ? Literal.TRUE : Literal.FALSE;
    }
    if (line == lineLiterals.size()) {
      lineLiterals.add(input());
    }
    return lineLiterals.get(line);
  }

  private boolean carries(int state, int bus, Sink sink) {
    return path.routes().get(state).stream()
        .anyMatch(route -> route.bus() == bus && route.sinks().contains(sink));
  }

  private void register(int number) {
    Transfers.Register register = machine.registers().get(number);
    Predicate<Step> writes = step -> step.transfer().writes().contains(number);
    Sink sink = new Sink(Input.REGISTER, number);
    List<Map.Entry<Integer, int[]>> choices = new ArrayList<>();
    choices.add(
        Map.entry(
            strict(register.name() + "_holds", state -> !any(state, writes)),
            registers.get(number)));
    for (int bus : path.busesOf(sink)) {
      String name = register.name() + "_takes_bus" + (bus + 1);
      choices.add(Map.entry(strict(name, state -> carries(state, bus, sink)), bus(bus)));
    }
    boolean isResultLatch = number == machine.resultLatch();
    for (int i = 0; (register.isFlag() || isResultLatch) && i < schedule.units().size(); i++) {
      int unit = i;
      String name = register.name() + "_takes_" + schedule.units().get(unit).name();
      int select = strict(name, state -> any(state, writes.and(step -> step.unit() == unit)));
      if (select != Literal.FALSE) {
        choices.add(
            Map.entry(select, isResultLatch ? unit(unit).word() : new int[] {unit(unit).flag()}));
      }
    }
    if (isResultLatch) {
      Predicate<Step> loads = writes.and(step -> step.transfer().usesMemory());
      choices.add(
          Map.entry(strict(register.name() + "_takes_memory", state -> any(state, loads)), dataIn));
    }
    for (int bit = 0; bit < width; bit++) {
      if (Word.bit(register.possibleOnes(), bit)) {
        flipFlop(
            register.name(),
            slice(number, bit),
            registers.get(number)[bit],
            select(choices, bit),
            Word.bit(register.reset(), bit));
      }
    }
  }

  /** Adds a flip-flop whose selected input is 0 during the reset. */
  void flipFlop(String register, int slice, int output, int selected, boolean resetsHigh) {
    int next = resetsHigh ? builder.or(selected, reset) : selected;
    mark(next, slice);
    flipFlops.add(new FlipFlop(ProcessorPorts.bit(register, slice), output, next));
  }

  private int select(List<Map.Entry<Integer, int[]>> choices, int bit) {
    return builder.any(
        choices.stream()
            .map(choice -> builder.and(choice.getKey(), choice.getValue()[bit]))
            .filter(literal -> literal != Literal.FALSE)
            .toList());
  }

  int[] multiplexer(List<Map.Entry<Integer, int[]>> choices) {
    int[] word = new int[width];
    for (int bit = 0; bit < width; bit++) {
      word[bit] = select(choices, bit);
      mark(word[bit], bit);
    }
    return word;
  }

  private int[] bus(int bus) {
    int[] known = buses.get(bus);
    if (known != null) {
      return known;
    }
    List<Map.Entry<Integer, int[]>> choices = new ArrayList<>();
    for (Source source : path.sources(bus)) {
      IntFunction<Optional<Boolean>> level =
          state ->
              path.routes().get(state).stream()
                  .filter(route -> route.bus() == bus)
                  .map(Route::source)
                  .map(source::equals)
                  .findFirst();
      String name = "bus" + (bus + 1) + "_source" + (choices.size() + 1);
      choices.add(Map.entry(literal(lines.line(name, level, false)), word(source)));
    }
    int[] word = multiplexer(choices);
    buses.put(bus, word);
    return word;
  }

  private int[] word(Source source) {
    Operand operand = source.operand();
    Operation.Access lookUp = source.lookUp();
    if (lookUp != null) {
      FileLogic file = files.get(lookUp.space());
      return lookUp.strobe() == Strobe.PROBE ? file.probe() : file.read();
    }
    if (operand == null) {
      return source.unit() == DataPath.MEMORY ? dataIn : unit(source.unit()).word();
    }
    return operand.bits(registers::get, machine.word());
  }

  /** An input of a unit or the memory, which matters only in some states. */
  private int[] listener(String name, Sink sink, Predicate<Step> user) {
    List<Map.Entry<Integer, int[]>> choices = new ArrayList<>();
    for (int bus : path.busesOf(sink)) {
      IntFunction<Optional<Boolean>> level =
          state -> Optional.of(carries(state, bus, sink)).filter(high -> any(state, user));
      choices.add(
          Map.entry(literal(lines.line(name + "_takes_bus" + (bus + 1), level, false)), bus(bus)));
    }
    if (sink.input() == Input.SECOND && machine.operandLatch() != Operand.NONE) {
      int line = during(name + "_takes_latch", user, step -> machine.readsLatch(step.transfer()));
      choices.add(Map.entry(line, registers.get(machine.operandLatch())));
    }
    return multiplexer(choices);
  }

  private void port(String name, Input input) {
    Predicate<Step> user =
        step ->
            step.transfer().usesMemory()
                && (input == Input.FIRST || step.transfer().uses(Strobe.WRITE));
    int[] word = listener(name, new Sink(input, DataPath.MEMORY), user);
    IntStream.range(0, width).forEach(bit -> outputs.put(ProcessorPorts.bit(name, bit), word[bit]));
  }

  private UnitType.Outputs unit(int number) {
    UnitType.Outputs known = units.get(number);
    if (known != null) {
      return known;
    }
    TransferSchedule.Unit unit = schedule.units().get(number);
    Predicate<Step> user = step -> step.unit() == number;
    Map<String, Integer> controls = new HashMap<>();
    for (String control : unit.type().controls()) {
      controls.put(
          control,
          during(
              unit.name() + "_" + control,
              user,
              step -> unit.type().raises(control, (Operator) step.transfer().operation())));
    }
    int[] a = listener(unit.name() + "_a", new Sink(Input.FIRST, number), user);
    int[] b = listener(unit.name() + "_b", new Sink(Input.SECOND, number), user);
    UnitType.Outputs made =
        unit.type().build(builder, a, b, line -> requireNonNull(controls.get(line)), this::mark);
    units.put(number, made);
    return made;
  }
}
