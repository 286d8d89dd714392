package dev.maskbook.gates.timing;

import static java.util.Objects.requireNonNull;

import dev.maskbook.gates.Gates;
import dev.maskbook.library.GateType;
import dev.maskbook.library.Library;
import dev.maskbook.library.Storage;
import dev.maskbook.library.TruthTable;
import dev.maskbook.source.Name;
import dev.maskbook.source.Port;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A random netlist with every kind of a library's storage on two clocks, which are buffered,
 * inverted, gated and divided. It has random wires, and can write them as SPEF.
 */
final class RandomClockedGates {
  private static final int INPUTS = 7;
  private static final int OUTPUTS = 4;

  final Gates gates;
  final Map<Integer, RcTree> wires = new HashMap<>();

  private final SplittableRandom random;
  private final List<Name> nets = new ArrayList<>();
  private final List<Gates.Gate> made = new ArrayList<>();

  RandomClockedGates(
      Library library, long seed, int size, boolean hasLatches, boolean hasTwoClocks) {
    random = new SplittableRandom(seed);
    List<Port> ports =
        Stream.of("clk", "other", "rst", "i0", "i1", "i2", "i3", "o0", "o1", "o2", "o3")
            .map(
                name ->
                    Port.of(
                        name, name.matches("o\\d") ? Port.Direction.OUTPUT : Port.Direction.INPUT))
            .toList();
    ports.forEach(port -> nets.add(port.name()));
    List<Integer> states = Stream.generate(this::net).limit(size / 6).toList();
    List<Integer> signals = new ArrayList<>(List.of(3, 4, 5, 6));
    signals.addAll(states);
    List<GateType> logic =
        library.gates().stream()
            .filter(
                type -> !type.inputs().isEmpty() && !type.name().matches(".*(lpflow|probe|dly).*"))
            .toList();
    for (int gate = 0; gate < size; gate++) {
      GateType type = pick(logic);
      int among = random.nextInt(4) == 0 ? signals.size() : 4 + states.size() + gate / 8;
      signals.add(
          add(
              "g" + gate,
              type,
              net(),
              Stream.generate(() -> signals.get(random.nextInt(among)))
                  .distinct()
                  .limit(type.inputs().size())
                  .toList()));
    }
    GateType buffer = library.buffer().orElseThrow();
    List<Integer> clocks = clocks(library, size, hasTwoClocks);
    List<GateType> storage =
        library.storage().stream()
            .filter(
                type ->
                    !type.isTriState()
                        && (hasLatches
                            || requireNonNull(type.storage()).trigger() == Storage.Trigger.EDGE))
            .toList();
    for (int state : states) {
      GateType type = pick(storage);
      int resetFrom = random.nextBoolean() ? 2 : pick(states);
      add(
          "r" + state,
          type,
          state,
          IntStream.range(0, type.inputs().size())
              .mapToObj(
                  pin ->
                      pin == type.clockPin()
                          ? pick(clocks)
                          : type.samples(pin) ? pick(signals) : resetFrom)
              .toList());
    }
    GateType driver =
        library.storage().stream().filter(GateType::isTriState).findFirst().orElseThrow();
    for (int output = 0; output < OUTPUTS; output++) {
      GateType type = output == 0 ? driver : buffer;
      add(
          "out" + output,
          type,
          INPUTS + output,
          type.inputs().stream().map(pin -> pick(signals)).toList());
    }
    gates = new Gates("top", ports, nets, made, List.of());
    wire();
  }

  private List<Integer> clocks(Library library, int size, boolean hasTwoClocks) {
    GateType buffer = library.buffer().orElseThrow();
    GateType inverter = library.inverter().orElseThrow();
    GateType and =
        library.smallest(2, TruthTable.variable(0) & TruthTable.variable(1)).orElseThrow();
    GateType plain =
        library.storage().stream().filter(RandomClockedGates::isPlain).findFirst().orElseThrow();
    int root = add("root", buffer, net(), List.of(0));
    int enable =
        add("enable", plain, net(), pins(plain, add("negate", inverter, net(), List.of(root)), 3));
    int half = net();
    add("divider", plain, half, pins(plain, root, add("toggle", inverter, net(), List.of(half))));
    List<Integer> trunks =
        List.of(
            root,
            root,
            root,
            hasTwoClocks ? 1 : root,
            half,
            add("gate", and, net(), List.of(root, enable)));
    return IntStream.range(0, 6 + size / 100)
        .mapToObj(
            i ->
                add(
                    "branch" + i,
                    i % 6 == 2 ? inverter : buffer,
                    net(),
                    List.of(trunks.get(i % 6))))
        .toList();
  }

