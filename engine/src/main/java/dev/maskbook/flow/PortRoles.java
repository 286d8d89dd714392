package dev.maskbook.flow;

import dev.maskbook.circuit.simulation.PortUse;
import dev.maskbook.formats.values.ValueReader;
import dev.maskbook.library.Storage;
import dev.maskbook.logic.Literal;
import dev.maskbook.logic.Logic;
import dev.maskbook.logic.Resets;
import dev.maskbook.source.InputException;
import dev.maskbook.source.Name;
import dev.maskbook.source.Port;
import dev.maskbook.source.Source;
import dev.maskbook.source.Spelling;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.BiPredicate;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** What each port of a design is to one simulation, and the values that the user gave. */
final class PortRoles {
  private static final List<String> CLOCK_NAMES = List.of("clk", "clock");

  /** The bits that the user gave to each net, step by step; none if they are to be random. */
  final Map<Integer, String> given = new HashMap<>();

  /** The automatic clocks, the one that counts the cycles first. */
  final List<Integer> clocks = new ArrayList<>();

  /** The automatic resets, with the level at which each acts. */
  final Map<Integer, Boolean> resets = new LinkedHashMap<>();

  /** For how many cycles the resets must be held. */
  final int resetCycles;

  final List<Bus> inputs;
  final List<Bus> outputs;
  final List<String> notes = new ArrayList<>();

  /** The design's resets, if the user drives the clock but not those. */
  final Map<Integer, Boolean> idle = new LinkedHashMap<>();

  private final Subject subject;
  private final List<Port> ports;
  private final List<Name> names;
  private final Map<String, Bus> known = new LinkedHashMap<>();

  PortRoles(Subject subject, Source values, Simulation.Options options) {
    this.subject = subject;
    ports = subject.model().ports();
    names = ports.stream().map(Port::name).toList();
    List<Integer> signals = select(port -> direction(port) != Port.Direction.SUPPLY);
    for (Port.Direction direction : Port.Direction.values()) {
      buses(signals.stream().filter(port -> direction(port) == direction).toList())
          .forEach(bus -> known.putIfAbsent(bus.name(), bus));
    }
    List<String> offered =
        known.values().stream()
            .filter(bus -> direction(bus.nets().get(0)) != Port.Direction.OUTPUT)
            .map(Bus::name)
            .toList();
    signals.forEach(
        port ->
            known.putIfAbsent(names.get(port).text(), Bus.single(names.get(port).text(), port)));
    ValueReader.read(values, name -> input(name, offered).type())
        .forEach(assignment -> give(input(assignment.name(), offered), assignment));
    Set<Integer> driven = inputsAmong(options.outputs());
    Logic logic = subject.logic();
    int clock = findClock(logic, options.clock(), driven, offered);
    if (clock >= 0) {
      clocks.add(clock);
    }
    boolean automatic =
        clock >= 0
            && (logic != null || options.cycles() > 0 || hasSteps() || subject.hasRegisters());
    if (logic == null) {
      resetCycles = 1;
      int reset = named(driven, List.of("reset"));
      if (automatic && reset >= 0) {
        resets.put(reset, true);
      }
    } else {
      Resets found = Resets.of(logic);
      resetCycles = Math.max(1, found.cycles());
      for (Resets.Reset reset : found.inputs()) {
        int port = named(driven, List.of(logic.inputs().get(reset.input()).name().text()));
        if (port >= 0 && port != clock) {
          (automatic ? resets : idle).put(port, reset.level());
        }
      }
      for (String other :
          options.clock() == null && automatic ? clockNames(logic.flatten()) : List.<String>of()) {
        int port = named(driven, List.of(other));
        if (port >= 0 && port != clock && !resets.containsKey(port)) {
          clocks.add(port);
        }
      }
    }
    inputs =
        buses(
            select(
                port ->
                    driven.contains(port) && !clocks.contains(port) && !resets.containsKey(port)));
    outputs = buses(signals.stream().filter(port -> !driven.contains(port)).toList());
  }

  /** Whether any input is to change. */
  boolean hasSteps() {
    return given.values().stream().anyMatch(steps -> steps.length() != 1);
  }

  private int findClock(
      @Nullable Logic logic, @Nullable String wanted, Set<Integer> driven, List<String> offered) {
    if (wanted != null) {
      Bus bus = input(Name.of(wanted), offered);
      if (bus.nets().size() != 1 || given.containsKey(bus.nets().get(0))) {
        throw new InputException(
            "The clock must be one bit, and " + wanted + " cannot also be given values.");
      }
      driven.add(bus.nets().get(0));
      return bus.nets().get(0);
    }
    if (logic != null && subject.hasRegisters()) {
      List<String> main = clockNames(logic.flatten());
      return named(driven, main.isEmpty() ? CLOCK_NAMES : main.subList(0, 1));
    }
    int port = named(driven, CLOCK_NAMES);
    // In logic without registers, an input is data whatever its name.
    return port >= 0
            && logic != null
            && logic.inputs().stream().anyMatch(input -> input.name().equals(names.get(port)))
        ? -1
        : port;
  }

  /** The inputs that clock flip-flops without a gate, the one with the most first. */
  private static List<String> clockNames(Logic flat) {
    int[] clocked = new int[flat.size()];
    flat.registers().stream()
        .filter(register -> register.storage().trigger() == Storage.Trigger.EDGE)
        .forEach(register -> clocked[Literal.node(register.storage().clock())]++);
    return IntStream.range(0, flat.inputs().size())
        .filter(
            input ->
                clocked[flat.inputNode(input)] > 0 || (flat.hasOneClock() && input == flat.clock()))
        .boxed()
        .sorted(Comparator.comparingInt(input -> -clocked[flat.inputNode(input)]))
        .map(input -> flat.inputs().get(input).name().text())
        .toList();
  }

