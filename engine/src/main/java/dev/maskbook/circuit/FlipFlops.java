package dev.maskbook.circuit;

import static java.util.Objects.requireNonNull;

import dev.maskbook.library.GateType;
import dev.maskbook.library.Stage;
import dev.maskbook.library.StorageCircuit;
import dev.maskbook.library.TruthTable;
import dev.maskbook.source.Port;
import dev.maskbook.technology.Polarity;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Finds the flip-flops of a circuit by their wiring alone, so in extracted circuits too. The stages
 * of each of {@link Circuit#storage its library's cells} are matched from the output backwards.
 */
public final class FlipFlops {
  /**
   * A cell in the circuit.
   *
   * @param nets the net of each of the cell's signals
   * @param stages in the order of the cell's own
   * @param clockTree the inverters, an even number, from its clock back towards the source
   */
  public record Found(
      GateType cell,
      StorageCircuit.MasterSlave latches,
      Map<String, Integer> nets,
      List<StaticStages.Found> stages,
      List<StaticStages.Found> clockTree) {
    public int net(String signal) {
      return requireNonNull(nets.get(signal));
    }

    public int clock() {
      return net(cell.inputs().get(cell.clockPin()));
    }

    public int data() {
      return net(cell.inputs().get(1 - cell.clockPin()));
    }

    public int output() {
      return net(cell.output());
    }

    /** The net that the clock comes from, through any buffers. */
    public int source() {
      return clockTree.isEmpty() ? clock() : clockTree.get(clockTree.size() - 1).inputs().get(0);
    }

    /** The nets of the master's loop and the slave's. */
    public IntStream loops() {
      return Stream.of(latches.master(), latches.slave())
          .flatMap(latch -> latch.nets().keySet().stream())
          .mapToInt(this::net);
    }

    /** The stage that drives one of the cell's signals. */
    public StaticStages.Found stage(String signal) {
      return stages.stream()
          .filter(stage -> stage.output() == net(signal))
          .findFirst()
          .orElseThrow();
    }

    /**
     * The transistors that sizing must leave: those that complete the slave's loop, which no path
     * times, and the clock's buffers, which are balanced.
     */
    public Stream<Integer> keepers() {
      List<Integer> kept = new ArrayList<>();
      for (String net : latches.slave().nets().keySet()) {
        for (Polarity polarity : Polarity.values()) {
          if (latches.slave().transitions().stream()
              .noneMatch(
                  step -> step.net().equals(net) && step.rises() == (polarity == Polarity.P))) {
            stage(net)
                .wiring()
                .network(polarity)
                .devices()
                .forEach(device -> kept.add(StaticStages.index(device)));
          }
        }
      }
      return Stream.concat(kept.stream(), clockTree.stream().flatMap(StaticStages.Found::devices));
    }

    /** The register that its transistors belong to. */
    public String register(Circuit circuit) {
      return circuit
          .transistors()
          .get(stages.get(0).devices().findFirst().orElseThrow())
          .path()
          .name();
    }
  }

  /**
   * A stage of a cell, and by each function that it can have, the orders of its inputs that give
   * it.
   */
  private record Pattern(String output, int inputs, Map<Long, List<List<String>>> orders) {}

  private final Map<Integer, StaticStages.Found> drivers = new HashMap<>();
  private final IdentityHashMap<Stage, Long> functions = new IdentityHashMap<>();
  private final BitSet taken = new BitSet();

  private FlipFlops() {}

  public static List<Found> of(Circuit circuit) {
    return circuit.storage().isEmpty()
        ? List.of()
        : among(circuit, StaticStages.of(circuit).stages());
  }

  /** The same, given the circuit's stages. */
  public static List<Found> among(Circuit circuit, List<StaticStages.Found> stages) {
    FlipFlops finder = new FlipFlops();
    stages.forEach(stage -> finder.drivers.put(stage.output(), stage));
    List<Found> found = new ArrayList<>();
    for (GateType cell : circuit.storage()) {
      if (!cell.isPlainFlipFlop() || cell.stages().isEmpty()) {
        continue;
      }
      StorageCircuit.MasterSlave latches = new StorageCircuit(cell).latches();
      List<Pattern> patterns = patterns(cell);
      for (StaticStages.Found last : stages) {
        Map<String, Integer> nets =
            finder.match(
                patterns,
                0,
                Map.of(
                    cell.output(),
                    last.output(),
                    Port.VDD,
                    circuit.supply(Polarity.P),
                    Port.GND,
                    circuit.supply(Polarity.N)));
        if (nets != null) {
          List<StaticStages.Found> own =
              cell.stages().stream()
                  .map(stage -> requireNonNull(finder.drivers.get(nets.get(stage.output()))))
                  .toList();
          own.forEach(stage -> finder.taken.set(stage.output()));
          found.add(
              new Found(
                  cell,
                  latches,
                  nets,
                  own,
                  finder.buffers(requireNonNull(nets.get(cell.inputs().get(cell.clockPin()))))));
        }
      }
    }
    found.sort(Comparator.comparingInt(Found::output));
    return found;
  }

  /** A cell's stages from the output backwards, so that each drives one that is before it. */
  private static List<Pattern> patterns(GateType cell) {
    List<Stage> order = new ArrayList<>(List.of(cell.stages().get(cell.stages().size() - 1)));
    List<Pattern> patterns = new ArrayList<>();
    for (int i = 0; i < order.size(); i++) {
      List<String> inputs = order.get(i).inputs();
      cell.stages().stream()
          .filter(stage -> inputs.contains(stage.output()) && !order.contains(stage))
          .forEach(order::add);
      Map<Long, List<List<String>>> orders = new HashMap<>();
      TruthTable.permutations(
          function(order.get(i)),
          inputs.size(),
          (was, table) ->
              orders
                  .computeIfAbsent(table, key -> new ArrayList<>())
                  .add(Arrays.stream(was).mapToObj(inputs::get).toList()));
      patterns.add(new Pattern(order.get(i).output(), inputs.size(), orders));
    }
    return patterns;
  }

  private static long function(Stage stage) {
    List<String> inputs = stage.inputs();
    return stage.pullDown().conducts(signal -> TruthTable.variable(inputs.indexOf(signal)));
  }

  /** The nets of all signals, given those that the patterns before one have settled. */
  private @Nullable Map<String, Integer> match(
      List<Pattern> patterns, int next, Map<String, Integer> nets) {
    if (next == patterns.size()) {
      return patterns.stream().map(pattern -> nets.get(pattern.output())).distinct().count() == next
          ? nets
          : null;
    }
    Pattern pattern = patterns.get(next);
    StaticStages.Found stage = drivers.get(nets.get(pattern.output()));
    if (stage == null || stage.inputs().size() != pattern.inputs() || taken.get(stage.output())) {
      return null;
    }
    for (List<String> order :
        pattern
            .orders()
            .getOrDefault(
                functions.computeIfAbsent(stage.stage(), FlipFlops::function), List.of())) {
      Map<String, Integer> more = new HashMap<>(nets);
      boolean agrees = true;
      for (int i = 0; i < order.size(); i++) {
        Integer known = more.putIfAbsent(order.get(i), stage.inputs().get(i));
        agrees &= known == null || known.equals(stage.inputs().get(i));
      }
      Map<String, Integer> all = agrees ? match(patterns, next + 1, more) : null;
      if (all != null) {
        return all;
      }
    }
    return null;
  }

  private List<StaticStages.Found> buffers(int clock) {
    List<StaticStages.Found> chain = new ArrayList<>();
    Set<Integer> passed = new HashSet<>();
    for (StaticStages.Found inverter = drivers.get(clock);
        inverter != null && inverter.inputs().size() == 1 && passed.add(inverter.output());
        inverter = drivers.get(inverter.inputs().get(0))) {
      chain.add(inverter);
    }
    return List.copyOf(chain.subList(0, chain.size() - chain.size() % 2));
  }
}
