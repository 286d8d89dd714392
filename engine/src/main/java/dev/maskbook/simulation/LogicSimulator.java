package dev.maskbook.simulation;

import dev.maskbook.circuit.simulation.State;
import dev.maskbook.gates.Gates;
import dev.maskbook.library.Storage;
import dev.maskbook.library.TruthTable;
import dev.maskbook.logic.Literal;
import dev.maskbook.logic.Logic;
import dev.maskbook.run.IntList;
import dev.maskbook.source.Name;
import dev.maskbook.source.Port;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * Logic or gates in 0, 1 and X. Both are a list of truth tables in the order of evaluation, and
 * registers of any kind of {@link Storage}.
 */
public final class LogicSimulator implements Simulator {
  private static final byte UNKNOWN = Storage.UNKNOWN;
  private static final long AND = 0b1000;

  /** A function of some nodes. */
  private record Cell(long function, IntList inputs, int output) {
    static Cell of(long function, int output, int... inputs) {
      Cell cell = new Cell(function, new IntList(), output);
      Arrays.stream(inputs).forEach(cell.inputs::add);
      return cell;
    }
  }

  /** The {@link Literal}s that a register reads, and the node that it drives. */
  private record Stored(Storage<Integer> storage, int output) {}

  private final List<Port> ports;
  private final List<Name> nets = new ArrayList<>();
  private final IntList literals = new IntList();
  private final List<Cell> cells = new ArrayList<>();
  private final List<Stored> registers = new ArrayList<>();
  private final Map<String, Integer> registerNets = new HashMap<>();
  private byte[] values;
  private byte[] settled;
  private boolean oscillates;

  /** By the node of each tri-state driver, what the outside does to its net. */
  private final Map<Integer, State> outside = new HashMap<>();

  private final BitSet floating = new BitSet();

  private LogicSimulator(List<Port> ports, int nodes) {
    this.ports = ports;
    values = new byte[nodes];
    Arrays.fill(values, UNKNOWN);
    settled = values.clone();
  }

  public static Simulator of(Logic network) {
    Logic logic = network.flatten();
    LogicSimulator model = new LogicSimulator(logic.ports(), logic.size());
    int inputs = logic.inputs().size();
    for (int port = 0; port < logic.ports().size(); port++) {
      model.name(
          logic.ports().get(port).name(),
          port < inputs ? Literal.of(logic.inputNode(port)) : logic.driver(port - inputs));
    }
    for (Logic.Register register : logic.registers()) {
      model.enrol(register.name().text(), model.nets.size(), register.node(), register.storage());
      model.name(register.name(), Literal.of(register.node()));
      model.registers.add(new Stored(register.storage(), register.node()));
    }
    logic.signals().forEach(signal -> model.name(signal.name(), signal.literal()));
    model.cells.add(Cell.of(0, 0));
    for (int node = 1; node < logic.size(); node++) {
      if (logic.isAnd(node)) {
        int left = logic.left(node);
        int right = logic.right(node);
        int complemented =
            (Literal.isComplemented(left) ? 1 : 0) + (Literal.isComplemented(right) ? 2 : 0);
        model.cells.add(
            Cell.of(AND >> complemented, node, Literal.node(left), Literal.node(right)));
      }
    }
    return model;
  }

  public static Simulator of(Gates gates) {
    LogicSimulator model = new LogicSimulator(gates.ports(), gates.nets().size() + 1);
    IntStream.range(0, gates.nets().size())
        .forEach(net -> model.name(gates.nets().get(net), Literal.of(net)));
    int zero = gates.nets().size();
    model.cells.add(Cell.of(0, zero));
    List<Cell> controls = new ArrayList<>();
    for (Gates.Gate gate : gates.gates()) {
      int[] inputs = gate.inputs().stream().mapToInt(net -> net).toArray();
      Storage<Long> storage = gate.type().storage();
      if (storage == null) {
        model.cells.add(Cell.of(gate.type().function(), gate.output(), inputs));
        continue;
      }
      model.enrol(gate.register(), gate.output(), gate.output(), storage);
      model.registers.add(
          new Stored(storage.map(table -> literal(table, inputs, zero, controls)), gate.output()));
    }
    model.cells.addAll(controls);
    model.values = new byte[zero + 1 + controls.size()];
    Arrays.fill(model.values, UNKNOWN);
    model.settled = model.values.clone();
    return model;
  }

