package dev.maskbook.gates.mapping;

import static java.util.Objects.requireNonNull;

import dev.maskbook.gates.Gates;
import dev.maskbook.library.Library;
import dev.maskbook.library.Pin;
import dev.maskbook.library.Storage;
import dev.maskbook.library.TruthTable;
import dev.maskbook.logic.ClockGating;
import dev.maskbook.logic.Equivalence;
import dev.maskbook.logic.Literal;
import dev.maskbook.logic.Logic;
import dev.maskbook.logic.LogicBuilder;
import dev.maskbook.logic.Networks;
import dev.maskbook.logic.PowerUp;
import dev.maskbook.logic.ResetGuards;
import dev.maskbook.logic.Verdict;
import dev.maskbook.run.CompilerFault;
import dev.maskbook.run.Monitor;
import dev.maskbook.source.Name;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Gives the clocks, sets and clears of registers gates of their own, which follow the spec's
 * structure. Synthesis keeps only the function of logic, and may add a hazard that a register would
 * take for an edge. A multiplexer gets its consensus term, since the spec's has no hazard either.
 * For the same reason a tri-state driver may have ended up behind a buffer, so each is put back on
 * its port. Where synthesis has hidden a reset from simulation with X, one more gate applies it
 * again, and where it lets out the X of a register that is not yet loaded, that logic is mapped as
 * it was written.
 */
public final class ControlLogic {
  /** An input of a gate, by their positions. */
  private record Terminal(int gate, int pin) {}

  private final Gates given;
  private final List<Gates.Gate> gates;
  private final List<Name> nets;
  private final Set<String> taken = new HashSet<>();

  private ControlLogic(Gates given) {
    this.given = given;
    gates = new ArrayList<>(given.gates());
    nets = new ArrayList<>(given.nets());
    nets.forEach(net -> taken.add(net.text()));
    gates.forEach(gate -> taken.add(gate.name()));
  }

  /** Other gates, proved equal to the given ones, or those if there is nothing to mend. */
  public static Gates of(Logic logic, Gates gates, Library library, Monitor monitor) {
    Gates mended =
        logic.hasOneClock() ? gates : new ControlLogic(gates).rebuilt(logic, library, monitor);
    List<ResetGuards.Guard> guards =
        logic.isSequential() ? ResetGuards.of(logic, mended.toLogic()) : List.of();
    Gates reset =
        guards.isEmpty()
            ? mended
            : new ControlLogic(mended).guarded(logic, guards, library, monitor);
    BitSet lost = lostToX(logic, reset, monitor);
    return lost.isEmpty()
        ? reset
        : new ControlLogic(reset).asWritten(logic, lost, library, monitor);
  }

  /** What {@link PowerUp} finds, for a spec with declared ports: only that has a test bench. */
  public static BitSet lostToX(Logic logic, Gates gates, Monitor monitor) {
    return logic.isSequential()
            && logic.ports().stream().anyMatch(port -> port.name().declaration() != null)
        ? PowerUp.lost(logic, gates.toLogic(), monitor)
        : new BitSet();
  }

  /** Maps some outputs and next values again, without restructuring, if that can be proved. */
  private Gates asWritten(Logic logic, BitSet roots, Library library, Monitor monitor) {
    List<Integer> cells = cells();
    List<Integer> sources = new ArrayList<>(IntStream.range(0, given.inputs()).boxed().toList());
    cells.forEach(cell -> sources.add(gates.get(cell).output()));
    LogicBuilder builder = new LogicBuilder(logic.name());
    int[] results =
        builder.apply(
            logic.core(false),
            sources.stream().mapToInt(net -> builder.input(Name.of("i" + net))).toArray());
    int outputs = logic.outputs().size();
    List<List<Terminal>> readers = new ArrayList<>();
    int[] ports = roots.get(0, outputs).stream().toArray();
    for (int port : ports) {
      builder.output(Name.of("o" + port), results[port]);
      readers.add(List.of());
    }
    for (int root : roots.stream().filter(root -> root >= outputs).toArray()) {
      int cell = cells.get(root - outputs);
      Storage<Long> storage = requireNonNull(gates.get(cell).type().storage());
      if (TruthTable.isLiteral(storage.data()) && storage.enable() == -1L) {
        builder.output(
            Name.of("o" + root), Literal.notIf((storage.data() & 1) != 0, results[root]));
        readers.add(List.of(new Terminal(cell, TruthTable.firstVariable(storage.data()))));
      }
    }
    if (readers.isEmpty()) {
      return given;
    }
    int first = nets.size();
    splice(
        Mapper.of(builder.build(), hazardFree(library), Mapper.Options.DEFAULT, monitor),
        sources,
        readers);
    for (int at = 0; at < ports.length; at++) {
      exchange(given.inputs() + ports[at], first + at);
    }
    Gates rebuilt = given.edited(nets, gates);
    return compared(rebuilt, monitor) == Verdict.EQUIVALENT ? rebuilt : given;
  }