  private static boolean isPlain(GateType cell) {
    int clock = cell.clockPin();
    return cell.inputs().size() == 2
        && Storage.flipFlop(TruthTable.variable(clock), TruthTable.variable(1 - clock), 0L, -1L)
            .equals(cell.storage());
  }

  private static List<Integer> pins(GateType flipFlop, int clock, int data) {
    return flipFlop.clockPin() == 0 ? List.of(clock, data) : List.of(data, clock);
  }

  private <T> T pick(List<T> among) {
    return among.get(random.nextInt(among.size()));
  }

  private int net() {
    nets.add(Name.of("n" + nets.size()));
    return nets.size() - 1;
  }

  private int add(String name, GateType type, int output, List<Integer> inputs) {
    made.add(new Gates.Gate(name, type, inputs, output));
    return output;
  }

  private void wire() {
    List<List<RcTree.Terminal>> terminals =
        Stream.<List<RcTree.Terminal>>generate(ArrayList::new).limit(nets.size()).toList();
    IntStream.range(0, INPUTS)
        .forEach(net -> terminals.get(net).add(new RcTree.Terminal(0, RcTree.PORT, 0)));
    IntStream.range(0, made.size())
        .forEach(
            gate ->
                terminals
                    .get(made.get(gate).output())
                    .add(new RcTree.Terminal(0, gate, RcTree.OUTPUT)));
    IntStream.range(INPUTS, INPUTS + OUTPUTS)
        .forEach(net -> terminals.get(net).add(new RcTree.Terminal(1, RcTree.PORT, 0)));
    for (int gate = 0; gate < made.size(); gate++) {
      for (int pin = 0; pin < made.get(gate).inputs().size(); pin++) {
        List<RcTree.Terminal> known = terminals.get(made.get(gate).inputs().get(pin));
        known.add(new RcTree.Terminal(known.size(), gate, pin));
      }
    }
    for (int net = 0; net < nets.size(); net++) {
      List<RcTree.Node> nodes = new ArrayList<>();
      while (nodes.size() < terminals.get(net).size()) {
        double lengthUm = Math.exp(random.nextDouble(0, 4));
        nodes.add(
            new RcTree.Node(
                nodes.isEmpty() ? -1 : random.nextInt(nodes.size()),
                20 + 2 * lengthUm,
                0.15 * lengthUm));
      }
      wires.put(net, new RcTree(nodes, terminals.get(net), List.of()));
    }
  }

  String spef() {
    StringBuilder text =
        new StringBuilder(
            """
            *SPEF "ieee 1481-1999"
            *DESIGN "top"
            *DATE ""
            *VENDOR ""
            *PROGRAM ""
            *VERSION ""
            *DESIGN_FLOW "PIN_CAP NONE"
            *DIVIDER /
            *DELIMITER :
            *BUS_DELIMITER [ ]
            *T_UNIT 1 NS
            *C_UNIT 1 FF
            *R_UNIT 1 OHM
            *L_UNIT 1 HENRY
            """);
    for (int net = 0; net < nets.size(); net++) {
      RcTree tree = wires.get(net);
      String name = nets.get(net).text();
      List<String> nodes =
          tree.terminals().stream()
              .map(terminal -> terminal.gate() == RcTree.PORT ? name : pinName(terminal))
              .toList();
      if (nodes.size() > 1) {
        text.append("*D_NET " + name + " " + tree.totalFf() + "\n*CAP\n");
        IntStream.range(0, nodes.size())
            .forEach(
                i ->
                    text.append(
                        (i + 1)
                            + " "
                            + nodes.get(i)
                            + " "
                            + tree.nodes().get(i).groundFf()
                            + "\n"));
        text.append("*RES\n");
        IntStream.range(1, nodes.size())
            .forEach(
                i ->
                    text.append(
                        i
                            + " "
                            + nodes.get(tree.nodes().get(i).parent())
                            + " "
                            + nodes.get(i)
                            + " "
                            + tree.nodes().get(i).ohm()
                            + "\n"));
        text.append("*END\n");
      }
    }
    return text.toString();
  }

  private String pinName(RcTree.Terminal terminal) {
    Gates.Gate gate = made.get(terminal.gate());
    return gate.name()
        + ":"
        + (terminal.pin() == RcTree.OUTPUT
            ? gate.type().output()
            : gate.type().inputs().get(terminal.pin()));
  }
}
