package dev.maskbook.gates.mapping;

import static java.util.Objects.requireNonNull;

import dev.maskbook.gates.Gates;
import dev.maskbook.library.GateType;
import dev.maskbook.library.Library;
import dev.maskbook.library.Storage;
import dev.maskbook.library.TruthTable;
import dev.maskbook.logic.Literal;
import dev.maskbook.run.Monitor;
import dev.maskbook.source.Name;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Lets the cells that a cover by cuts cannot choose take the place of mapped gates, wherever that
 * is smaller: adders, which have two outputs, and flip-flops with a multiplexer or an enable.
 */
public final class Absorption {
  private static final double LEAST_GAIN = 1e-6;

  /** A cell on some leaves. An adder's roots are the nets that its outputs, or inverters, drive. */
  private record Change(
      CompoundCells.Wiring wiring, List<Integer> leaves, List<SmallCuts.Root> roots, double gain) {}

  private final GateType inverter;
  private final CompoundCells cells;
  private final IntPredicate hasTime;
  private final List<Name> nets;
  private final Set<String> taken = new HashSet<>();

  /** By net: its gate, the number of its readers, and an inverter's output. */
  private final Map<Integer, Gates.Gate> drivers = new LinkedHashMap<>();

  private final Map<Integer, Integer> readers = new HashMap<>();
  private final Map<Integer, Integer> complements = new HashMap<>();

  /** The nets whose gates stay: those that clocks, sets and clears come from, and adders. */
  private final Set<Integer> settled = new HashSet<>();

  private int number;

  private Absorption(Gates given, Library library, IntPredicate hasTime) {

    this.hasTime = hasTime;
    inverter = library.inverter().orElseThrow();
    cells = new CompoundCells(library);
    nets = new ArrayList<>(given.nets());
    nets.forEach(net -> taken.add(net.text()));
    IntStream.range(0, given.ports().size()).forEach(port -> readers.put(port, 1));

    given.gates().forEach(this::add);
    for (Gates.Gate register : given.flipFlops()) {
      IntStream.range(0, register.inputs().size())
          .filter(pin -> !register.type().samples(pin))
          .forEach(pin -> settled.add(register.inputs().get(pin)));
    }
    for (int at = given.gates().size() - 1; at >= 0; at--) {
      Gates.Gate gate = given.gates().get(at);
      if (settled.contains(gate.output()) && !gate.type().isStorage()) {
        settled.addAll(gate.inputs());
      }
    }
  }

  /**
   * The same function in no more area.
   *
   * @param hasTime whether a net may get slower, as it is likely to
   */
  public static Gates of(Gates gates, Library library, IntPredicate hasTime, Monitor monitor) {
    Absorption absorption = new Absorption(gates, library, hasTime);
    SmallCuts cuts = new SmallCuts(gates, monitor);
    cuts.byLeaves().forEach(absorption::intoAdder);
    gates.flipFlops().forEach(register -> absorption.intoFlipFlop(register, cuts));
    return gates.edited(
        absorption.nets,
        absorption.drivers.values().stream().map(absorption::withoutDoubleInverters).toList());
  }

  private void intoAdder(List<Integer> leaves, List<SmallCuts.Root> all) {
    List<SmallCuts.Root> roots =
        all.stream()
            .filter(
                root -> isRemovable(root.net()) && isAlive(root.net()) && hasTime.test(root.net()))
            .toList();
    if (roots.size() < 2 || !leaves.stream().allMatch(this::isAlive)) {
      return;
    }
    List<Change> changes = new ArrayList<>();
    for (SmallCuts.Root first : roots) {
      for (CompoundCells.Wiring wiring : cells.adders(first.function())) {
        for (SmallCuts.Root second : roots) {
          long function = wiring.functions().get(1);
          if (second.net() != first.net()
              && (second.function() == function || second.function() == ~function)) {
            changes.add(adder(wiring, leaves, List.of(first, second)));
          }
        }
      }
    }
    best(changes.stream()).ifPresent(this::placeAdder);
  }

  private Change adder(
      CompoundCells.Wiring wiring, List<Integer> leaves, List<SmallCuts.Root> roots) {
    double gain = -wiring.outputs().get(0).area();
    List<Integer> released = new ArrayList<>();
    for (int output = 0; output < roots.size(); output++) {
      SmallCuts.Root root = roots.get(output);
      Gates.Gate old = driver(root.net());
      gain +=
          old.type().area()
              - (root.function() == wiring.functions().get(output) ? 0 : inverter.area());
      released.addAll(old.inputs());
    }
    List<Integer> kept = roots.stream().map(SmallCuts.Root::net).toList();
    return new Change(wiring, leaves, roots, gain + saving(wiring, leaves, released, kept));
  }

  private void placeAdder(Change change) {
    List<Integer> inputs =
        change.wiring.pins().stream().map(pin -> net(change.leaves, pin)).toList();
    String name = fresh();
    List<Gates.Gate> old = change.roots.stream().map(root -> driver(root.net())).toList();
    for (int output = 0; output < old.size(); output++) {
      SmallCuts.Root root = change.roots.get(output);
      GateType type = change.wiring.outputs().get(output);
      int net = root.function() == change.wiring.functions().get(output) ? root.net() : newNet();
      add(new Gates.Gate(name, output == 0 ? type : type.asFurtherOutput(), inputs, net));
      if (net != root.net()) {
        add(new Gates.Gate(fresh(), inverter, List.of(net), root.net()));
      }
      settled.addAll(List.of(net, root.net()));
    }
    old.forEach(gate -> release(gate.inputs()));
  }