  /** The positions of the storage cells, in the order of the logic's sorted registers. */
  private List<Integer> cells() {
    return IntStream.range(0, gates.size())
        .filter(gate -> gates.get(gate).type().isStorage())
        .boxed()
        .sorted(Comparator.comparing(gate -> gates.get(gate).register()))
        .toList();
  }

  private Gates guarded(
      Logic logic, List<ResetGuards.Guard> guards, Library library, Monitor monitor) {
    List<Integer> cells = cells();
    LogicBuilder builder = new LogicBuilder(logic.name());
    Map<Integer, Integer> sources = new LinkedHashMap<>();
    IntUnaryOperator read =
        net -> sources.computeIfAbsent(net, key -> builder.input(Name.of("i" + key)));
    List<List<Terminal>> readers = new ArrayList<>();
    for (ResetGuards.Guard guard : guards) {
      Gates.Gate cell = gates.get(cells.get(guard.register()));
      long data = requireNonNull(cell.type().storage()).data();
      int holds = Literal.TRUE;
      for (int condition : guard.conditions()) {
        int input = Literal.node(condition);
        int net =
            input < given.inputs() ? input : gates.get(cells.get(input - given.inputs())).output();
        holds =
            builder.and(
                holds, Literal.notIf(Literal.isComplemented(condition), read.applyAsInt(net)));
      }
      if (TruthTable.isLiteral(data)) {
        int pin = TruthTable.firstVariable(data);
        int before = read.applyAsInt(cell.inputs().get(pin));
        builder.output(
            Name.of("o" + readers.size()),
            guard.value() == ((data & 1) == 0)
                ? builder.or(before, holds)
                : builder.and(before, Literal.not(holds)));
        readers.add(List.of(new Terminal(cells.get(guard.register()), pin)));
      }
    }
    if (!readers.isEmpty()) {
      splice(
          Mapper.of(builder.build(), library, Mapper.Options.NODE_BY_NODE, monitor),
          List.copyOf(sources.keySet()),
          readers);
    }
    return proved(monitor);
  }

  private Gates rebuilt(Logic logic, Library library, Monitor monitor) {
    Logic core = logic.core(true);
    List<Logic.Register> registers = logic.sortedRegisters();
    Map<String, Integer> cells =
        IntStream.range(0, gates.size())
            .filter(gate -> gates.get(gate).type().isStorage())
            .boxed()
            .collect(Collectors.toMap(gate -> gates.get(gate).register(), gate -> gate));
    Logic flat = logic.flatten();
    for (Logic.Register register : flat.registers()) {
      if (register.storage().isTriState()) {
        exchange(
            gates.get(requireNonNull(cells.get(register.name().text()))).output(),
            given.inputs() + flat.padOf(register));
      }
    }
    List<Integer> sources = new ArrayList<>(IntStream.range(0, given.inputs()).boxed().toList());
    Map<Integer, List<Terminal>> readers = new LinkedHashMap<>();
    Set<String> gated = ClockGating.gatedRegisters(logic);
    for (int i = 0; i < registers.size(); i++) {
      int gate = requireNonNull(cells.get(registers.get(i).name().text()));
      sources.add(gates.get(gate).output());
      Storage<Long> storage = requireNonNull(gates.get(gate).type().storage());
      List<Long> controls = List.of(storage.clock(), storage.set(), storage.clear());
      int first = gated.contains(gates.get(gate).register()) ? 1 : 0;
      for (int control = first; control < controls.size() && !storage.isTriState(); control++) {
        int literal = core.driver(logic.outputs().size() + registers.size() + 3 * i + control);
        long table = controls.get(control);
        if (core.isAnd(Literal.node(literal)) && TruthTable.isLiteral(table)) {
          readers
              .computeIfAbsent(Literal.notIf((table & 1) != 0, literal), key -> new ArrayList<>())
              .add(new Terminal(gate, TruthTable.firstVariable(table)));
        }
      }
    }
    if (readers.isEmpty() && gates.equals(given.gates())) {
      return given;
    }
    if (!readers.isEmpty()) {
      Logic cones = cones(core, List.copyOf(readers.keySet()));
      splice(
          Mapper.of(cones, hazardFree(library), Mapper.Options.DEFAULT, monitor),
          sources,
          List.copyOf(readers.values()));
    }
    return proved(monitor);
  }

