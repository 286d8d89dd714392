package dev.maskbook.circuit;

import static java.util.Objects.requireNonNull;

import dev.maskbook.library.GateType;
import dev.maskbook.library.Stage;
import dev.maskbook.library.Storage;
import dev.maskbook.library.StorageCircuit;
import dev.maskbook.library.TruthTable;
import dev.maskbook.source.Port;
import dev.maskbook.technology.Polarity;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Finds the flip-flops, latches and tri-state drivers of a circuit by their wiring alone, so in
 * extracted circuits too. The stages of each of {@link Circuit#storage its library's cells} are
 * matched from the output backwards.
 */
public final class FlipFlops {
  /**
   * A cell in the circuit.
   *
   * @param nets the net of each of the cell's signals
   * @param stages in the order of the cell's own
   * @param clockTree the inverters from its clock back towards the source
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
      return net(cell.inputs().get(cell.dataPin()));
    }

    public Storage<Long> storage() {
      return requireNonNull(cell.storage());
    }

    /** The net on each of the cell's inputs. */
    public List<Integer> pins() {
      return cell.inputs().stream().map(this::net).toList();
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
     * The transistors that sizing must leave: all but the output's, since their ratios keep the
     * cell free of races, and the clock's buffers, which are balanced.
     */
    public Stream<Integer> keepers() {
      return Stream.concat(stages.stream(), cell.isTriState() ? Stream.empty() : clockTree.stream())
          .filter(stage -> stage.output() != output())
          .flatMap(StaticStages.Found::devices);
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
   * A stage of a cell.
   *
   * @param readings for each kind of stage that was tried, the ways in which it does the same: the
   *     position among its inputs of each of this stage's
   */
  private record Pattern(Stage stage, List<String> inputs, Map<Kind, List<int[]>> readings) {
    String output() {
      return stage.output();
    }
  }

  /** What a stage does, whatever its widths: the {@link #tables} of its networks. */
  private record Kind(int inputs, int transistors, List<Long> tables) {
    static Kind of(Stage stage) {
      List<String> inputs = stage.inputs();
      boolean fits = inputs.size() <= TruthTable.MOST_VARIABLES;
      return new Kind(
          inputs.size(), size(stage), fits ? FlipFlops.tables(stage, inputs::indexOf) : List.of());
    }
  }

  private final IdentityHashMap<Stage, Kind> kinds = new IdentityHashMap<>();
  private final Map<Integer, StaticStages.Found> drivers = new HashMap<>();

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
    int vdd = circuit.supply(Polarity.P);
    int gnd = circuit.supply(Polarity.N);
    // The largest come first, since a flip-flop has a latch in it.
    for (GateType cell :
        circuit.storage().stream()
            .filter(cell -> !cell.stages().isEmpty())
            .sorted(Comparator.comparingInt(GateType::transistors).reversed())
            .toList()) {
      StorageCircuit.MasterSlave latches = null;
      List<Pattern> patterns = patterns(cell);
      for (StaticStages.Found last : stages) {
        Map<String, Integer> nets =
            finder.match(
                patterns, 0, Map.of(cell.output(), last.output(), Port.VDD, vdd, Port.GND, gnd));
        if (nets != null) {
          List<StaticStages.Found> own =
              cell.stages().stream()
                  .map(stage -> requireNonNull(finder.drivers.get(nets.get(stage.output()))))
                  .toList();
          own.forEach(stage -> finder.taken.set(stage.output()));
          latches = latches != null ? latches : new StorageCircuit(cell).latches();
          found.add(new Found(cell, latches, nets, own, List.of()));
        }
      }
    }
    return found.stream()
        .sorted(Comparator.comparingInt(Found::output))
        .map(
            one ->
                new Found(one.cell, one.latches, one.nets, one.stages, finder.buffers(one.clock())))
        .toList();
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
      patterns.add(new Pattern(order.get(i), inputs, new HashMap<>()));
    }
    return patterns;
  }

  /** The ways to wire a pattern to a stage's inputs so that both networks do as the stage's do. */
  private static List<int[]> readings(Pattern pattern, Kind kind) {
    int inputs = kind.inputs();
    int count = pattern.inputs().size();
    // A stage has fewer inputs than its pattern if two pins of the cell are on one net.
    boolean joined = inputs < count && kind.transistors() == size(pattern.stage());
    if (inputs != count && !joined) {
      return List.of();
    }

    List<int[]> readings = new ArrayList<>();
    for (int way = 0; way < Math.pow(inputs, count); way++) {
      int[] reading =
          IntStream.iterate(way, rest -> rest / inputs)
              .limit(count)
              .map(rest -> rest % inputs)
              .toArray();
      if (tables(pattern.stage(), signal -> reading[pattern.inputs().indexOf(signal)])
          .equals(kind.tables())) {
        readings.add(reading);
      }
    }
    return readings;
  }

  private static int size(Stage stage) {
    return stage.pullUp().devices().size() + stage.pullDown().devices().size();
  }

  private static List<Long> tables(Stage stage, ToIntFunction<String> variable) {
    return Stream.of(stage.pullUp(), stage.pullDown())
        .map(
            network -> network.conducts(signal -> TruthTable.variable(variable.applyAsInt(signal))))
        .toList();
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
    if (stage == null || taken.get(stage.output())) {
      return null;
    }
    for (int[] reading :
        pattern
            .readings()
            .computeIfAbsent(
                kinds.computeIfAbsent(stage.stage(), Kind::of), kind -> readings(pattern, kind))) {
      Map<String, Integer> more = new HashMap<>(nets);
      boolean agrees = true;
      for (int i = 0; i < reading.length; i++) {
        Integer net = stage.inputs().get(reading[i]);
        Integer known = more.putIfAbsent(pattern.inputs().get(i), net);
        agrees &= known == null || known.equals(net);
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
        inverter != null
            && inverter.inputs().size() == 1
            && !taken.get(inverter.output())
            && passed.add(inverter.output());
        inverter = drivers.get(inverter.inputs().get(0))) {
      chain.add(inverter);
    }
    return List.copyOf(chain);
  }
}