  private void intoFlipFlop(Gates.Gate register, SmallCuts cuts) {
    GateType type = register.type();
    Storage<Long> storage = requireNonNull(type.storage());
    if (storage.data() != TruthTable.variable(type.dataPin()) || storage.enable() != -1L) {
      return;
    }
    int data = register.inputs().get(type.dataPin());
    List<Change> changes = new ArrayList<>();
    cuts.of(data)
        .forEach(
            (leaves, function) -> {
              for (CompoundCells.Wiring wiring :
                  cells.flipFlops(type, function, leaves.indexOf(register.output()))) {
                double gain = type.area() - wiring.outputs().get(0).area();
                if (hasTime.test(data) && leaves.stream().allMatch(this::isAlive)) {
                  changes.add(
                      new Change(
                          wiring,
                          leaves,
                          List.of(),
                          gain + saving(wiring, leaves, List.of(data), List.of())));
                }
              }
            });
    best(changes.stream())
        .ifPresent(
            change -> {
              GateType cell = change.wiring.outputs().get(0);
              List<Integer> inputs = new ArrayList<>();
              for (int pin : change.wiring.pins()) {
                inputs.add(
                    pin != CompoundCells.CONTROL
                        ? net(change.leaves, pin)
                        : register
                            .inputs()
                            .get(CompoundCells.sameControl(cell, inputs.size(), type)));
              }
              add(new Gates.Gate(register.path(), cell, inputs, register.output()));
              release(register.inputs());
            });
  }

  private static Optional<Change> best(Stream<Change> changes) {
    return changes
        .filter(change -> change.gain > LEAST_GAIN)
        .max(Comparator.comparingDouble(Change::gain));
  }

  /** The area that goes when some nets lose a reader each, less the inverters that a cell needs. */
  private double saving(
      CompoundCells.Wiring wiring,
      List<Integer> leaves,
      List<Integer> released,
      List<Integer> roots) {
    double area = 0;
    Set<Integer> kept = new HashSet<>(roots);
    for (int pin : wiring.pins()) {
      if (pin != CompoundCells.CONTROL) {
        int leaf = leaves.get(Literal.node(pin));
        Optional<Integer> net = Literal.isComplemented(pin) ? complement(leaf) : Optional.of(leaf);
        area -= net.isPresent() ? 0 : inverter.area();
        kept.add(net.orElse(leaf));
      }
    }
    Map<Integer, Integer> lost = new HashMap<>();
    List<Integer> open = new ArrayList<>(released);
    while (!open.isEmpty()) {
      int net = open.remove(open.size() - 1);
      if (!kept.contains(net)
          && isRemovable(net)
          && lost.merge(net, 1, Integer::sum).equals(readers.get(net))) {
        area += driver(net).type().area();
        open.addAll(driver(net).inputs());
      }
    }
    return area;
  }

  private Optional<Integer> complement(int net) {
    return inverted(net).or(() -> Optional.ofNullable(complements.get(net)).filter(this::isAlive));
  }

  /** The input of a net's gate, if that is an inverter. */
  private Optional<Integer> inverted(int net) {
    return Optional.ofNullable(drivers.get(net))
        .filter(gate -> SmallCuts.isInverter(gate.type()))
        .map(gate -> gate.inputs().get(0));
  }

  /** The net for a literal of some leaves, with a new inverter if need be. */
  private int net(List<Integer> leaves, int literal) {
    int leaf = leaves.get(Literal.node(literal));
    if (Literal.isComplemented(literal) && complement(leaf).isEmpty()) {
      int net = newNet();
      add(new Gates.Gate(fresh(), inverter, List.of(leaf), net));
      return net;
    }
    return Literal.isComplemented(literal) ? complement(leaf).orElseThrow() : leaf;
  }

  private Gates.Gate withoutDoubleInverters(Gates.Gate gate) {
    List<Integer> inputs =
        gate.inputs().stream()
            .map(
                net ->
                    inverted(net)
                        .filter(inner -> !isRemovable(inner) && isRemovable(net))
                        .flatMap(this::inverted)
                        .orElse(net))
            .toList();
    return new Gates.Gate(gate.path(), gate.type(), inputs, gate.output());
  }

  private void add(Gates.Gate gate) {
    drivers.put(gate.output(), gate);
    taken.add(gate.name());
    gate.inputs().forEach(net -> readers.merge(net, 1, Integer::sum));
    if (SmallCuts.isInverter(gate.type())) {
      complements.put(gate.inputs().get(0), gate.output());
    }
  }

  private void release(List<Integer> inputs) {
    List<Integer> open = new ArrayList<>(inputs);
    while (!open.isEmpty()) {
      int net = open.remove(open.size() - 1);
      if (readers.merge(net, -1, Integer::sum) == 0 && isRemovable(net)) {
        open.addAll(driver(net).inputs());
      }
    }
  }

  private boolean isAlive(int net) {
    return readers.getOrDefault(net, 0) > 0;
  }

  private boolean isRemovable(int net) {
    return drivers.containsKey(net) && !driver(net).type().isStorage() && !settled.contains(net);
  }

  private Gates.Gate driver(int net) {
    return requireNonNull(drivers.get(net));
  }

  private int newNet() {
    nets.add(Name.of(fresh()));
    return nets.size() - 1;
  }

  private String fresh() {
    do {
      number++;
    } while (!taken.add("a" + number));
    return "a" + number;
  }
}
