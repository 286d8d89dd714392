package dev.maskbook.gates.timing;

import static java.util.Objects.requireNonNull;

import dev.maskbook.gates.Gates;
import dev.maskbook.gates.timing.Directive.Point;
import dev.maskbook.library.GateType;
import dev.maskbook.library.Pin;
import dev.maskbook.library.Storage;
import dev.maskbook.library.TruthTable;
import dev.maskbook.run.DependencyOrder;
import dev.maskbook.source.InputException;
import java.util.Arrays;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/**
 * A netlist in flat arrays. The gates' inputs are numbered as pins, and the output ports after
 * them. An edge is {@link #RISE} or {@link #FALL}, and a mode {@link #EARLY} or {@link #LATE}.
 */
final class PinGraph {
  static final int RISE = 0;
  static final int FALL = 1;
  static final int EARLY = 0;
  static final int LATE = 1;

  /** Stands for the gate of a port. */
  static final int NONE = -1;

  final Gates gates;
  final GateType[] types;
  final int inputs;
  final int nets;
  final int[] firstPin;
  final int[] pinNet;
  final int[] pinGate;
  final int[] driver;
  final int[][] readers;

  /** The nets, each after those that its gate passes on, and each net's place in that. */
  final int[] order;

  final int[] rank;

  /** For each pin, a bit for each pair of its edge and the output's that can happen. */
  private final byte[] ways;

  private final int[] values;
  private final Map<Point, Integer> named = new HashMap<>();

  PinGraph(Gates gates, UnaryOperator<GateType> figures, List<Directive.Constant> constants) {
    this.gates = gates;
    inputs = gates.inputs();
    nets = gates.nets().size();
    IdentityHashMap<GateType, GateType> known = new IdentityHashMap<>();
    types =
        gates.gates().stream()
            .map(gate -> known.computeIfAbsent(gate.type(), figures))
            .toArray(GateType[]::new);
    firstPin = new int[types.length + 1];
    driver = new int[nets];
    Arrays.fill(driver, NONE);
    for (int gate = 0; gate < types.length; gate++) {
      firstPin[gate + 1] = firstPin[gate] + types[gate].inputs().size();
      driver[output(gate)] = gate;
    }
    pinNet =
        IntStream.concat(
                gates.gates().stream().flatMap(gate -> gate.inputs().stream()).mapToInt(net -> net),
                IntStream.range(inputs, gates.ports().size()))
            .toArray();
    pinGate = new int[pinNet.length];
    Arrays.fill(pinGate, NONE);
    for (int gate = 0; gate < types.length; gate++) {
      Arrays.fill(pinGate, firstPin[gate], firstPin[gate + 1], gate);
    }
    readers = readers();
    order =
        DependencyOrder.of(
                IntStream.range(0, nets).boxed().toList(),
                net ->
                    (isStart(net) ? List.<Integer>of() : gates.gates().get(driver[net]).inputs())
                        .iterator())
            .stream()
            .mapToInt(net -> net)
            .toArray();
    rank = new int[nets];
    IntStream.range(0, nets).forEach(place -> rank[order[place]] = place);
    values = new int[nets];
    Arrays.fill(values, Storage.UNKNOWN);
    constants.forEach(constant -> values[net(constant.point())] = constant.value() ? 1 : 0);
    ways = new byte[pinNet.length];
    Arrays.stream(order).filter(net -> driver[net] != NONE).forEach(this::findWays);
  }

  private int[][] readers() {
    int[] counts = new int[nets];
    Arrays.stream(pinNet).forEach(net -> counts[net]++);
    int[][] pins = Arrays.stream(counts).mapToObj(int[]::new).toArray(int[][]::new);
    for (int pin = pinNet.length - 1; pin >= 0; pin--) {
      pins[pinNet[pin]][--counts[pinNet[pin]]] = pin;
    }
    return pins;
  }

  /** Constants close some ways through a gate, and may make its output one too. */
  private void findWays(int net) {
    int gate = driver[net];
    GateType type = types[gate];
    boolean isKnown = hasFunction(gate);
    long function = isKnown ? function(gate) : 0;
    if (isKnown && (function == 0 || function == -1L) && values[net] == Storage.UNKNOWN) {
      values[net] = (int) (function & 1);
    }
    for (int input = 0; input < type.inputs().size() && !isConstant(net); input++) {
      int pin = firstPin[gate] + input;
      if (isConstant(pinNet[pin])
          || (isKnown && !TruthTable.dependsOn(function, input))
          || (isRegister(gate)
              ? !isClockPin(pin) && !type.samples(input)
              : rank[pinNet[pin]] >= rank[net])) {
        continue;
      }
      Pin.Sense sense =
          isClockPin(pin)
              ? activeEdge(gate) == RISE ? Pin.Sense.RISING : Pin.Sense.FALLING
              : isKnown ? Pin.Sense.of(function, input) : Pin.Sense.EITHER;
      for (int way = 0; way < 4; way++) {
        ways[pin] |= (byte) (sense.causes(way / 2 == RISE, way % 2 == RISE) ? 1 << way : 0);
      }
    }
  }

