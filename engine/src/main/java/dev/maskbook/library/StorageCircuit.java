package dev.maskbook.library;

import static java.util.Objects.requireNonNull;

import dev.maskbook.source.Port;
import dev.maskbook.technology.Polarity;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * What the stages of a storage cell do, found by simulating them with one unit of delay each.
 * Checks, timing and sizing learn from this all that they know of a cell's inside.
 */
public final class StorageCircuit {
  /** A stage's output rising or falling, and the signals whose changes made it do so. */
  public record Transition(String net, boolean rises, List<String> causes) {}

  /**
   * One loop of a flip-flop.
   *
   * @param nets for each, whether it has the level of the data pin and not its complement
   * @param transitions those that timed paths pass, each after its causes
   */
  public record Latch(Map<String, Boolean> nets, List<Transition> transitions) {}

  /**
   * The master follows the data until the clock acts, and the slave holds the value. A latch has
   * only a slave, and a tri-state driver neither.
   */
  public record MasterSlave(Latch master, Latch slave) {}

  /** The levels of all signals, and the value that the cell should show. */
  private record State(Map<String, Integer> levels, int value) {}

  private final GateType cell;
  private final Storage<Long> storage;

  public StorageCircuit(GateType cell) {
    this.cell = cell;
    storage = requireNonNull(cell.storage());
  }

  /**
   * How the stages depart from the cell's storage, if they do in any sequence of changes of one
   * input at a time, from an unknown start.
   */
  public Optional<String> fault() {
    Deque<State> open = new ArrayDeque<>(List.of(new State(start(), Storage.UNKNOWN)));
    Set<State> seen = new HashSet<>(open);
    while (!open.isEmpty()) {
      State state = open.remove();
      for (String input : cell.inputs()) {
        int level = 1 - level(state.levels(), input);
        Map<String, Integer> next = changed(state.levels(), input, level, new ArrayList<>());
        int value =
            storage.after(
                storage.isTriState() ? Storage.UNKNOWN : state.value(),
                table -> at(table, state.levels()),
                table -> at(table, next));
        for (Stage stage : cell.stages()) {
          int up = conducts(stage, Polarity.P, next);
          int down = conducts(stage, Polarity.N, next);
          boolean released =
              storage.isTriState()
                  && stage.output().equals(cell.output())
                  && at(storage.clock(), next) == 0;
          if (released ? up != 0 || down != 0 : up == down && up != Storage.UNKNOWN) {
            return Optional.of(
                stage.output()
                    + (released ? " is still driven" : up == 0 ? " floats" : " shorts the supplies")
                    + " after "
                    + input
                    + (level == 1 ? " rises" : " falls"));
          }
        }
        if (value != Storage.UNKNOWN && level(next, cell.output()) != value) {
          return Optional.of(
              cell.output()
                  + " need not be "
                  + value
                  + " after "
                  + input
                  + (level == 1 ? " rises" : " falls"));
        }
        if (seen.add(new State(next, value))) {
          open.add(new State(next, value));
        }
      }
    }
    return Optional.empty();
  }

  /** The level of a pin at which a signal of the cell, if it reads just that pin, acts. */
  public static boolean activeLevel(long signal) {
    return (signal & 1) == 0;
  }

  /** The level of each pin at which the clock is idle, and nothing else stands in its way. */
  public Map<String, Boolean> idle() {
    Map<String, Boolean> levels = new LinkedHashMap<>();
    for (int pin = 0; pin < cell.inputs().size(); pin++) {
      boolean high = TruthTable.dependsOn(storage.enable(), pin) && activeLevel(storage.enable());
      for (long signal : List.of(storage.clock(), storage.set(), storage.clear())) {
        high |= TruthTable.dependsOn(signal, pin) && !activeLevel(signal);
      }
      levels.put(cell.inputs().get(pin), high);
    }
    return levels;
  }