  private Gates proved(Monitor monitor) {
    Gates rebuilt = given.edited(nets, gates);
    if (compared(rebuilt, monitor) != Verdict.EQUIVALENT) {
      throw new CompilerFault("The clocks and resets of " + given.name() + " could not be proved.");
    }
    return rebuilt;
  }

  private Verdict compared(Gates rebuilt, Monitor monitor) {
    Verdict verdict =
        Equivalence.of(given.toLogic(), rebuilt.toLogic(), Equivalence.Options.DEFAULT, monitor)
            .verdict();
    if (verdict == Verdict.DIFFERENT) {
      throw new CompilerFault("Mending " + given.name() + " for simulators changed its function.");
    }
    return verdict;
  }

  /** Exchanges two nets that have the same value. */
  private void exchange(int one, int other) {
    gates.replaceAll(gate -> gate.moved(net -> net == one ? other : net == other ? one : net));
  }

  /**
   * The gates that can stand for several nodes: one of two inputs, or unate in each, adds no hazard
   * and no X.
   */
  private static Library hazardFree(Library library) {
    return new Library(
        library.name(),
        library.gates().stream()
            .filter(
                gate ->
                    gate.inputs().size() <= 2
                        || IntStream.range(0, gate.inputs().size())
                            .allMatch(
                                pin -> Pin.Sense.of(gate.function(), pin) != Pin.Sense.EITHER))
            .toList());
  }

  /** The logic of some literals, each an output. */
  private static Logic cones(Logic core, List<Integer> roots) {
    LogicBuilder builder = new LogicBuilder(core.name());
    int[] copies =
        Networks.withInputs(
            core,
            IntStream.range(0, core.inputs().size())
                .map(i -> builder.input(Name.of("i" + i)))
                .toArray());
    for (int node : Networks.liveAnds(core)) {
      int left = core.left(node);
      int right = core.right(node);
      copies[node] = builder.and(Literal.through(copies, left), Literal.through(copies, right));
      for (int[] first : products(core, left)) {
        for (int[] second : products(core, right)) {
          if (first[0] == Literal.not(second[0])) {
            int consensus =
                builder.and(Literal.through(copies, first[1]), Literal.through(copies, second[1]));
            copies[node] = builder.and(copies[node], Literal.not(consensus));
          }
        }
      }
    }
    for (int i = 0; i < roots.size(); i++) {
      builder.output(Name.of("o" + i), Literal.through(copies, roots.get(i)));
    }
    return builder.build();
  }

  /** If a literal is the complement of a product, its two factors in either order. */
  private static List<int[]> products(Logic logic, int literal) {
    int node = Literal.node(literal);
    return Literal.isComplemented(literal) && logic.isAnd(node)
        ? List.of(
            new int[] {logic.left(node), logic.right(node)},
            new int[] {logic.right(node), logic.left(node)})
        : List.of();
  }

  /** Adds other gates, given the nets on their inputs and the pins that read each output. */
  private void splice(Gates controls, List<Integer> sources, List<List<Terminal>> readers) {
    List<Integer> outer = new ArrayList<>(sources);
    Map<Integer, String> names = new HashMap<>();
    int number = 0;
    while (outer.size() < controls.nets().size()) {
      String name = "control" + ++number;
      if (!taken.contains(name) && !taken.contains(name + "/y")) {
        names.put(outer.size(), name);
        outer.add(nets.size());
        nets.add(Name.of(name + "/y"));
      }
    }
    for (Gates.Gate gate : controls.gates()) {
      gates.add(
          new Gates.Gate(
              requireNonNull(names.get(gate.output())),
              gate.type(),
              gate.inputs().stream().map(outer::get).toList(),
              outer.get(gate.output())));
    }
    for (int output = 0; output < readers.size(); output++) {
      for (Terminal terminal : readers.get(output)) {
        Gates.Gate cell = gates.get(terminal.gate());
        List<Integer> inputs = new ArrayList<>(cell.inputs());
        inputs.set(terminal.pin(), outer.get(sources.size() + output));
        gates.set(terminal.gate(), new Gates.Gate(cell.path(), cell.type(), inputs, cell.output()));
      }
    }
  }
}