  /** A stage of very many transistors has no truth table. */
  boolean hasFunction(int gate) {
    GateType type = types[gate];
    return !type.isStorage()
        && type.inputs().size() <= TruthTable.MOST_VARIABLES
        && (type.inputs().isEmpty() || type.function() != 0);
  }

  /** A gate's function, given the constants on its inputs. */
  long function(int gate) {
    long function = types[gate].function();
    for (int pin = firstPin[gate]; pin < firstPin[gate + 1]; pin++) {
      if (isConstant(pinNet[pin])) {
        function = TruthTable.cofactor(function, pin - firstPin[gate], values[pinNet[pin]] == 1);
      }
    }
    return function;
  }

  boolean isConstant(int net) {
    return values[net] != Storage.UNKNOWN;
  }

  /** Whether an edge of a pin can cause one of its gate's output. */
  boolean causes(int pin, int in, int out) {
    return (ways[pin] >> (2 * in + out) & 1) != 0;
  }

  /** Whether paths go on through a pin, and do not end there. */
  boolean passes(int pin) {
    return ways[pin] != 0 && !isRegister(pinGate[pin]);
  }

  /** Whether paths only start at a net. */
  boolean isStart(int net) {
    return driver[net] == NONE || isRegister(driver[net]);
  }

  boolean isRegister(int gate) {
    return gate != NONE && types[gate].isStorage() && !types[gate].isTriState();
  }

  boolean isLatch(int gate) {
    return isRegister(gate) && storage(gate).trigger() == Storage.Trigger.LEVEL;
  }

  Storage<Long> storage(int gate) {
    return requireNonNull(types[gate].storage());
  }

  /** The registers that have a clock; a set-reset latch has none. */
  IntStream registers() {
    return IntStream.range(0, types.length)
        .filter(gate -> isRegister(gate) && storage(gate).clock() != 0);
  }

  int clockPin(int register) {
    return firstPin[register] + types[register].clockPin();
  }

  boolean isClockPin(int pin) {
    return isRegister(pinGate[pin]) && clockPin(pinGate[pin]) == pin;
  }

  /** The edge of its clock's pin that triggers a flip-flop or opens a latch. */
  int activeEdge(int register) {
    return storage(register).clock() == TruthTable.variable(types[register].clockPin())
        ? RISE
        : FALL;
  }

  int output(int gate) {
    return gates.gates().get(gate).output();
  }

  int portPin(int output) {
    return firstPin[types.length] + output - inputs;
  }

  /** A pin's position among its gate's inputs. */
  int input(int pin) {
    return pin - firstPin[pinGate[pin]];
  }

  Pin figures(int pin) {
    return types[pinGate[pin]].pins().get(input(pin));
  }

  String netName(int net) {
    return gates.nets().get(net).text();
  }

  String pinName(int pin) {
    int gate = pinGate[pin];
    return gate == NONE
        ? gates.ports().get(pinNet[pin]).name().text()
        : gates.gates().get(gate).name() + "/" + types[gate].inputs().get(input(pin));
  }

  /** A gate's input, as constraints name it. */
  Point point(int pin) {
    int gate = pinGate[pin];
    return new Point(
        Point.Kind.PIN, gates.gates().get(gate).name(), types[gate].inputs().get(input(pin)));
  }

  /** The net of a port or a pin, or the one that a cell drives. */
  int net(Point point) {
    int input = input(point);
    return input >= 0
        ? pinNet[input]
        : switch (point.kind()) {
          case CELL, PIN -> output(index(new Point(Point.Kind.CELL, point.name())));
          default -> index(point);
        };
  }

  /** The pin that a point is, or -1 if it is no input of a gate. */
  int input(Point point) {
    if (point.kind() != Point.Kind.PIN) {
      return -1;
    }
    int gate = index(new Point(Point.Kind.CELL, point.name()));
    int input = types[gate].inputs().indexOf(point.pin());
    return input < 0 ? -1 : firstPin[gate] + input;
  }

  private int index(Point point) {
    if (named.isEmpty()) {
      for (int net = 0; net < nets; net++) {
        named.put(new Point(Point.Kind.NET, netName(net)), net);
      }
      for (int port = 0; port < gates.ports().size(); port++) {
        named.put(new Point(Point.Kind.PORT, gates.ports().get(port).name().text()), port);
      }
      for (int gate = 0; gate < types.length; gate++) {
        named.put(new Point(Point.Kind.CELL, gates.gates().get(gate).name()), gate);
      }
    }
    Integer index = named.get(point);
    if (index == null) {
      throw new InputException(
          "The timing constraints name '" + point + "', which " + gates.name() + " does not have.");
    }
    return index;
  }
}