  /** Whether a port has a tri-state driver, so that the outside may drive it too. */
  private boolean isPad(int port) {
    Logic logic = subject.logic();
    return logic != null
        && logic.registers().stream()
            .filter(register -> register.storage().isTriState())
            .anyMatch(
                register ->
                    logic
                        .outputs()
                        .get(logic.padOf(register))
                        .name()
                        .text()
                        .equals(names.get(port).text()));
  }

  /** The first input with one of these names to which the user gave no values, or -1. */
  private int named(Set<Integer> driven, List<String> wanted) {
    BiPredicate<String, String> same =
        subject.logic() != null ? String::equals : String::equalsIgnoreCase;
    return driven.stream()
        .filter(
            port ->
                !given.containsKey(port)
                    && wanted.stream().anyMatch(name -> same.test(name, names.get(port).text())))
        .findFirst()
        .orElse(-1);
  }

  private Bus find(Name name, String kind, Collection<String> offered) {
    Bus exact = known.get(name.text());
    List<Bus> alike =
        known.values().stream().filter(bus -> bus.name().equalsIgnoreCase(name.text())).toList();
    if (exact == null && alike.size() != 1) {
      throw new InputException(
          name.span(), Spelling.unknown(subject.name() + " has no " + kind, name.text(), offered));
    }
    return exact != null ? exact : alike.get(0);
  }

  private Bus input(Name name, List<String> offered) {
    Bus bus = find(name, "input", offered);
    if (direction(bus.nets().get(0)) == Port.Direction.OUTPUT
        && !bus.nets().stream().allMatch(this::isPad)) {
      throw new InputException(name.span(), name + " is an output, so it cannot be given a value.");
    }
    return bus;
  }

  private void give(Bus bus, ValueReader.Assignment assignment) {
    for (int bit = 0; bit < bus.nets().size(); bit++) {
      StringBuilder steps =
          new StringBuilder(
              assignment.steps().isEmpty() || !bus.isSequence()
                  ? ""
                  : "0".repeat(bus.firstCycle()));
      for (String step : assignment.steps()) {
        steps.append(step.charAt(bit));
      }
      if (given.put(bus.nets().get(bit), steps.toString()) != null) {
        throw new InputException(
            assignment.name().span(), names.get(bus.nets().get(bit)) + " already has a value.");
      }
    }
  }

  /**
   * Masks and netlists do not say which way their ports point, so that is worked out, and noted.
   */
  private Set<Integer> inputsAmong(List<String> declared) {
    Set<Integer> observed = new HashSet<>();
    for (String name : declared) {
      for (int port : find(Name.of(name), "port", known.keySet()).nets()) {
        if (given.containsKey(port)) {
          throw new InputException(name + " is given a value, so it cannot be an output.");
        }
        observed.add(port);
      }
    }
    Set<Integer> driven = new TreeSet<>(given.keySet());
    driven.addAll(
        select(port -> direction(port) == Port.Direction.INPUT && !observed.contains(port)));
    List<Integer> open = new ArrayList<>(select(port -> direction(port) == Port.Direction.UNKNOWN));
    open.removeIf(port -> driven.contains(port) || observed.contains(port));
    if (open.isEmpty()) {
      return driven;
    }
    List<PortUse> uses = PortUse.of(subject.circuit().get());
    boolean passesGiven =
        given.keySet().stream().anyMatch(port -> uses.get(port) == PortUse.PASSED);
    boolean hasOutput =
        !observed.isEmpty() || open.stream().anyMatch(port -> uses.get(port) == PortUse.DRIVEN);
    List<Integer> passed = open.stream().filter(port -> uses.get(port) == PortUse.PASSED).toList();
    if (!passed.isEmpty() && !passesGiven && !hasOutput) {
      throw new InputException(
          ("Nothing tells which of %s are outputs. Give values to the inputs among them, or name"
                  + " the others with --outputs.")
              .formatted(list(passed)));
    }
    for (int port : open) {
      if (!declared.isEmpty()
          || uses.get(port) == PortUse.GATES
          || (uses.get(port) == PortUse.PASSED && !passesGiven)) {
        driven.add(port);
      }
    }
    // A port that touches nothing may be an output that is cut off, unless its bus is an input.
    for (Bus bus : known.values()) {
      if (bus.nets().stream().anyMatch(driven::contains)) {
        bus.nets().stream()
            .filter(port -> uses.get(port) == PortUse.UNUSED && open.contains(port))
            .forEach(driven::add);
      }
    }
    if (declared.isEmpty() && !passed.isEmpty()) {
      String taken = passesGiven ? "outputs" : "inputs";
      notes.add("Taken as " + taken + ": " + list(passed) + ". --outputs says otherwise.");
    }
    return driven;
  }

  private List<Bus> buses(List<Integer> some) {
    return Bus.of(some, names, subject.types());
  }

  private String list(List<Integer> some) {
    return Bus.of(some, names, List.of()).stream().map(Bus::name).collect(Collectors.joining(", "));
  }

  private List<Integer> select(IntPredicate test) {
    return IntStream.range(0, ports.size()).filter(test).boxed().toList();
  }

  private Port.Direction direction(int port) {
    return ports.get(port).direction();
  }
}