  /** A signal of a storage cell. One that is more than a pin gets a node after that of the 0. */
  private static int literal(long table, int[] pins, int zero, List<Cell> controls) {
    int pin = TruthTable.firstVariable(table);
    if (pin >= pins.length || TruthTable.isLiteral(table)) {
      return Literal.notIf((table & 1) != 0, Literal.of(pin < pins.length ? pins[pin] : zero));
    }
    controls.add(Cell.of(table, zero + controls.size() + 1, pins));
    return Literal.of(zero + controls.size());
  }

  @Override
  public Map<String, Integer> registers() {
    return registerNets;
  }

  private void enrol(String register, int net, int node, Storage<?> storage) {
    if (storage.isTriState()) {
      outside.put(node, State.Z);
    } else {
      registerNets.put(register, net);
    }
  }

  /** The level of a tri-state driver's net. Where both sides drive it, they must agree. */
  private int resolved(Stored driver, byte[] now) {
    State other = outside.getOrDefault(driver.output(), State.Z);
    int enable = value(now, driver.storage().clock());
    int own = value(now, driver.storage().data());
    floating.set(driver.output(), other == State.Z && enable == 0);
    if (other == State.Z) {
      return enable == 1 ? own : UNKNOWN;
    }
    return enable == 0 || own == level(other) ? level(other) : UNKNOWN;
  }

  private static byte level(State state) {
    return state == State.ZERO ? 0 : state == State.ONE ? 1 : UNKNOWN;
  }

  private void name(Name name, int literal) {
    nets.add(name);
    literals.add(literal);
  }

  @Override
  public List<Port> ports() {
    return ports;
  }

  @Override
  public List<Name> nets() {
    return nets;
  }

  @Override
  public void set(int port, State state) {
    int node = Literal.node(literals.get(port));
    if (outside.replace(node, state) == null) {
      values[node] = level(state);
    }
  }

  @Override
  public void settle() {
    evaluate();
    boolean changed = true;
    for (int round = 0; changed; round++) {
      byte[] before = settled;
      byte[] now = values.clone();
      boolean derived = round > 0;
      changed = false;
      for (Stored register : registers) {
        Storage<Integer> storage = register.storage();
        int held = now[register.output()];
        // As in Verilog, a clock that comes from a register samples what changed along with it. One
        // that has stayed X since the first round has had its chance of an edge.
        int clock = value(before, storage.clock());
        int wasHigh = derived && clock == value(now, storage.clock()) ? 1 : clock;
        int next =
            storage.isTriState()
                ? resolved(register, now)
                : storage.after(
                    held,
                    signal ->
                        signal.equals(storage.clock())
                            ? wasHigh
                            : value(derived ? now : before, signal),
                    signal -> value(now, signal));
        if (next != held && round > 2 * registers.size() + 2) {
          oscillates = true;
          next = UNKNOWN;
        }
        values[register.output()] = (byte) next;
        changed |= next != held;
      }
      settled = now;
      if (changed) {
        evaluate();
      }
    }
  }

  /** A cell is known if it is the same whatever its unknown inputs are. */
  private void evaluate() {
    for (Cell cell : cells) {
      long possible = -1L >>> (Long.SIZE - (1 << cell.inputs().size()));
      for (int i = 0; i < cell.inputs().size(); i++) {
        byte input = values[cell.inputs().get(i)];
        possible &=
            input == UNKNOWN ? -1L : input == 1 ? TruthTable.variable(i) : ~TruthTable.variable(i);
      }
      long high = possible & cell.function();
      values[cell.output()] = high == 0 ? 0 : high == possible ? 1 : UNKNOWN;
    }
  }

  private static byte value(byte[] nodes, int literal) {
    byte value = nodes[Literal.node(literal)];
    return value == UNKNOWN || !Literal.isComplemented(literal) ? value : (byte) (1 - value);
  }

  @Override
  public State get(int net) {
    byte value = value(values, literals.get(net));
    return floats(net) ? State.Z : value == UNKNOWN ? State.X : State.of(value == 1);
  }

  @Override
  public boolean floats(int net) {
    int node = Literal.node(literals.get(net));
    return floating.get(node) && literals.get(net) == Literal.of(node);
  }

  @Override
  public void forget() {
    registers.forEach(register -> values[register.output()] = UNKNOWN);
  }

  @Override
  public void clear() {
    registers.forEach(register -> values[register.output()] = 0);
    evaluate();
    settled = values.clone();
  }

  @Override
  public Map<String, String> troubles(boolean showsUnknown) {
    boolean oscillated = oscillates;
    oscillates = false;
    return oscillated ? Map.of(OSCILLATION, "the registers oscillate, so some are X") : Map.of();
  }
}