  /** The cell's loops, with the transitions that its data and its clock cause in them. */
  public MasterSlave latches() {
    String clock = cell.inputs().get(cell.clockPin());
    String data = cell.inputs().get(cell.dataPin());
    int active = activeLevel(storage.clock()) ? 1 : 0;
    List<Transition> sampling = new ArrayList<>();
    List<Transition> launching = new ArrayList<>();
    List<Transition> untimed = new ArrayList<>();
    Map<String, Integer> levels = start();
    for (Map.Entry<String, Boolean> pin : idle().entrySet()) {
      levels = changed(levels, pin.getKey(), pin.getValue() ? 1 : 0, untimed);
    }
    levels = changed(changed(levels, clock, active, untimed), clock, 1 - active, untimed);
    List<Map<String, Integer>> phases = new ArrayList<>();
    for (int value : new int[] {1, 0}) {
      List<Transition> edge = new ArrayList<>();
      phases.add(levels);
      levels = changed(levels, data, value, sampling);
      phases.add(levels);
      levels = changed(changed(levels, clock, active, edge), clock, 1 - active, untimed);
      Set<String> needed = new HashSet<>(Set.of(cell.output()));
      for (int i = edge.size() - 1; i >= 0; i--) {
        if (needed.contains(edge.get(i).net())) {
          needed.addAll(edge.get(i).causes());
          launching.add(0, edge.get(i));
        }
      }
    }
    return new MasterSlave(
        latch(phases.get(0), phases.get(1), sampling),
        latch(phases.get(1), phases.get(2), launching));
  }

  /** The nets in loops that differ between holding 0 and holding 1. */
  private Latch latch(Map<String, Integer> low, Map<String, Integer> high, List<Transition> timed) {
    Map<String, Boolean> nets = new LinkedHashMap<>();
    cell.stages().stream()
        .map(Stage::output)
        .filter(net -> level(low, net) != level(high, net) && isInLoop(net))
        .forEach(net -> nets.put(net, level(high, net) == 1));
    return new Latch(nets, timed.stream().filter(step -> nets.containsKey(step.net())).toList());
  }

  private boolean isInLoop(String net) {
    Set<String> read = new HashSet<>();
    for (int round = 0; round < cell.stages().size(); round++) {
      cell.stages().stream()
          .filter(stage -> stage.output().equals(net) || read.contains(stage.output()))
          .forEach(stage -> read.addAll(stage.inputs()));
    }
    return read.contains(net);
  }

  private Map<String, Integer> start() {
    Map<String, Integer> levels = new HashMap<>(Map.of(Port.GND, 0));
    cell.inputs().forEach(input -> levels.put(input, 0));
    return changed(levels, Port.VDD, 1, new ArrayList<>());
  }

  /** Where the stages settle after a change. Those that never do become unknown. */
  private Map<String, Integer> changed(
      Map<String, Integer> before, String input, int level, List<Transition> transitions) {
    Map<String, Integer> levels = new HashMap<>(before);
    Map<String, Integer> changes = Map.of(input, level);
    for (int round = 0; !changes.isEmpty(); round++) {
      levels.putAll(changes);
      Set<String> causes = changes.keySet();
      changes = new HashMap<>();
      for (Stage stage : cell.stages()) {
        int old = level(levels, stage.output());
        int next = output(stage, levels, old);
        if (next != old && round <= 2 * cell.stages().size()) {
          changes.put(stage.output(), next);
          transitions.add(
              new Transition(
                  stage.output(),
                  next == 1,
                  stage.inputs().stream().filter(causes::contains).toList()));
        } else if (next != old && old != Storage.UNKNOWN) {
          changes.put(stage.output(), Storage.UNKNOWN);
        }
      }
    }
    return levels;
  }

  /** A stage whose networks are both off keeps its charge. */
  private static int output(Stage stage, Map<String, Integer> levels, int old) {
    int up = conducts(stage, Polarity.P, levels);
    int down = conducts(stage, Polarity.N, levels);
    if (up == 0 && (down == 1 || old == 0)) {
      return 0;
    }
    return down == 0 && (up == 1 || old == 1) ? 1 : Storage.UNKNOWN;
  }

  /** 1 if a network is sure to conduct, 0 if it is sure not to, and else unknown. */
  private static int conducts(Stage stage, Polarity polarity, Map<String, Integer> levels) {
    int closing = polarity == Polarity.N ? 1 : 0;
    // Bit 0 is the case that every transistor with an unknown gate is off, and bit 1 that it is on.
    long on =
        stage
            .network(polarity)
            .conducts(
                net ->
                    level(levels, net) == closing
                        ? 3
                        : level(levels, net) == Storage.UNKNOWN ? 2 : 0);
    return (on & 3) == 3 ? 1 : (on & 3) == 0 ? 0 : Storage.UNKNOWN;
  }

  private int at(long table, Map<String, Integer> levels) {
    int minterm =
        IntStream.range(0, cell.inputs().size())
            .map(pin -> level(levels, cell.inputs().get(pin)) << pin)
            .sum();
    return (int) (table >>> minterm & 1);
  }

  private static int level(Map<String, Integer> levels, String net) {
    return levels.getOrDefault(net, Storage.UNKNOWN);
  }
}
