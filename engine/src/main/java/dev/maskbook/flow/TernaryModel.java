package dev.maskbook.flow;

import dev.maskbook.circuit.simulation.State;
import dev.maskbook.gates.Gates;
import dev.maskbook.library.FlipFlop;
import dev.maskbook.library.GateType;
import dev.maskbook.library.TruthTable;
import dev.maskbook.logic.Literal;
import dev.maskbook.logic.Logic;
import dev.maskbook.run.IntList;
import dev.maskbook.source.Name;
import dev.maskbook.source.Port;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * Logic or gates in 0, 1 and X. Both are a list of truth tables in the order of evaluation, and
 * flip-flops that take, on the clock's rising edge, what their inputs were before it.
 */
final class TernaryModel implements Model {
  private static final byte UNKNOWN = 2;
  private static final long AND = 0b1000;

  /** A function of some nodes. */
  private record Cell(long function, IntList inputs, int output) {
    static Cell of(long function, int output, int... inputs) {
      Cell cell = new Cell(function, new IntList(), output);
      Arrays.stream(inputs).forEach(cell.inputs::add);
      return cell;
    }
  }

  /** The {@link Literal}s of a flip-flop's pins, and the node that it drives. */
  private record Stored(int data, int clock, int output) {}

  private final List<Port> ports;
  private final List<Name> nets = new ArrayList<>();
  private final IntList literals = new IntList();
  private final List<Cell> cells = new ArrayList<>();
  private final List<Stored> registers = new ArrayList<>();
  private final byte[] values;
  private byte[] settled;

  private TernaryModel(List<Port> ports, int nodes) {
    this.ports = ports;
    values = new byte[nodes];
    Arrays.fill(values, UNKNOWN);
    settled = values.clone();
  }

  static Model of(Logic network) {
    Logic logic = network.flatten();
    TernaryModel model = new TernaryModel(logic.ports(), logic.size());
    int inputs = logic.inputs().size();
    for (int port = 0; port < logic.ports().size(); port++) {
      model.name(
          logic.ports().get(port).name(),
          port < inputs ? Literal.of(logic.inputNode(port)) : logic.driver(port - inputs));
    }
    for (Logic.Register register : logic.registers()) {
      model.name(register.name(), Literal.of(register.node()));
      model.registers.add(
          new Stored(register.next(), Literal.of(logic.inputNode(logic.clock())), register.node()));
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

  static Model of(Gates gates) {
    TernaryModel model = new TernaryModel(gates.ports(), gates.nets().size());
    IntStream.range(0, gates.nets().size())
        .forEach(net -> model.name(gates.nets().get(net), Literal.of(net)));
    Map<GateType, Long> functions = new HashMap<>();
    for (Gates.Gate gate : gates.gates()) {
      int[] inputs = gate.inputs().stream().mapToInt(net -> net).toArray();
      if (gate.type().isFlipFlop()) {
        model.registers.add(
            new Stored(
                Literal.of(inputs[FlipFlop.DATA_PIN]),
                Literal.of(inputs[FlipFlop.CLOCK_PIN]),
                gate.output()));
      } else {
        model.cells.add(
            Cell.of(
                functions.computeIfAbsent(gate.type(), GateType::function), gate.output(), inputs));
      }
    }
    return model;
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
    values[Literal.node(literals.get(port))] =
        state == State.ZERO ? 0 : state == State.ONE ? 1 : UNKNOWN;
  }

  @Override
  public void settle() {
    evaluate();
    boolean changed = false;
    for (Stored register : registers) {
      byte before = value(settled, register.clock());
      byte after = value(values, register.clock());
      byte data = value(settled, register.data());
      if (before != 1 && after != 0 && data != values[register.output()]) {
        values[register.output()] = before == 0 && after == 1 ? data : UNKNOWN;
        changed = true;
      }
    }
    if (changed) {
      evaluate();
    }
    settled = values.clone();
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
    return value == UNKNOWN ? State.X : State.of(value == 1);
  }

  @Override
  public boolean floats(int net) {
    return false;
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
    return Map.of();
  }
}
